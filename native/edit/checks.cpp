#include "edit/checks.h"

#include "base/characters.h"
#include "dom/doctype.h"
#include "scan/input/byte_check.h"
#include "scan/namespace_check.h"
#include "scan/references.h"

namespace luxml::dom {
namespace {

bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

bool endsHtmlName(std::string_view name) { return name.find_first_of(" \t\n\f\r/>") != std::string_view::npos; }

void checkXmlName(const Document& document, std::string_view name) {
  if (document.traits.allowsAnyColon ? isName(name) : isQualifiedName(name)) return;
  refuseEdit("found " + quoted(name) + ", expected an XML name such as item or dc:title");
}

void checkComment(const Document& document, std::string_view text) {
  if (document.traits.isHtml) {
    if (contains(text, "-->") || contains(text, "--!>") || startsWith(text, ">") || startsWith(text, "->")) {
      refuseEdit("the text " + quoted(text) + " would end its comment early");
    }
  } else if (contains(text, "--") || (!text.empty() && text.back() == '-')) {
    refuseEdit("a comment cannot hold \"--\" or end with \"-\"; found " + quoted(text));
  }
}

}  // namespace

void refuseEdit(std::string message) { throw Error(ErrorCode::Edit, std::move(message)); }

std::string describe(const Node& node) {
  switch (node.type) {
    case NodeType::Document: return "the document node";
    case NodeType::Element: return "an element";
    case NodeType::Comment: return "a comment";
    case NodeType::Pi: return "a processing instruction";
    case NodeType::Declaration: return "the declaration";
    case NodeType::Doctype: return "the doctype";
    default: return "a text node";
  }
}

void checkCharacters(const Document& document, std::string_view text, bool takesReferences) {
  size_t size = scan::acceptedSize(text, !document.traits.isHtml);
  while (size < text.size() && text[size] != 0 && static_cast<uint8_t>(text[size]) < ' ' && takesReferences &&
         isXml11(document)) {
    size += 1 + scan::acceptedSize(text.substr(size + 1), true);
  }
  if (size == text.size()) return;
  const char* at = text.data() + size;
  const char32_t character = readCharacter(at);
  const auto index = std::count_if(text.begin(), text.begin() + size, [](char byte) { return !isContinuation(byte); });
  refuseEdit("found " + codePointName(character) + (isSurrogate(character) ? ", half of a surrogate pair," : "") +
             " at character " + std::to_string(index + 1) + ", which XML cannot hold");
}

void checkElementName(const Document& document, std::string_view name) {
  checkCharacters(document, name);
  if (!document.traits.isHtml) {
    checkXmlName(document, name);
    if (startsWith(name, "xmlns:") && !document.traits.allowsAnyColon)
      refuseEdit("no element may have the prefix \"xmlns\"");
  } else if (name.empty() || (name[0] | 0x20) < 'a' || (name[0] | 0x20) > 'z' || endsHtmlName(name)) {
    refuseEdit("found " + quoted(name) + ", expected the name of an HTML element");
  }
}

void checkAttribute(const Document& document, std::string_view element, std::string_view name, std::string_view value) {
  checkCharacters(document, name);
  checkCharacters(document, value, true);
  if (document.traits.isHtml) {
    if (name.empty() || endsHtmlName(name) || contains(name.substr(1), "=")) {
      refuseEdit("found " + quoted(name) + ", expected the name of an HTML attribute");
    }
    return;
  }
  checkXmlName(document, name);
  checkAgainstDtd(document.dtd.get(), element, name, value);
  if (document.traits.allowsAnyColon || (name != "xmlns" && !startsWith(name, "xmlns:"))) return;
  const std::string_view prefix = name.substr(std::min<size_t>(name.size(), 6));
  if (std::string fault = scan::bindingFault(prefix, value, scan::NamespaceRules::V10); !fault.empty()) {
    refuseEdit(std::move(fault));
  }
}

void checkPiTarget(const Document& document, std::string_view target) {
  checkCharacters(document, target);
  if (isName(target) && (document.traits.allowsAnyColon || !contains(target, ":")) &&
      !equalsIgnoringCase(target, "xml")) {
    return;
  }
  refuseEdit("found " + quoted(target) + ", expected a target that is a name, has no colon and is not \"xml\"");
}

void checkEntityName(const Document& document, std::string_view name) {
  checkCharacters(document, name);
  if (!isName(name)) refuseEdit("found " + quoted(name) + ", expected the name of an entity");
  const scan::Entity* entity = document.dtd ? document.dtd->entities.find(name) : nullptr;
  const bool isPredefined = scan::readReference("&" + std::string(name) + ";").kind != scan::Reference::Kind::Entity;
  if (isPredefined || (entity && (!entity->external || entity->unparsed))) {
    refuseEdit("the entity " + quoted(name) + " is defined, so it would not read back as a reference; give its text");
  }
}

void checkContent(const Document& document, NodeType type, std::string_view value) {
  checkCharacters(document, value, type == NodeType::Text || type == NodeType::CData);
  if (type != NodeType::Comment && type != NodeType::Pi) return;
  if (contains(value, "\r")) refuseEdit("a CR in a comment or a processing instruction would read back as LF");
  if (type == NodeType::Comment) return checkComment(document, value);
  if (contains(value, "?>") || (!value.empty() && isSpace(value[0]))) {
    refuseEdit("a processing instruction cannot hold \"?>\" or start with white space; found " + quoted(value));
  }
}

}  // namespace luxml::dom
