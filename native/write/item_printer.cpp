#include "write/item_printer.h"

#include "dom/inline_names.h"
#include "dom/namespaces.h"
#include "edit/checks.h"
#include "scan/scanner.h"
#include "write/formatter.h"

namespace luxml::dom {
namespace {

constexpr size_t kMostSharedNameBytes = size_t{32} << 10;

void dropRepeatedDeclarations(Document& document, Node& around) {
  NamespaceScope scope(document, nullptr);
  const auto enter = [&](Node& node) {
    for (Attribute* next = node.firstAttribute; next && &node != &around;) {
      Attribute& attribute = *std::exchange(next, next->next);
      const Name& name = document.names[attribute.name];
      if (!name.declaresNamespace() || scope.uriOf(name.declaredPrefix()) != attribute.value) continue;
      unlink(node, attribute);
      document.destroy(attribute);
    }
    scope.enter(node);
  };
  walk(around, enter, [&](const Node& node) { scope.leave(node); });
}

// What follows is not known yet, so no line may be put beside an inline element that has text, or may get some.
bool hasInlineWords(const Document& document, Node& parent, bool isStartTag) {
  if (!mayHavePhrasing(document.names)) return false;
  InlineTest test(document);
  bool hasText = isStartTag;
  for (Node* child = parent.firstChild; child; child = child->next) {
    if (!child->isElement() || !test.passes(*child)) continue;
    walk(
        *child, [&](const Node& node) { hasText |= node.holdsText(); }, [](const Node&) {});
    if (hasText) return true;
  }
  return false;
}

// An empty element is printed as a pair of tags, to check it, and then loses the second.
void cutAtEndTag(Bytes& text) { text.resize(text.view().rfind("></")); }

}  // namespace

std::unique_ptr<Document> ItemPrinter::newDocument() const {
  auto document = std::make_unique<Document>();
  if (names_.footprint() < kMostSharedNameBytes) document->names = names_;
  return document;
}

// The edits allow an unbound prefix or an unknown entity, since a document can still gain their declarations.
void ItemPrinter::check(std::string_view before, std::string_view piece, std::string_view after) {
  PaddedText text(doctype_);
  for (const std::string_view part : {before, piece, after}) text.append(part);
  scan::Options options;
  options.strict = true;
  options.maxBytes = options.maxDepth = UINT64_MAX;
  scan::Scanner scanner(options, names_);
  scanner.assign(text);
  try {
    while (scanner.next() != scan::TokenKind::End) continue;
  } catch (const Error& error) {
    if (error.code == ErrorCode::Limit) throw;
    // The advice on options is for a reader.
    refuseEdit("this would not be well-formed: " + error.message.substr(0, error.message.find(", or set `")));
  }
}

ItemPrinter::Printed ItemPrinter::printTopLevel(Document& document, bool isStartTag) {
  Node* root = firstElement(document.top());
  const Node* doctype = options_.doctype ? firstChildOfType(document.top(), NodeType::Doctype) : nullptr;
  if (root && hasRoot_) refuseEdit("a document has one root element, and that is closed already");
  if (doctype && (hasRoot_ || !doctype_.empty())) refuseEdit("a document has one doctype, before its root");
  if (root) dropRepeatedDeclarations(document, *root);
  if (isStartTag && root) root->flags |= kPairedTags;

  Printed printed;
  options_.margin = margin_;
  options_.declaration = false;
  Formatter(document, options_, printed.output).writeDocument();
  names_ = document.names;
  check("", printed.output.text.view(), root ? "" : "<r/>");
  if (isStartTag) cutAtEndTag(printed.output.text);
  if (doctype) doctype_ = "<!DOCTYPE " + std::string(doctype->value) + ">";
  hasRoot_ |= root != nullptr;
  return printed;
}

ItemPrinter::Printed ItemPrinter::printContent(Document& document, size_t depth, Spacing around, bool isStartTag) {
  Node& parent = *document.top().firstChild;
  dropRepeatedDeclarations(document, parent);
  if (isStartTag && parent.firstChild) parent.firstChild->flags |= kPairedTags;
  around.hasText |= hasInlineWords(document, parent, isStartTag);

  Printed printed;
  options_.margin = margin_;
  for (size_t level = 0; level < std::min(depth, kDeepestIndent + 1); level++)
    options_.margin += options_.indent.value_or("\t");
  printed.spacing = Formatter(document, options_, printed.output).writeContent(parent, around);

  std::string startTag = "<r";
  for (const Attribute* attribute = parent.firstAttribute; attribute; attribute = attribute->next) {
    startTag.append(" ").append(document.nameOf(*attribute)).append("='");
    for (const char byte : std::string_view(attribute->value)) {
      const bool isPlain = byte != '&' && byte != '<' && byte != '\'' && !isSpace(byte);
      isPlain ? startTag += byte : startTag += "&#" + std::to_string(byte) + ";";
    }
    startTag += '\'';
  }
  names_ = document.names;
  check(startTag + '>', printed.output.text.view(), "</r>");
  if (isStartTag) cutAtEndTag(printed.output.text);
  return printed;
}

}  // namespace luxml::dom
