#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "base/memory.h"
#include "dom/document.h"
#include "search/deadline.h"

namespace luxml::search {

// The nodes of one tree in document order, and its elements by name. It holds until the structure changes.
// A node's position is its Node::order. Positions count from 1, so a new node is in no index.
class TreeIndex {
 public:
  using Position = uint32_t;

  // Ascending.
  struct Positions {
    const Position* from(Position position) const { return std::lower_bound(begin, end, position); }

    const Position* begin;
    const Position* end;
  };

  TreeIndex(const dom::Document& document, dom::Node& top, Deadline& deadline);

  bool holds(const dom::Node& node) const { return node.order < nodes_.size() && nodes_[node.order] == &node; }
  dom::Node& top() const { return *nodes_[1]; }
  dom::Node* nodeAt(Position position) const { return nodes_[position]; }
  // kNoName unless the node is an element.
  NameId nameAt(Position position) const { return entries_[position].name; }
  // The position after the node's last descendant.
  Position endOf(Position position) const { return entries_[position].end; }
  Positions elementsNamed(NameId name) const {
    if (name + 1 >= nameStarts_.size()) return {nullptr, nullptr};
    return {byName_.data() + nameStarts_[name], byName_.data() + nameStarts_[name + 1]};
  }
  [[gnu::always_inline]] void prefetch(Position position) const {
    __builtin_prefetch(&nodes_[position]);
    __builtin_prefetch(&entries_[position]);
  }
  size_t memoryUsed() const;

 private:
  struct Entry {
    NameId name;
    Position end;
  };

  void groupByName(size_t nameCount);

  std::vector<dom::Node*> nodes_;
  std::vector<Entry> entries_;
  std::vector<Position> byName_;
  std::vector<uint32_t> nameStarts_;  // where each name's positions start in byName_
};

}  // namespace luxml::search
