#pragma once

#include "search/document_order.h"
#include "search/list_pool.h"
#include "search/matcher.h"
#include "search/model.h"
#include "search/scopes.h"
#include "search/sink.h"

namespace luxml::search {

// Finds the nodes on an axis that pass a node test.
class Axes {
 public:
  Axes(const NameTable& names, Deadline& deadline, Indexes& indexes, DocumentOrder& order, Scopes& scopes,
       ListPool& lists)
      : names_(names), deadline_(deadline), indexes_(indexes), order_(order), scopes_(scopes), lists_(lists) {}

  // In the direction of the axis.
  bool visit(Axis axis, const Matcher& matcher, const Item& from, const Sink& sink);

  // Against the direction of the axis, for [last()].
  static bool canVisitFromEnd(Axis axis) {
    return axis == Axis::Child || axis == Axis::Descendant || axis == Axis::FollowingSibling ||
           axis == Axis::PrecedingSibling;
  }
  bool visitFromEnd(Axis axis, const Matcher& matcher, const Item& from, const Sink& sink);

  // What the axis holds for any of `from`: in document order, and each node once. It looks at no node twice.
  bool visitFromAll(Axis axis, const Matcher& matcher, const NodeSet& from, const Sink& sink);

  bool matches(const Matcher& matcher, const dom::Node& node) {
    if (matcher.kind == Matcher::Kind::Name) return node.name == matcher.name && node.isElement();
    if (matcher.isPrincipal()) {
      return node.isElement() && matcher.allows(names_, node.name) &&
             (!matcher.needsUri() || hasUri(matcher, node, node.name));
    }
    switch (matcher.kind) {
      case Matcher::Kind::Node: return isNode(node);
      case Matcher::Kind::Text: return node.isText() && startsTextNode(node);
      case Matcher::Kind::Comment: return node.type == dom::NodeType::Comment;
      case Matcher::Kind::Pi: return node.type == dom::NodeType::Pi && (!matcher.name || node.name == matcher.name);
      default: return false;
    }
  }

 private:
  using Position = TreeIndex::Position;
  enum class Direction : bool { Forward, Backward };

  // axes.cpp
  bool hasUri(const Matcher& matcher, const dom::Node& element, NameId name);
  bool visitSelf(const Matcher& matcher, const Item& item, const Sink& sink);
  bool visitAncestors(const Matcher& matcher, dom::Node* first, const Sink& sink);
  bool visitAttributes(const Matcher& matcher, dom::Node& element, const Sink& sink);
  bool visitNamespaces(const Matcher& matcher, dom::Node& element, const Sink& sink);
  template <Direction direction>
  bool visitSiblings(const Matcher& matcher, dom::Node* first, const Sink& sink);
  dom::Node* skipSiblings(NameId name, dom::Node& missed, Direction direction);

  // axes_ranges.cpp
  bool visitDescendants(const Matcher& matcher, dom::Node& top, const Sink& sink);
  bool visitDescendantsFromEnd(const Matcher& matcher, dom::Node& top, const Sink& sink);
  bool visitFollowing(const Matcher& matcher, const Item& from, const Sink& sink);
  bool visitPreceding(const Matcher& matcher, dom::Node& from, const Sink& sink);
  bool walkForward(const Matcher& matcher, dom::Node* first, const dom::Node* top, const Sink& sink);
  bool scanForward(const Matcher& matcher, const TreeIndex& index, Position first, Position end, const Sink& sink);
  bool scanBackward(const Matcher& matcher, const TreeIndex& index, Position first, Position end, const Sink& sink);
  bool matchesAt(const Matcher& matcher, const TreeIndex& index, Position position);

  // axes_sets.cpp
  bool visitDescendantsOfAll(Axis axis, const Matcher& matcher, const NodeSet& from, const Sink& sink);
  void gatherAncestors(Axis axis, const Matcher& matcher, const NodeSet& from, NodeSet& out);
  void gatherSiblings(Axis axis, const Matcher& matcher, const NodeSet& from, NodeSet& out);
  void gatherFollowingOrPreceding(Axis axis, const Matcher& matcher, const NodeSet& from, NodeSet& out);

  const NameTable& names_;
  Deadline& deadline_;
  Indexes& indexes_;
  DocumentOrder& order_;
  Scopes& scopes_;
  ListPool& lists_;
};

}  // namespace luxml::search
