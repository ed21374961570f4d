#pragma once

#include <vector>

#include "dom/namespaces.h"
#include "write/emitter.h"

namespace luxml::dom {

// Writes a tree anew, indented wherever that changes no text.
class Formatter {
 public:
  Formatter(const Document& document, const WriteOptions& options, Output& output);

  void writeDocument();
  void writeAlone(const Node& node);
  void writeChildren(const Node& parent);

 private:
  void writeSubtree(const Node& top, Spacing outer, const std::vector<Binding>& carried);
  void writeStartTag(const Node& element, size_t depth, const std::vector<Binding>& carried);
  void separateAttribute(size_t depth);
  void startLine(size_t depth);
  std::vector<Binding> carriedBy(const Node& node) const;

  const Document& document_;
  const WriteOptions& options_;
  Emitter out_;
  NameId xmlSpace_;
  std::string lineStart_;      // a line end, the margin, and as many indents as were ever needed
  std::vector<size_t> ranks_;  // by NameId, if attributes are sorted
  std::vector<Spacing> levels_;
};

}  // namespace luxml::dom
