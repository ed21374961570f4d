#include "xpath/run/interpreter.h"

// Steps from one node, and their predicates.
namespace luxml::xpath {
namespace {

// Past this many children, the general search takes over, since it can skip ahead.
constexpr size_t kFewChildren = 64;

}  // namespace

// As nested loops, each in the direction of its axis. The commonest steps, `name` and `@name`, run right here.
bool Interpreter::visitSteps(const Step* step, const Step* end, const Item& from, const Sink& sink) {
  if (step == end) return sink(from);
  const Matcher& matcher = matchers_[step->slot];
  const auto rest = [this, step, end, &sink](const Item& item) { return visitSteps(step + 1, end, item, sink); };
  const auto goOn = [&](const Item& item) { return step + 1 == end ? sink(item) : rest(item); };

  if (matcher.kind == Matcher::Kind::Name && step->predicates.empty()) {
    if (step->axis == Axis::Child && isInTree(from)) {
      size_t count = 0;
      for (dom::Node* child = from.node->firstChild; child; child = child->next) {
        if (child->name == matcher.name && child->isElement() && goOn({child})) return true;
        if (++count < kFewChildren) continue;
        return axes_.visit(Axis::FollowingSibling, matcher, {child}, rest);
      }
      deadline_.spend(count + 1);
      return false;
    }
    if (step->axis == Axis::Attribute) {
      const Item attribute = attributeOf(from, matcher.name, deadline_);
      return attribute.node && goOn(attribute);
    }
  }
  return step + 1 == end ? visitStep(*step, from, sink) : visitStep(*step, from, rest);
}

bool Interpreter::visitStep(const Step& step, const Item& from, const Sink& sink) {
  const Predicates& predicates = step.predicates;
  if (!predicates.positional.empty()) return visitPositionalStep(step, from, sink);
  const Matcher& matcher = matchers_[step.slot];
  if (predicates.filters.empty()) return axes_.visit(step.axis, matcher, from, sink);
  return axes_.visit(step.axis, matcher, from,
                     [&](const Item& item) { return passes(predicates.filters, item) && sink(item); });
}

bool Interpreter::visitPositionalStep(const Step& step, const Item& from, const Sink& sink) {
  const Predicates& predicates = step.predicates;
  const bool fromEnd = predicates.picksLast && Axes::canVisitFromEnd(step.axis);
  const size_t needed = fromEnd ? 1 : positionsNeeded(predicates);
  if (needed == 0) return false;

  auto candidates = lists_.borrow();
  const auto add = [&](const Item& item) {
    return passes(predicates.filters, item) && appendTo(*candidates, needed)(item);
  };
  if (fromEnd) {
    axes_.visitFromEnd(step.axis, matchers_[step.slot], from, add);
  } else {
    axes_.visit(step.axis, matchers_[step.slot], from, add);
  }
  for (const Expr* predicate : predicates.positional) {
    if (candidates->empty()) return false;
    keepPassing(*predicate, *candidates);
  }
  for (const Item& item : *candidates) {
    if (sink(item)) return true;
  }
  return false;
}

bool Interpreter::passes(const std::vector<Expr*>& filters, const Item& item) {
  const Context context{item, 0, 0};
  for (const Expr* filter : filters) {
    if (!boolean(*filter, context)) return false;
  }
  return true;
}

// How many candidates the first positional predicate can have any use for.
size_t Interpreter::positionsNeeded(const Predicates& predicates) const {
  const Expr* bound = predicates.bound;
  if (!bound || typeOf(*bound) != Type::Number) return kAll;
  const double last = bound->kind == Expr::Kind::Number ? bound->number : std::get<double>(*variables_[bound->slot]);
  if (!(last >= 1)) return 0;
  return last < UINT32_MAX ? static_cast<size_t>(last) : kAll;
}

void Interpreter::keepPassing(const Expr& predicate, NodeSet& nodes) {
  const size_t size = nodes.size();
  size_t kept = 0;
  // [3] and [last() - 1] name one position, whichever node they are asked about.
  if ((predicate.uses & ~kUsesSize) == 0 && typeOf(predicate) == Type::Number && !spansTrees_ && size > 0) {
    const double position = number(predicate, {nodes[0], 1, size});
    if (position >= 1 && position <= static_cast<double>(size) && position == std::floor(position)) {
      nodes[kept++] = nodes[static_cast<size_t>(position) - 1];
    }
  } else {
    for (size_t i = 0; i < size; i++) {
      const Context context{nodes[i], i + 1, size};
      const Expr& test = settle(predicate, context);
      if (typeOf(test) == Type::Number ? number(test, context) == static_cast<double>(i + 1) : boolean(test, context)) {
        nodes[kept++] = nodes[i];
      }
    }
  }
  nodes.resize(kept);
}

}  // namespace luxml::xpath
