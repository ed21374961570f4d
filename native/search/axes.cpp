#include "search/axes.h"

#include "datatypes/strings.h"
#include "search/prefetch.h"

// The axes that stay near their node.
namespace luxml::search {
namespace {

// After this many siblings without the wanted name, the index may know where the next one is.
constexpr size_t kMissesBeforeSkip = 64;

}  // namespace

bool Axes::hasUri(const Matcher& matcher, const dom::Node& element, NameId name) {
  // A name whose prefix nothing declares is not thereby in no namespace.
  if (matcher.uri.empty() && names_[name].prefixSize > 0) return false;
  const char* uri = scopes_.uriOf(element, name);
  if (uri == matcher.acceptedUri) return true;
  if (!datatypes::equals(uri, matcher.uri)) return false;
  matcher.acceptedUri = uri;
  return true;
}

bool Axes::visit(Axis axis, const Matcher& matcher, const Item& from, const Sink& sink) {
  deadline_.spend();
  if (matcher.kind == Matcher::Kind::Nothing) return false;
  dom::Node& node = *from.node;
  const bool inTree = isInTree(from);
  switch (axis) {
    case Axis::Child: return inTree && visitSiblings<Direction::Forward>(matcher, node.firstChild, sink);
    case Axis::Attribute: return inTree && node.isElement() && visitAttributes(matcher, node, sink);
    case Axis::Namespace: return inTree && node.isElement() && visitNamespaces(matcher, node, sink);
    case Axis::Self: return visitSelf(matcher, from, sink);
    case Axis::Parent: return parentOf(from) && matches(matcher, *parentOf(from)) && sink({parentOf(from)});
    case Axis::Ancestor: return visitAncestors(matcher, parentOf(from), sink);
    case Axis::AncestorOrSelf: return visitSelf(matcher, from, sink) || visitAncestors(matcher, parentOf(from), sink);
    case Axis::Descendant: return inTree && visitDescendants(matcher, node, sink);
    case Axis::DescendantOrSelf:
      return visitSelf(matcher, from, sink) || (inTree && visitDescendants(matcher, node, sink));
    case Axis::FollowingSibling: return inTree && visitSiblings<Direction::Forward>(matcher, node.next, sink);
    case Axis::PrecedingSibling: return inTree && visitSiblings<Direction::Backward>(matcher, node.previous(), sink);
    case Axis::Following: return visitFollowing(matcher, from, sink);
    case Axis::Preceding: return visitPreceding(matcher, node, sink);
  }
  return false;
}

bool Axes::visitFromEnd(Axis axis, const Matcher& matcher, const Item& from, const Sink& sink) {
  if (!isInTree(from) || matcher.kind == Matcher::Kind::Nothing) return false;
  if (axis == Axis::Child) return visitSiblings<Direction::Backward>(matcher, from.node->lastChild(), sink);
  if (axis == Axis::Descendant) return visitDescendantsFromEnd(matcher, *from.node, sink);
  const dom::Node* parent = from.node->parent;
  if (!parent) return false;

  bool ended = false;
  const auto untilOffAxis = [&](const Item& sibling) {
    if (!(axis == Axis::FollowingSibling ? order_.before(from, sibling) : order_.before(sibling, from))) return true;
    return ended = sink(sibling);
  };
  if (axis == Axis::FollowingSibling) {
    visitSiblings<Direction::Backward>(matcher, parent->lastChild(), untilOffAxis);
  } else {
    visitSiblings<Direction::Forward>(matcher, parent->firstChild, untilOffAxis);
  }
  return ended;
}

// Any context is a node to itself, even a doctype.
bool Axes::visitSelf(const Matcher& matcher, const Item& item, const Sink& sink) {
  return (matcher.kind == Matcher::Kind::Node || (isInTree(item) && matches(matcher, *item.node))) && sink(item);
}

bool Axes::visitAncestors(const Matcher& matcher, dom::Node* first, const Sink& sink) {
  for (dom::Node* node = first; node; node = node->parent) {
    deadline_.spend();
    if (matches(matcher, *node) && sink({node})) return true;
  }
  return false;
}

bool Axes::visitAttributes(const Matcher& matcher, dom::Node& element, const Sink& sink) {
  if (!matcher.isPrincipal() && matcher.kind != Matcher::Kind::Node) return false;
  uint32_t rank = kFirstAttributeRank;
  for (const dom::Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next, rank++) {
    deadline_.spend();
    if (!matcher.allows(names_, attribute->name) || attribute->has(dom::kRepeated)) continue;
    const Name& name = names_[attribute->name];
    if (name.declaresNamespace()) continue;
    if (matcher.needsUri() && !(name.prefixSize > 0 ? hasUri(matcher, element, attribute->name) : matcher.uri.empty()))
      continue;
    if (sink({&element, attribute, rank})) return true;
  }
  return false;
}

bool Axes::visitNamespaces(const Matcher& matcher, dom::Node& element, const Sink& sink) {
  if (!matcher.isPrincipal() && matcher.kind != Matcher::Kind::Node) return false;
  uint32_t rank = 0;
  const auto offer = [&](const dom::Attribute* declaration) {
    const Item item{&element, declaration, ++rank, true};
    return (matcher.text.empty() || qualifiedNameOf(names_, item) == matcher.text) && sink(item);
  };
  if (offer(nullptr)) return true;
  const std::vector<const dom::Attribute*> declarations = scopes_.declarationsAt(element);
  return std::any_of(declarations.begin(), declarations.end(), offer);
}

template <Axes::Direction direction>
bool Axes::visitSiblings(const Matcher& matcher, dom::Node* first, const Sink& sink) {
  size_t misses = 0;
  for (dom::Node* node = first; node;) {
    deadline_.spend();
    if (matches(matcher, *node)) {
      if (direction == Direction::Forward && matcher.looksBelow) prefetchNextSibling(*node);
      if (sink({node})) return true;
      misses = 0;
    } else if (++misses % kMissesBeforeSkip == 0 && matcher.hasOneName()) {
      node = skipSiblings(matcher.name, *node, direction);
      continue;
    }
    node = direction == Direction::Forward ? node->next : node->previous();
  }
  return false;
}

// The sibling to go on with after `missed`; null if no more have the name.
dom::Node* Axes::skipSiblings(NameId name, dom::Node& missed, Direction direction) {
  dom::Node* neighbour = direction == Direction::Forward ? missed.next : missed.previous();
  const TreeIndex* index = indexes_.findOrBuild(missed, Work::Searching);
  if (!index) {
    indexes_.charge(Work::Searching, kMissesBeforeSkip);
    return neighbour;
  }
  const TreeIndex::Positions named = index->elementsNamed(name);
  const Position parent = missed.parent->order;
  Position nearest = 0;
  if (direction == Direction::Forward) {
    if (const Position* after = named.from(index->endOf(missed.order)); after != named.end) nearest = *after;
  } else if (const Position* after = named.from(missed.order); after != named.begin) {
    nearest = after[-1];
  }
  if (nearest <= parent || nearest >= index->endOf(parent)) return nullptr;
  dom::Node* candidate = index->nodeAt(nearest);
  return candidate->parent == missed.parent ? candidate : neighbour;
}

}  // namespace luxml::search
