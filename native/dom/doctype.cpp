#include "dom/doctype.h"

#include "base/characters.h"
#include "dom/gaps.h"
#include "dom/lines.h"
#include "dom/spacing.h"
#include "scan/scanner.h"

namespace luxml::dom {
namespace {

bool namesAnEntity(std::string_view text) {
  for (size_t at = text.find('&'); at != std::string_view::npos; at = text.find('&', at + 1)) {
    if (scan::readReference(text.substr(at)).kind == scan::Reference::Kind::Entity) return true;
  }
  return false;
}

// Whether a reader dropped some of the white space of an attribute, as it does for a DTD's sake alone.
bool wasCollapsed(std::string_view typed, std::string_view value) {
  size_t spaces = 0;
  for (size_t at = 0; at < typed.size(); at++) {
    spaces += isSpace(typed[at]) && typed.substr(at, 2) != "\r\n";
    if (typed[at] == '&' && typed.substr(at, 2) == "&#") return typed != value;
  }
  return spaces > static_cast<size_t>(std::count(value.begin(), value.end(), ' '));
}

void dropReferences(Document& document, Node& holder, Gap& gap) {
  const std::string_view text = gap.text();
  if (text.find('&') == std::string_view::npos) return;
  const std::string kept = withoutReferences(text);
  if (kept == text) return;
  noteChange(document, holder);
  document.setGap(gap, kept);
}

}  // namespace

bool isXml11(const Document& document) {
  const Node* first = document.top().firstChild;
  if (!first || first->type != NodeType::Declaration) return false;
  const Attribute* version = findAttribute(*first, document.names.find("version"));
  return version && std::string_view(version->value) == "1.1";
}

std::string withoutReferences(std::string_view text) {
  std::string kept;
  for (std::string_view rest = text; !rest.empty();) {
    const size_t size = std::max<size_t>(rest[0] == '&' ? rest.find(';') + 1 : markupSize(rest), 1);
    if (rest[0] != '&') kept.append(rest.substr(0, size));
    rest.remove_prefix(size);
  }
  return kept;
}

bool owesToDtd(const Document& document, const Node& node) {
  if (!document.style || !node.has(kHasSpan)) return false;
  const NodeSpan& span = spanOf(node);
  return node.has(kFromEntity) || (node.type == NodeType::Text &&
                                   namesAnEntity(document.source.view().substr(span.start, span.end - span.start)));
}

bool owesToDtd(const Document& document, const Attribute& attribute) {
  if (!document.style || !attribute.has(kHasSpan)) return attribute.has(kDefaulted);
  const AttributeSpan& span = spanOf(attribute);
  const std::string_view typed = document.source.view().substr(span.valueStart, span.valueEnd - span.valueStart);
  return namesAnEntity(typed) || wasCollapsed(typed, attribute.value);
}

void addDefaults(Document& document, Node& element, const scan::ElementRules& rules) {
  for (const scan::AttributeRule* rule : rules.defaults) {
    const NameId name = document.names.intern(rule->name);
    if (findAttribute(element, name)) continue;
    // The white space that was typed inside may now count.
    if (rule->name == kXmlSpace) noteChange(document, element);
    Attribute& attribute = document.newAttribute(name, *rule->defaultValue, scan::isMarked(*rule->defaultValue));
    attribute.flags |= kDefaulted;
    link(element, attribute);
  }
}

void addDefaults(Document& document, Node& element) {
  if (!document.dtd || !element.isElement()) return;
  if (const auto* rules = document.dtd->elements.find(document.nameOf(element))) addDefaults(document, element, *rules);
}

std::shared_ptr<const scan::Dtd> readDoctype(std::string_view text, bool strict) {
  PaddedText source("<!DOCTYPE " + std::string(text) + ">");
  scan::Options options;
  options.strict = strict;
  options.encoding = scan::kFromString;
  NameTable names;
  scan::Scanner scanner(options, names);
  scanner.assign(source);
  try {
    scanner.next();
  } catch (const Error& error) {
    throw Error(ErrorCode::Edit, "the doctype is not well-formed: " + error.message);
  }
  if (scanner.offset() < source.size()) throw Error(ErrorCode::Edit, "the doctype would end early, at a \">\" in it");
  return scanner.dtd();
}

void checkAgainstDtd(const scan::Dtd* dtd, std::string_view element, std::string_view attribute,
                     std::string_view value) {
  if (!dtd || value.find(' ') == std::string_view::npos) return;
  const scan::AttributeRule* rule = dtd->rule(element, attribute);
  if (!rule || !rule->tokenized || scan::collapseSpaces(value) == value) return;
  throw Error(ErrorCode::Edit, "the DTD makes readers drop the extra spaces of " + quoted(value) +
                                   " in the attribute " + quoted(attribute) + "; leave them out");
}

void checkAgainstDtd(const Document& document, const Node& top, const scan::Dtd* dtd) {
  if (!dtd || dtd->elements.all().empty()) return;
  for (const Node* node = &top; node; node = nextInOrder(node, &top)) {
    for (const Attribute* attribute = node->firstAttribute; attribute; attribute = attribute->next) {
      checkAgainstDtd(dtd, document.nameOf(*node), document.nameOf(*attribute), attribute->value);
    }
  }
}

void detachFromDtd(Document& document, Node& top) {
  for (Node* node = &top; node; node = nextInOrder(node, &top)) {
    if (document.style) {
      if (node->parent) dropReferences(document, *node->parent, spanOf(*node).lead);
      dropReferences(document, *node, spanOf(*node).tail);
    }
    if (owesToDtd(document, *node)) noteChange(document, *node);
    for (Attribute* attribute = node->firstAttribute; attribute; attribute = attribute->next) {
      if (!owesToDtd(document, *attribute)) continue;
      noteChange(document, *node);
      attribute->flags = (attribute->flags & ~kDefaulted) | kChanged;
    }
  }
}

void replaceDtd(Document& document, std::shared_ptr<const scan::Dtd> dtd) {
  const scan::Dtd* old = document.dtd.get();
  const bool hasSameSubset = old && dtd && old->subset == dtd->subset && !old->hasExternalParts;
  if (old && old->declaresAnything() && !hasSameSubset) {
    detachFromDtd(document, document.top());
    document.traits.hadOtherDtd = true;
  }
  document.dtd = std::move(dtd);
  document.idVersion++;
  for (Node* node = &document.top(); node; node = nextInOrder(node, &document.top())) addDefaults(document, *node);
}

}  // namespace luxml::dom
