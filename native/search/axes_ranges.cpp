#include "search/axes.h"
#include "search/prefetch.h"

// The axes that cover a stretch of the document: walked at first, and read from the index once there is one.
namespace luxml::search {
namespace {

// Reading this many names in a row is faster than a binary search.
constexpr TreeIndex::Position kShortRange = 16;

// Each round reads what the round before it asked for: the index, then the records, then the text.
[[gnu::always_inline]] inline void prefetchAhead(const TreeIndex& index, const TreeIndex::Position* at) {
  index.prefetch(at[3 * kLookAhead]);
  const TreeIndex::Position position = at[2 * kLookAhead];
  prefetchRecords(index.nodeAt(position), (index.endOf(position) - position + 2) * sizeof(dom::Node));
  prefetchValue(*index.nodeAt(at[kLookAhead]));
}

// The last node of a subtree in document order.
dom::Node* lastIn(dom::Node* node, size_t& steps) {
  for (; node->firstChild; steps++) node = node->lastChild();
  return node;
}

dom::Node* previousInOrder(const dom::Node& node, size_t& steps) {
  steps++;
  dom::Node* sibling = node.previous();
  return sibling ? lastIn(sibling, steps) : node.parent;
}

}  // namespace

bool Axes::visitDescendants(const Matcher& matcher, dom::Node& top, const Sink& sink) {
  if (!top.firstChild) return false;
  const TreeIndex* index = indexes_.findOrBuild(top, Work::Searching);
  if (!index) return walkForward(matcher, top.firstChild, &top, sink);
  return scanForward(matcher, *index, top.order + 1, index->endOf(top.order), sink);
}

bool Axes::visitDescendantsFromEnd(const Matcher& matcher, dom::Node& top, const Sink& sink) {
  if (const TreeIndex* index = indexes_.findOrBuild(top, Work::Searching)) {
    return scanBackward(matcher, *index, top.order + 1, index->endOf(top.order), sink);
  }
  size_t steps = 0;
  dom::Node* node = lastIn(&top, steps);
  for (; node != &top; node = previousInOrder(*node, steps)) {
    deadline_.spend();
    if (matches(matcher, *node) && sink({node})) break;
  }
  indexes_.charge(Work::Searching, steps);
  return node != &top;
}

// An element's content follows its attributes.
bool Axes::visitFollowing(const Matcher& matcher, const Item& from, const Sink& sink) {
  dom::Node* node = from.node;
  if (const TreeIndex* index = indexes_.findOrBuild(*node, Work::Searching)) {
    const Position first = isInTree(from) ? index->endOf(node->order) : node->order + 1;
    return scanForward(matcher, *index, first, index->endOf(index->top().order), sink);
  }
  if (!isInTree(from) && node->firstChild) return walkForward(matcher, node->firstChild, nullptr, sink);
  size_t climbed = 0;
  for (; node && !node->next; node = node->parent) climbed++;
  deadline_.spend(climbed);
  indexes_.charge(Work::Searching, climbed);
  return node && walkForward(matcher, node->next, nullptr, sink);
}

bool Axes::visitPreceding(const Matcher& matcher, dom::Node& from, const Sink& sink) {
  if (const TreeIndex* index = indexes_.findOrBuild(from, Work::Searching)) {
    return scanBackward(matcher, *index, index->top().order, from.order, sink);
  }
  size_t steps = 0;
  bool ended = false;
  const dom::Node* nextAncestor = from.parent;
  for (dom::Node* node = &from; node->parent && !ended;) {
    deadline_.spend();
    node = previousInOrder(*node, steps);
    if (node == nextAncestor) {
      nextAncestor = node->parent;
    } else {
      ended = matches(matcher, *node) && sink({node});
    }
  }
  indexes_.charge(Work::Searching, steps);
  return ended;
}

// From `first` to the end of `top`, or of the tree if that is null.
bool Axes::walkForward(const Matcher& matcher, dom::Node* first, const dom::Node* top, const Sink& sink) {
  constexpr size_t kBatch = 1024;
  const bool hasOneName = matcher.hasOneName();
  const NameId name = matcher.name;
  size_t steps = 0;
  dom::Node* node = first;
  for (; node; node = dom::nextInOrder(node, top)) {
    if (++steps % kBatch == 0) deadline_.spend(kBatch);
    prefetchForWalk(*node);
    if (hasOneName && node->name != name) continue;
    if (matches(matcher, *node) && sink({node})) break;
  }
  indexes_.charge(Work::Searching, steps);
  deadline_.spend(steps % kBatch);
  return node != nullptr;
}

// Reads the node itself only where the index cannot tell.
inline bool Axes::matchesAt(const Matcher& matcher, const TreeIndex& index, Position position) {
  const NameId name = index.nameAt(position);
  if (name == kNoName) return !matcher.isPrincipal() && matches(matcher, *index.nodeAt(position));
  if (!matcher.isPrincipal()) return matcher.kind == Matcher::Kind::Node;
  return matcher.allows(names_, name) && (!matcher.needsUri() || hasUri(matcher, *index.nodeAt(position), name));
}

bool Axes::scanForward(const Matcher& matcher, const TreeIndex& index, Position first, Position end, const Sink& sink) {
  if (!matcher.hasOneName() || end - first <= kShortRange) {
    for (Position position = first; position < end; position++) {
      deadline_.spend();
      if (matchesAt(matcher, index, position) && sink({index.nodeAt(position)})) return true;
    }
    return false;
  }
  const TreeIndex::Positions named = index.elementsNamed(matcher.name);
  for (const Position* at = named.from(first); at != named.end && *at < end; at++) {
    deadline_.spend();
    if (matcher.looksBelow && named.end - at > 3 * kLookAhead) prefetchAhead(index, at);
    dom::Node* element = index.nodeAt(*at);
    if ((!matcher.needsUri() || hasUri(matcher, *element, matcher.name)) && sink({element})) return true;
  }
  return false;
}

// Leaves out the ancestors of the node at `end`.
bool Axes::scanBackward(const Matcher& matcher, const TreeIndex& index, Position first, Position end,
                        const Sink& sink) {
  const auto offer = [&](Position position) {
    deadline_.spend();
    return index.endOf(position) <= end && matchesAt(matcher, index, position) && sink({index.nodeAt(position)});
  };
  if (matcher.hasOneName()) {
    const TreeIndex::Positions named = index.elementsNamed(matcher.name);
    return std::any_of(std::make_reverse_iterator(named.from(end)), std::make_reverse_iterator(named.from(first)),
                       offer);
  }
  for (Position position = end; position-- > first;) {
    if (offer(position)) return true;
  }
  return false;
}

}  // namespace luxml::search
