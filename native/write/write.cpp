#include "write/write.h"

#include "dom/copy.h"
#include "edit/editor.h"
#include "edit/mend.h"
#include "write/formatter.h"
#include "write/source_writer.h"

namespace luxml::dom {
namespace {

bool dropsProlog(const Document& document, const WriteOptions& options) {
  const auto has = [&](NodeType type) { return firstChildOfType(document.top(), type) != nullptr; };
  return (!options.doctype && has(NodeType::Doctype)) || (options.declaration == false && has(NodeType::Declaration));
}

// Leaving the doctype out is an edit like any other: what it supplied has to be written out.
void writePreserved(const Document& document, const WriteOptions& options, Output& output) {
  if (!dropsProlog(document, options)) return writeSource(document, document.top(), options, output);
  const std::unique_ptr<Document> copy = copyDocument(document);
  Editor editor(*copy);
  if (!options.doctype) editor.setDoctype(std::nullopt);
  if (options.declaration == false) editor.setDeclaration(std::nullopt);
  writeSource(*copy, copy->top(), options, output);
}

// Calls `format` with the node itself, or with a copy that XML can hold.
template <typename Format>
void withXmlForm(const Document& document, const Node& node, Format format) {
  if (!document.traits.needsMending) return format(document, node);
  const bool isWhole = node.type == NodeType::Document;
  const std::unique_ptr<Document> copy = isWhole ? copyDocument(document) : std::make_unique<Document>();
  copy->traits = document.traits;
  Node& top = isWhole ? copy->top() : *copyNode(*copy, document, node).release();
  mendForXml(*copy, top);
  format(*copy, top);
}

}  // namespace

Output write(const Document& document, const Node& node, const WriteOptions& options) {
  Output output;
  const bool isWhole = node.type == NodeType::Document;
  // Room that is never touched costs nothing, and growing would copy.
  output.text.reserve(
      isWhole && options.limit == UINT64_MAX ? std::max(document.source.size() / 4 * 5, document.nodeCount * 32) : 256);
  if (options.preserve && document.style) {
    isWhole ? writePreserved(document, options, output) : writeSource(document, node, options, output);
    return output;
  }
  withXmlForm(document, node, [&](const Document& owner, const Node& top) {
    Formatter formatter(owner, options, output);
    isWhole ? formatter.writeDocument() : formatter.writeAlone(top);
  });
  output.text.resize(std::min<uint64_t>(output.text.size(), options.limit));
  return output;
}

Output writeChildren(const Document& document, const Node& node) {
  Output output;
  WriteOptions options;
  options.raw = true;
  withXmlForm(document, node,
              [&](const Document& owner, const Node& top) { Formatter(owner, options, output).writeChildren(top); });
  return output;
}

}  // namespace luxml::dom
