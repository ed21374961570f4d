#include "edit/mend.h"

#include <set>
#include <utility>

#include "base/characters.h"
#include "dom/doctype.h"
#include "dom/namespaces.h"
#include "scan/input/byte_check.h"
#include "scan/namespace_check.h"

namespace luxml::dom {
namespace {

constexpr std::string_view kXlinkNamespace = "http://www.w3.org/1999/xlink";

std::string escaped(char32_t character) { return "_x" + codePointName(character).substr(2) + "_"; }

// What looks like an escape is escaped too, so that two names never become one.
std::string withoutForbidden(std::string_view name) {
  std::string mended;
  for (const char* at = name.data(); at < name.data() + name.size();) {
    const std::string_view rest = name.substr(at - name.data());
    const char32_t character = readCharacter(at);
    const bool looksEscaped =
        startsWith(rest, "_x") && rest.find_first_not_of("0123456789ABCDEF", 2) >= 6 && rest.size() > 6;
    if (character == ':' || looksEscaped || !(mended.empty() ? isNameStart : isNameCharacter)(character)) {
      mended += escaped(character);
    } else {
      appendCharacter(mended, character);
    }
  }
  return mended;
}

template <typename Holder>
void mendCharacters(Document& document, Holder& holder) {
  const std::string_view plain = holder.value;
  if (scan::acceptedSize(plain, true) == plain.size()) return;
  const std::string_view marked = markedValue(holder);
  std::string mended;
  for (size_t at = 0; at < plain.size();) {
    const size_t size = scan::acceptedSize(plain.substr(at), true);
    mended.append(marked.substr(at, size));
    at += size;
    if (at == plain.size()) break;
    mended.append(plain[at] == '\f' ? " " : "\xEF\xBF\xBD");
    at += sequenceSize(plain[at]);
  }
  document.setValue(holder, mended, holder.has(kHasReferences));
}

void mendComment(Document& document, Node& comment) {
  std::string mended;
  for (const char* at = comment.value; *at; at++) {
    mended.push_back(*at);
    if (*at == '-' && (at[1] == '-' || at[1] == '\0')) mended.push_back(' ');
  }
  if (mended != comment.value) document.setValue(comment, mended);
}

bool isWellFormedDoctype(std::string_view text) {
  try {
    return readDoctype(text, true) != nullptr;
  } catch (const Error&) {
    return false;
  }
}

// HTML allows a public identifier without a system one, and much else.
void mendDoctype(Document& document, Node& doctype) {
  const std::string text = doctype.value;
  for (const std::string& candidate :
       {text, text + " \"\"", std::string(document.nameOf(doctype)), std::string("html")}) {
    if (isWellFormedDoctype(candidate)) return document.setValue(doctype, candidate);
  }
}

using Attributes = std::set<const Attribute*>;

// Returns the declarations that XML would refuse, which are ordinary attributes now.
Attributes mendDeclarations(Document& document, Node& element) {
  Attributes renamed;
  bool usesXlink = false;
  for (Attribute* next = element.firstAttribute; next;) {
    Attribute* attribute = std::exchange(next, next->next);
    mendCharacters(document, *attribute);
    const Name name = document.names[attribute->name];
    usesXlink |= name.prefix() == "xlink";
    if (!name.declaresNamespace()) continue;
    const bool isValid = isQualifiedName(name.text()) &&
                         scan::bindingFault(name.declaredPrefix(), attribute->value, scan::NamespaceRules::V10).empty();
    if (isValid) continue;
    if (attribute->has(kInherited)) {
      unlink(element, *attribute);
      document.destroy(*attribute);
      continue;
    }
    attribute->name = document.names.intern(escaped('x') + withoutForbidden(name.text().substr(1)));
    renamed.insert(attribute);
  }
  // HTML binds this prefix without a declaration.
  const NameId xlink = usesXlink ? document.names.intern("xmlns:xlink") : kNoName;
  if (usesXlink && lookUpPrefix(document, &element, "xlink").empty() && !findAttribute(element, xlink)) {
    link(element, document.newAttribute(xlink, kXlinkNamespace));
  }
  return renamed;
}

void mendNames(Document& document, Node& element, const NamespaceScope& scope, const Attributes& renamed) {
  std::set<std::pair<std::string_view, std::string_view>> expandedNames;
  const auto mend = [&](NameId& id, bool isAttribute) {
    const Name name = document.names[id];
    const std::string_view uri = name.prefixSize > 0 ? scope.uriOf(name.prefix()) : std::string_view();
    const bool isBound = !uri.empty() && isQualifiedName(name.text());
    if (isBound && (!isAttribute || expandedNames.emplace(uri, name.local()).second)) return;
    id = document.names.intern(withoutForbidden(name.text()));
  };
  mend(element.name, false);
  for (Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next) {
    const Name& name = document.names[attribute->name];
    if (!name.declaresNamespace() && renamed.count(attribute) == 0) mend(attribute->name, true);
  }
}

}  // namespace

void mendForXml(Document& document, Node& top) {
  NamespaceScope scope(document, top.parent);
  walk(
      top,
      [&](Node& node) {
        if (node.value) mendCharacters(document, node);
        if (node.type == NodeType::Comment) mendComment(document, node);
        if (node.type == NodeType::Doctype) mendDoctype(document, node);
        if (!node.isElement()) return;
        const Attributes renamed = mendDeclarations(document, node);
        scope.enter(node);
        mendNames(document, node, scope, renamed);
      },
      [&](Node& node) {
        if (node.isElement()) scope.leave(node);
      });
}

}  // namespace luxml::dom
