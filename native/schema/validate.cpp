#include "schema/validate.h"

#include "dom/namespaces.h"
#include "dom/text.h"

namespace luxml::schema {
namespace {

using scan::TokenKind;

// A reference that nothing defines reads as typed.
std::string unmarked(std::string_view text) {
  std::string plain(text);
  std::replace(plain.begin(), plain.end(), scan::kReferenceMark, '&');
  return plain;
}

std::string_view textOf(dom::Blank blank) {
  return blank == dom::Blank::None ? "" : blank == dom::Blank::Break ? "\n" : " ";
}

// The white space that was dropped before an element or an end tag, with that around any comments there.
std::string_view droppedBefore(dom::Blank blank, const dom::Node* previous) {
  for (; previous && !previous->isElement() && !previous->holdsText(); previous = previous->previous())
    blank = std::max(blank, dom::Blank{previous->lead});
  return textOf(blank);
}

// A tree has dropped the white space of an element that has nothing else, but a value or an empty type would mind it.
std::string_view droppedContent(const dom::Node& element) {
  dom::Blank blank = element.tail;
  for (const dom::Node* child = element.firstChild; child; child = child->next) {
    if (child->isElement() || child->holdsText()) return {};
    blank = std::max(blank, dom::Blank{child->lead});
  }
  return textOf(blank);
}

}  // namespace

std::vector<Fault> validateTree(const Schema& schema, dom::Document& document, const dom::Node& top,
                                const Request& request, Tape& tape) {
  Faults faults(document.names, request.mostFaults, [&](Offset offset) { return document.placeOf(offset); });
  Validator validator(schema, document.names, request, faults, tape);
  validator.dtd = document.dtd;
  for (const dom::Binding binding : dom::bindingsInScope(document, &top))
    validator.declare(binding.prefix, binding.uri);
  const bool isReading = request.reading != Reading::None;
  Validator::Attributes attributes;
  const auto enter = [&](const dom::Node& node) {
    if (faults.isFull()) return;
    if (node.isText()) {
      if (node.lead != dom::Blank::None || node.previous()) validator.text(dom::separatorInRun(node), false);
      validator.text(node.value, false);
      if (node.parent->type == dom::NodeType::Document && !isBlankText(node.value))
        faults.add("the document has text outside its root element");
    }
    if (!node.isElement()) return;
    if (isReading) validator.droppedBlank(droppedBefore(node.lead, node.previous()));
    attributes.clear();
    for (const dom::Attribute* attribute = node.firstAttribute; attribute; attribute = attribute->next) {
      if (!attribute->has(dom::kRepeated)) attributes.push_back({attribute->name, attribute->value});
    }
    validator.open(node.name, attributes, node.has(dom::kHasPosition) ? dom::spanOf(node).start : Faults::kNowhere);
    for (const dom::Attribute* attribute = node.firstAttribute; attribute; attribute = attribute->next) {
      if (attribute->has(dom::kRepeated))
        faults.add(faults.tag() + " has the attribute " + quoted(document.nameOf(*attribute)) + " twice");
    }
  };
  dom::walk(top, enter, [&](const dom::Node& node) {
    if (!node.isElement() || faults.isFull()) return;
    const std::string_view content = droppedContent(node);
    validator.text(content, true);
    if (isReading && content.empty()) validator.droppedBlank(droppedBefore(node.tail, node.lastChild()));
    validator.close();
  });
  validator.finish();
  return std::move(faults.list);
}

StreamValidator::StreamValidator(std::shared_ptr<const Schema> schema, scan::Options options, Request request)
    : schema_(std::move(schema)),
      options_(std::move(options)),
      request_(std::move(request)),
      scanner_(options_, names_),
      faults_(names_, request_.mostFaults, [this](Offset offset) { return scanner_.placeOf(offset); }),
      validator_(*schema_, names_, request_, faults_, tape) {}

void StreamValidator::validate(PaddedText& whole) {
  scanner_.assign(whole);
  read();
}

void StreamValidator::feed(std::string_view chunk) {
  faults_.placeOpenElements();
  scanner_.feed(chunk);
  read();
}

void StreamValidator::finish() {
  scanner_.finish();
  read();
}

void StreamValidator::read() try {
  for (TokenKind kind = scanner_.next(); kind != TokenKind::NeedInput; kind = scanner_.next()) {
    if (kind == TokenKind::End) return validator_.finish();
    if (faults_.isFull()) continue;
    try {
      pass(kind);
    } catch (const Error& error) {
      scanner_.failAtToken(error.message, error.code);
    }
  }
} catch (Error& error) {
  scan::dropAdviceToIgnoreNamespaces(error);
  throw;
}

[[gnu::always_inline]] inline void StreamValidator::pass(TokenKind kind) {
  const scan::Token& token = scanner_.token();
  if (kind == TokenKind::Text) {
    token.marked ? validator_.text(unmarked(token.text), false) : validator_.text(token.text, token.blank);
  } else if (kind == TokenKind::Open) {
    const auto isMarked = [](const scan::TokenAttribute& attribute) { return attribute.marked; };
    const bool isPlain = std::none_of(token.attributes.begin(), token.attributes.end(), isMarked);
    isPlain ? validator_.open(token.name, token.attributes, token.start) : openUnmarked();
    if (token.selfClosing) validator_.close();
  } else if (kind == TokenKind::Close) {
    validator_.close();
  } else if (kind == TokenKind::CData) {
    validator_.text(token.text, false);
  } else if (kind == TokenKind::Doctype) {
    validator_.dtd = scanner_.dtd();
  }
}

void StreamValidator::openUnmarked() {
  const scan::Token& token = scanner_.token();
  Validator::Attributes attributes = token.attributes;
  std::deque<std::string> values;
  for (scan::TokenAttribute& attribute : attributes) attribute.value = values.emplace_back(unmarked(attribute.value));
  validator_.open(token.name, attributes, token.start);
}

}  // namespace luxml::schema
