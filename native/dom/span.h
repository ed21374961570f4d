#pragma once

#include <cstddef>
#include <string_view>

#include "dom/node.h"

// Where nodes stood in the source. In a document that keeps its source, every record is followed by its span.
namespace luxml::dom {

// Source text between nodes that made no node: dropped white space, and comments and PIs that were not wanted.
struct Gap {
  std::string_view text() const { return {data, size}; }
  bool isSet() const { return data != nullptr; }

  const char* data;  // null in a node that is new or was moved: the writer then follows its siblings
  size_t size : 63;
  size_t owned : 1;
};

struct NodeSpan {
  size_t start;
  size_t contentStart;  // after the start tag
  size_t contentEnd;    // before the end tag; `end` if there is none
  size_t end;
  Gap lead;      // before the node
  Gap tail;      // before the end tag
  bool hasGaps;  // anywhere inside
};

struct AttributeSpan {
  size_t start;       // of the white space before the name
  size_t valueStart;  // after the opening quote
  size_t valueEnd;    // before the closing quote
  size_t end;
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
