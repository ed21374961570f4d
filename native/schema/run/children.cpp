// The validator's matching of a child with its parent's content, and what it says if there is none.
#include "base/sort.h"
#include "schema/run/validator.h"

namespace luxml::schema {
namespace {

using Index = ContentModel::Index;

// Two elements that have changed places make two misfits in a row.
constexpr uint8_t kGrace = 2;

const Wildcard& wildcardAt(const ContentModel& model, Index leaf) { return *model.nodes[leaf].particle->wildcard; }

std::string describeUri(std::string_view uri) {
  return uri.empty() ? "no namespace" : "the namespace \"" + std::string(uri) + '"';
}

std::string describe(const Schema& schema, const Wildcard& wildcard) {
  if (wildcard.isNegated) return wildcard.namespaces.empty() ? "any element" : "an element of another namespace";
  return "an element of " +
         (wildcard.namespaces.size() == 1 ? describeUri(schema.uriText(wildcard.namespaces[0])) : "a listed namespace");
}

// Elements that have the local name of one that was found, in other namespaces.
using Namesakes = std::vector<const ElementDeclaration*>;

void addIfNamesake(Namesakes& namesakes, const ElementDeclaration& element, const QualifiedName& found) {
  if (element.isAbstract || element.name.local != found.local || element.name.uri == found.uri) return;
  const auto isSame = [&](const ElementDeclaration* other) { return other->name.uri == element.name.uri; };
  if (namesakes.size() < kMostListed && std::none_of(namesakes.begin(), namesakes.end(), isSame))
    namesakes.push_back(&element);
}

std::string describe(const Schema& schema, const InstanceNames& meanings, const Namesakes& namesakes) {
  std::vector<std::string> shown;
  for (const ElementDeclaration* element : namesakes) {
    const std::string name = meanings.spell(element->name, false);
    const bool showsUri = name[0] == '{';
    shown.push_back("<" + name + ">" + (showsUri ? "" : " of " + describeUri(schema.uriText(element->name.uri))));
  }
  return listOf(shown, shown.size());
}

}  // namespace

Validator::Match Validator::matchChild(Level& parent, const QualifiedName& name) {
  const bool hadChildren = std::exchange(parent.hasChildren, true);
  if (const ContentModel* model = parent.children.model) {
    for (auto [entry, end] = model->entriesFor(name.symbol); entry != end; entry++) {
      budget_.spend(4);
      if (!matcher_.advance(parent.children, entry->leaf)) continue;
      parent.grace -= parent.grace > 0;
      return {entry->element, Processing::Strict, entry->repeats};
    }
    for (const Index leaf : model->wildcards) {
      budget_.spend(4);
      if (wildcardAt(*model, leaf).allows(name.uri) && matcher_.advance(parent.children, leaf))
        return matchAt(*model, leaf, name);
    }
    return recover(parent, name);
  }
  if (levels_.size() == 1) {
    if (hadChildren) faults_.add(faults_.tag() + " is a second root element");
    return matchRoot(name);
  }
  if (parent.type) refuseContent(parent, "the element " + faults_.tag(), 1);
  return {};
}

Validator::Match Validator::matchRoot(const QualifiedName& name) {
  const std::vector<std::string>& allowed = request_.roots;
  const auto isNamed = [&](const std::string& root) {
    return root == name.local || root == "{" + std::string(latestUri()).append("}").append(name.local);
  };
  if (!allowed.empty() && std::none_of(allowed.begin(), allowed.end(), isNamed)) {
    std::vector<std::string> shown;
    bool namesUri = false;
    for (size_t at = 0; at < std::min(allowed.size(), kMostListed); at++) {
      shown.push_back("<" + allowed[at] + ">");
      namesUri |= allowed[at][0] == '{';
    }
    faults_.add("the root is " + faults_.tag() + (namesUri ? " of " + describeUri(latestUri()) : "") + ", expected " +
                listOf(shown, allowed.size()));
    return {};
  }
  return {request_.declaration ? request_.declaration : findIn(schema_.globalElements, name.symbol),
          Processing::Strict};
}

Validator::Match Validator::matchAt(const ContentModel& model, Index leaf, const QualifiedName& name) const {
  const Processing processing = wildcardAt(model, leaf).processing;
  return {processing == Processing::Skip ? nullptr : findIn(schema_.globalElements, name.symbol), processing, false,
          true};
}

// A child that the model has somewhere else is checked all the same, and the model goes on from there.
Validator::Match Validator::recover(Level& parent, const QualifiedName& name) {
  const ContentModel& model = *parent.children.model;
  auto [entry, end] = model.entriesFor(name.symbol);
  const bool isKnown = entry != end;
  if (parent.grace == 0 || !isKnown) refuseChild(parent, name, isKnown, isKnown && entry->leaf == parent.children.leaf);
  parent.grace = kGrace;
  if (!isKnown) return {};
  while (entry + 1 != end && parent.children.leaf != ContentModel::kNone && entry->leaf < parent.children.leaf) entry++;
  matcher_.jump(parent.children, entry->leaf);
  return {entry->element, Processing::Strict, entry->repeats};
}

// `isKnown`: the parent's model has this element somewhere.
void Validator::refuseChild(const Level& parent, const QualifiedName& name, bool isKnown, bool isRepeat) {
  const ContentModel& model = *parent.children.model;
  Namesakes namesakes;
  budget_.spend(model.entries.size());
  for (const ContentModel::Entry& entry : model.entries) {
    if (entry.element->name.local == name.local && (!isKnown || matcher_.allows(parent.children, entry.leaf)))
      addIfNamesake(namesakes, *entry.element, name);
  }
  const std::string place = " in " + faults_.tag(1) + ", expected ";
  if (!namesakes.empty()) {
    return faults_.add("found " + faults_.tag() + " of " + describeUri(latestUri()) + place +
                       describe(schema_, meanings_, namesakes));
  }
  faults_.add("found " + (isRepeat ? "one " + faults_.tag() + " too many" : faults_.tag() + describeNamespace(name)) +
              place + expectedIn(parent, &name));
}

std::string_view Validator::latestUri() const { return uriOf(names_[latestName_].prefix()).value_or(""); }

// Said only where the namespace may be what is wrong.
std::string Validator::describeNamespace(const QualifiedName& name) const {
  const auto isNamesake = [&](const ElementDeclaration& other) { return other.name.local == name.local; };
  if (name.symbol != kNoName && findIn(schema_.globalElements, name.symbol)) return "";
  const auto& all = schema_.elements;
  const auto isSame = [&](const ElementDeclaration& other) { return other.name.symbol == name.symbol; };
  if (std::any_of(all.begin(), all.end(), isSame) || std::none_of(all.begin(), all.end(), isNamesake)) return "";
  return " of " + describeUri(latestUri());
}

// Where there are many, those that are required or that are spelt like `found` come first.
std::string Validator::expectedIn(const Level& level, const QualifiedName* found) {
  const ContentModel& model = *level.children.model;
  std::vector<std::pair<Index, const ElementDeclaration*>> allowed;
  budget_.spend(model.nodes.size() + model.entries.size());
  for (const ContentModel::Entry& entry : model.entries) {
    if (!entry.element->isAbstract && matcher_.allows(level.children, entry.leaf))
      allowed.emplace_back(entry.leaf, entry.element);
  }
  for (const Index leaf : model.wildcards) {
    if (matcher_.allows(level.children, leaf)) allowed.emplace_back(leaf, nullptr);
  }
  const bool canEnd = found && matcher_.canEnd(level.children);
  const auto rankOf = [&](const auto& choice) {
    const bool isAlike = found && choice.second && choice.second->name.local.substr(0, 4) == found->local.substr(0, 4);
    const bool isNeeded = !canEnd && model.nodes[choice.first].least > 0;
    return std::pair(allowed.size() <= kMostListed ? 0 : isNeeded ? 1 : isAlike ? 2 : 3, choice.first);
  };
  stableSort(allowed, [&](const auto& a, const auto& b) { return rankOf(a) < rankOf(b); });
  std::vector<std::string> shown;
  for (size_t at = 0; at < std::min(allowed.size(), kMostListed); at++) {
    const auto [leaf, element] = allowed[at];
    shown.push_back(element ? "<" + meanings_.spell(element->name, false) + ">"
                            : describe(schema_, wildcardAt(model, leaf)));
  }
  if (canEnd && allowed.size() <= kMostListed) shown.push_back("the end of " + faults_.tag(1));
  return shown.empty() ? "content that no element can give" : listOf(shown, std::max(shown.size(), allowed.size()));
}

void Validator::refuseUndeclared(const QualifiedName& name) {
  const std::string message = "the schema declares no " + faults_.tag() + " of " + describeUri(latestUri());
  const std::vector<const ElementDeclaration*>& roots = schema_.likelyRoots;
  if (levels_.size() != 2 || roots.empty()) return faults_.add(message);
  Namesakes namesakes;
  std::vector<std::string> shown;
  for (const ElementDeclaration* root : roots) {
    addIfNamesake(namesakes, *root, name);
    if (shown.size() < kMostListed) shown.push_back("<" + meanings_.spell(root->name, false) + ">");
  }
  faults_.add(message + " as a root, expected " +
              (namesakes.empty() ? listOf(shown, roots.size()) : describe(schema_, meanings_, namesakes)));
}

}  // namespace luxml::schema
