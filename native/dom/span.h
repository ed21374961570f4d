#pragma once

#include <cstddef>
#include <string_view>

#include "base/line_counter.h"
#include "dom/node.h"

// Where nodes stood in the source. In a document that keeps its source, every record is followed by its span.
namespace luxml::dom {

// Source text between nodes that made no node: dropped white space, and comments and PIs that were not wanted.
struct Gap {
  std::string_view text() const { return {data, size}; }
  bool isSet() const { return data != nullptr; }

  const char* data;  // null in a node that is new or was moved: the writer then follows its siblings
  size_t size : 8 * sizeof(size_t) - 1;
  size_t owned : 1;
};

struct NodeSpan {
  Offset start;
  Offset contentStart;  // after the start tag
  Offset contentEnd;    // before the end tag; `end` if there is none
  Offset end;
  Gap lead;  // before the node
  Gap tail;  // before the end tag
};

struct AttributeSpan {
  Offset start;       // of the white space before the name
  Offset valueStart;  // after the opening quote
  Offset valueEnd;    // before the closing quote
  Offset end;
};

struct SpannedNode : Node {
  NodeSpan span;
};

struct SpannedAttribute : Attribute {
  AttributeSpan span;
};

inline NodeSpan& spanOf(Node& node) { return static_cast<SpannedNode&>(node).span; }
inline const NodeSpan& spanOf(const Node& node) { return static_cast<const SpannedNode&>(node).span; }
inline AttributeSpan& spanOf(Attribute& attribute) { return static_cast<SpannedAttribute&>(attribute).span; }
inline const AttributeSpan& spanOf(const Attribute& attribute) {
  return static_cast<const SpannedAttribute&>(attribute).span;
}

}  // namespace luxml::dom
