#include "search/scopes.h"

#include <unordered_set>

#include "base/characters.h"
#include "dom/namespaces.h"

namespace luxml::search {
namespace {

// Climbing this far, or passing this many attributes, is cheaper than remembering.
constexpr size_t kShortClimb = 32;

}  // namespace

const dom::Attribute* Scopes::findAt(const dom::Node& node, NameId name) {
  if (!node.isElement()) return nullptr;
  size_t passed = 0;
  for (const dom::Attribute* attribute = node.firstAttribute; attribute; attribute = attribute->next) {
    deadline_.spend();
    if (name == kAnyDeclaration ? names_[attribute->name].declaresNamespace() : attribute->name == name)
      return attribute;
    if (++passed == kShortClimb) return findAmongMany(node, name);
  }
  return nullptr;
}

const dom::Attribute* Scopes::findAmongMany(const dom::Node& element, NameId name) {
  if (many_.emplace(Key{&element, kNoName}, nullptr).second) {
    for (const dom::Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next) {
      deadline_.spend();
      const Name& own = names_[attribute->name];
      if (own.declaresNamespace()) many_.emplace(Key{&element, kAnyDeclaration}, attribute);
      if (own.declaresNamespace() || own.prefix() == "xml") many_.emplace(Key{&element, attribute->name}, attribute);
    }
  }
  const auto found = many_.find({&element, name});
  return found == many_.end() ? nullptr : found->second;
}

Scopes::Found Scopes::nearest(const dom::Node* node, NameId name) {
  if (!node || name == kNoName) return {};
  if (const dom::Attribute* own = findAt(*node, name)) return {node, own};

  // Siblings, and a parent and its children, tend to be asked about in turn.
  Found found;
  size_t climbed = 0;
  for (const dom::Node* above = node->parent; above; above = above->parent) {
    if (Key{above, name} == recentParent_) {
      found = recentFound_;
      break;
    }
    if (++climbed == kShortClimb) {
      found = nearestRemembered(above, name);
      break;
    }
    if (const dom::Attribute* attribute = findAt(*above, name)) {
      found = {above, attribute};
      break;
    }
  }
  recentParent_ = {node->parent, name};
  return recentFound_ = found;
}

// Leaves its answer at every node on the way, where later climbs end.
Scopes::Found Scopes::nearestRemembered(const dom::Node* node, NameId name) {
  Found found;
  std::vector<const dom::Node*> passed;
  for (; node && !found.attribute; node = node->parent) {
    deadline_.spend();
    if (const auto known = remembered_.find({node, name}); known != remembered_.end()) {
      found = known->second;
      break;
    }
    if (const dom::Attribute* attribute = findAt(*node, name)) found = {node, attribute};
    passed.push_back(node);
  }
  for (const dom::Node* element : passed) {
    deadline_.spend();
    remembered_.emplace(Key{element, name}, found);
  }
  return found;
}

const char* Scopes::uriOf(const dom::Node& element, NameId name) {
  const std::string_view prefix = names_[name].prefix();
  if (prefix == "xml") return kXmlNamespace.data();
  if (prefix != recentPrefix_) {
    recentDeclaration_ = names_.find(dom::declarationName(prefix));
    recentPrefix_ = prefix;
  }
  const dom::Attribute* declaration = nearest(&element, recentDeclaration_).attribute;
  return declaration ? declaration->value : "";
}

const char* Scopes::languageOf(const dom::Node& node) {
  const dom::Attribute* attribute = nearest(&node, names_.find("xml:lang")).attribute;
  return attribute ? attribute->value : nullptr;
}

std::vector<const dom::Attribute*> Scopes::declarationsAt(const dom::Node& element) {
  std::vector<const dom::Attribute*> declarations;
  std::unordered_set<NameId> seen;
  for (Found found = nearest(&element, kAnyDeclaration); found.element;
       found = nearest(found.element->parent, kAnyDeclaration)) {
    for (const dom::Attribute* attribute = found.attribute; attribute; attribute = attribute->next) {
      deadline_.spend();
      const Name& name = names_[attribute->name];
      if (!name.declaresNamespace() || !seen.insert(attribute->name).second) continue;
      if (*attribute->value != '\0' && name.declaredPrefix() != "xml") declarations.push_back(attribute);
    }
  }
  return declarations;
}

}  // namespace luxml::search
