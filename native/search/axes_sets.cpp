#include <unordered_set>

#include "search/axes.h"

// An axis from many nodes at once. Each function leaves out the nodes whose axis another's covers.
namespace luxml::search {

bool Axes::visitFromAll(Axis axis, const Matcher& matcher, const NodeSet& from, const Sink& sink) {
  if (from.empty() || matcher.kind == Matcher::Kind::Nothing) return false;
  if (from.size() == 1 && !isReverse(axis)) return visit(axis, matcher, from[0], sink);
  // An attribute that is its own match would belong in the middle of its element's.
  if (axis == Axis::Descendant || (axis == Axis::DescendantOrSelf && std::all_of(from.begin(), from.end(), isInTree))) {
    return visitDescendantsOfAll(axis, matcher, from, sink);
  }

  auto found = lists_.borrow();
  switch (axis) {
    case Axis::Ancestor:
    case Axis::AncestorOrSelf: gatherAncestors(axis, matcher, from, *found); break;
    case Axis::FollowingSibling:
    case Axis::PrecedingSibling: gatherSiblings(axis, matcher, from, *found); break;
    case Axis::Following:
    case Axis::Preceding: gatherFollowingOrPreceding(axis, matcher, from, *found); break;
    case Axis::DescendantOrSelf:
      for (const Item& item : from) visitSelf(matcher, item, appendTo(*found));
      visitDescendantsOfAll(Axis::Descendant, matcher, from, appendTo(*found));
      order_.sort(*found);
      break;
    default:
      for (const Item& item : from) visit(axis, matcher, item, appendTo(*found));
      order_.sort(*found);
  }
  return std::any_of(found->begin(), found->end(), sink);
}

bool Axes::visitDescendantsOfAll(Axis axis, const Matcher& matcher, const NodeSet& from, const Sink& sink) {
  const dom::Node* outer = nullptr;
  for (const Item& item : from) {
    if (!isInTree(item) || (outer && order_.contains(*outer, *item.node))) continue;
    outer = item.node;
    if (visit(axis, matcher, item, sink)) return true;
  }
  return false;
}

// Each climb ends where it joins the one before, and all that it adds comes later in the document.
void Axes::gatherAncestors(Axis axis, const Matcher& matcher, const NodeSet& from, NodeSet& out) {
  const bool withSelf = axis == Axis::AncestorOrSelf;
  dom::Node* previousStart = nullptr;
  for (const Item& item : from) {
    const auto firstAdded = static_cast<ptrdiff_t>(out.size());
    if (withSelf) visitSelf(matcher, item, appendTo(out));
    for (dom::Node* node = parentOf(item); node; node = node->parent) {
      deadline_.spend();
      if (previousStart && order_.contains(*node, *previousStart)) break;
      if (matches(matcher, *node)) out.push_back({node});
    }
    std::reverse(out.begin() + firstAdded, out.end());
    previousStart = withSelf ? item.node : parentOf(item);
  }
}

// Under each parent, the first node has all the following siblings, and the last all the preceding.
void Axes::gatherSiblings(Axis axis, const Matcher& matcher, const NodeSet& from, NodeSet& out) {
  const dom::Node* firstParent = nullptr;
  std::unordered_set<const dom::Node*> otherParents;
  const auto gather = [&](const Item& item) {
    const dom::Node* parent = item.node->parent;
    if (!isInTree(item) || !parent || parent == firstParent) return;
    if (!firstParent) {
      firstParent = parent;
    } else if (!otherParents.insert(parent).second) {
      return;
    }
    visit(axis, matcher, item, appendTo(out));
  };
  if (axis == Axis::FollowingSibling) {
    std::for_each(from.begin(), from.end(), gather);
  } else {
    std::for_each(from.rbegin(), from.rend(), gather);
    std::reverse(out.begin(), out.end());
  }
  if (!otherParents.empty()) order_.sort(out);
}

// In each tree, the node that ends first has all that follows, and the one that starts last all that precedes.
void Axes::gatherFollowingOrPreceding(Axis axis, const Matcher& matcher, const NodeSet& from, NodeSet& out) {
  for (auto first = from.begin(); first != from.end();) {
    const dom::Node* top = &order_.topOf(*first->node);
    const auto end =
        std::partition_point(first + 1, from.end(), [&](const Item& item) { return &order_.topOf(*item.node) == top; });
    if (axis == Axis::Following) {
      while (first + 1 != end && isInTree(*first) && order_.contains(*first->node, *first[1].node)) ++first;
      visit(axis, matcher, *first, appendTo(out));
    } else {
      const auto firstAdded = static_cast<ptrdiff_t>(out.size());
      visit(axis, matcher, end[-1], appendTo(out));
      std::reverse(out.begin() + firstAdded, out.end());
    }
    first = end;
  }
}

}  // namespace luxml::search
