#pragma once

#include "search/indexes.h"
#include "search/item.h"

namespace luxml::search {

// Where nodes lie relative to each other: by following links at first, and by an index once that has cost enough.
// Separate trees of one document are ordered by the handles of their tops.
class DocumentOrder {
 public:
  DocumentOrder(Indexes& indexes, Deadline& deadline) : indexes_(indexes), deadline_(deadline) {}

  bool before(const Item& a, const Item& b) { return a.node == b.node ? a.rank < b.rank : before(*a.node, *b.node); }
  // Whether `inner` is `outer` or lies below it.
  bool contains(const dom::Node& outer, dom::Node& inner);
  dom::Node& topOf(dom::Node& node);

  // Sorts, and drops repeats.
  void sort(NodeSet& nodes);
  // Appends the union of two sorted sets to `out`.
  void merge(const NodeSet& a, const NodeSet& b, NodeSet& out);

 private:
  bool before(dom::Node& a, dom::Node& b);
  void charge(size_t steps);

  Indexes& indexes_;
  Deadline& deadline_;
};

}  // namespace luxml::search
