#include "search/document_order.h"

#include <algorithm>
#include <functional>
#include <iterator>

#include "search/model.h"

namespace luxml::search {
namespace {

size_t depthOf(const dom::Node* node) {
  size_t depth = 0;
  for (; node->parent; node = node->parent) depth++;
  return depth;
}

// Walks on from both at once, so that it ends as soon as either meets the other or the end.
bool siblingBefore(const dom::Node* a, const dom::Node* b, size_t& steps) {
  for (const dom::Node *fromA = a->next, *fromB = b->next;; fromA = fromA->next, fromB = fromB->next) {
    steps += 2;
    if (fromA == b || !fromB) return true;
    if (fromB == a || !fromA) return false;
  }
}

bool beforeByLinks(const dom::Node* a, const dom::Node* b, size_t& steps) {
  if (a->parent != b->parent) {
    const size_t depthA = depthOf(a);
    const size_t depthB = depthOf(b);
    steps += depthA + depthB;
    for (size_t depth = depthA; depth > depthB; depth--) a = a->parent;
    for (size_t depth = depthB; depth > depthA; depth--) b = b->parent;
    if (a == b) return depthA < depthB;
    while (a->parent != b->parent) {
      a = a->parent;
      b = b->parent;
    }
  }
  return a->parent ? siblingBefore(a, b, steps) : a->handle < b->handle;
}

}  // namespace

void DocumentOrder::charge(size_t steps) {
  indexes_.charge(Work::Ordering, steps);
  deadline_.spend(steps);
}

bool DocumentOrder::before(dom::Node& a, dom::Node& b) {
  deadline_.spend();
  if (a.next == &b || b.parent == &a) return true;
  const TreeIndex* index = indexes_.findOrBuild(a, Work::Ordering);
  if (index && index->holds(b)) return a.order < b.order;
  size_t steps = 0;
  const bool result = beforeByLinks(&a, &b, steps);
  charge(steps);
  return result;
}

bool DocumentOrder::contains(const dom::Node& outer, dom::Node& inner) {
  if (&outer == &inner || inner.parent == &outer) return true;
  if (inner.parent == outer.parent || !outer.firstChild) return false;
  if (const TreeIndex* index = indexes_.findOrBuild(inner, Work::Ordering)) {
    return outer.order < inner.order && index->holds(outer) && inner.order < index->endOf(outer.order);
  }
  size_t steps = 0;
  const dom::Node* above = inner.parent;
  for (; above && above != &outer && above != outer.parent; above = above->parent) steps++;
  charge(steps);
  return above == &outer;
}

dom::Node& DocumentOrder::topOf(dom::Node& node) {
  if (!node.parent) return node;
  if (const TreeIndex* index = indexes_.findOrBuild(node, Work::Ordering)) return index->top();
  charge(depthOf(&node));
  return *dom::topOf(&node);
}

void DocumentOrder::sort(NodeSet& nodes) {
  nodes.erase(std::unique(nodes.begin(), nodes.end(), isSame), nodes.end());
  const auto isOutOfOrder = [this](const Item& a, const Item& b) { return !before(a, b); };
  if (std::adjacent_find(nodes.begin(), nodes.end(), isOutOfOrder) == nodes.end()) return;

  // The least that sorting by links would cost.
  constexpr size_t kStepsPerNode = 16;
  indexes_.charge(Work::Ordering, nodes.size() * kStepsPerNode);
  const TreeIndex* index = indexes_.findOrBuild(*nodes[0].node, Work::Ordering);
  if (index && std::all_of(nodes.begin(), nodes.end(), [&](const Item& item) { return index->holds(*item.node); })) {
    std::stable_sort(nodes.begin(), nodes.end(), [this](const Item& a, const Item& b) {
      deadline_.spend();
      return a.node == b.node ? a.rank < b.rank : a.node->order < b.node->order;
    });
  } else {
    std::stable_sort(nodes.begin(), nodes.end(), [this](const Item& a, const Item& b) { return before(a, b); });
  }
  nodes.erase(std::unique(nodes.begin(), nodes.end(), isSame), nodes.end());
}

void DocumentOrder::merge(const NodeSet& a, const NodeSet& b, NodeSet& out) {
  deadline_.spend(a.size() + b.size());
  out.reserve(out.size() + a.size() + b.size());
  auto nextA = a.begin();
  auto nextB = b.begin();
  while (nextA != a.end() && nextB != b.end()) {
    if (isSame(*nextA, *nextB)) {
      ++nextB;
    } else {
      out.push_back(before(*nextA, *nextB) ? *nextA++ : *nextB++);
    }
  }
  out.insert(out.end(), nextA, a.end());
  out.insert(out.end(), nextB, b.end());
}

}  // namespace luxml::search
