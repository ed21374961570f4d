// The three ways to ask for an expression's value, and the expressions that only steer.
#include "xpath3/operators/instances.h"
#include "xpath3/run/run.h"

namespace luxml::xpath3 {
namespace {

// Binds the variable to each item in turn.
template <typename Body>
bool anyBinding(const Expr& loop, const Context& context, const Body& body) {
  forgetKeptValues(loop, context);
  return visit(loop[0], context, [&](const Item& item) {
    context.slots[loop.slot] = item;
    return body();
  });
}

[[gnu::noinline]] uint64_t countOf(const Expr& expr, const Context& context) {
  if (!isLazy(expr)) return evaluate(expr, context).size();
  uint64_t count = 0;
  visit(expr, context, [&](const Item&) { return ++count == 0; });
  return count;
}

bool exists(const Expr& expr, const Context& context) {
  return visit(expr, context, [](const Item&) { return true; });
}

[[gnu::noinline]] bool testValue(const Expr& expr, const Context& context) {
  if (!isLazy(expr)) {
    const Sequence value = evaluate(expr, context);
    context.run.at = &expr;
    return booleanOf(value);
  }
  Item first;
  const bool hasMore = visit(expr, context, [&](const Item& item) {
    if (!first.isAbsent()) return true;
    first = item;
    return item.isNode();
  });
  context.run.at = &expr;
  return booleanOf(first, hasMore);
}

[[gnu::noinline]] bool testOther(const Expr& expr, const Context& context) {
  if (expr.kind == Expr::Kind::InstanceOf) return isInstance(evaluate(expr[0], context), expr.type, context.run);
  return compareSingles(expr, context).boolean();
}

[[gnu::noinline]] bool visitValue(const Expr& expr, const Context& context, const Sink& sink) {
  return evaluate(expr, context).any(context.run.deadline, sink);
}

[[gnu::noinline]] void bindValue(const Expr& let, const Context& context) {
  context.slots[let.slot] = evaluate(let[0], context);
}

// A sequence that is added to an empty one is shared, and a range stays a range.
[[gnu::noinline]] Sequence listed(const Expr& expr, const Context& context) {
  Sequence items;
  if (expr.kind != Expr::Kind::Sequence) {
    visit(expr, context, addTo(items));
    return items;
  }
  for (const Expr* operand : expr.operands) append(items, evaluate(*operand, context), context.run);
  return items;
}

[[gnu::noinline]] Sequence evaluateItem(const Expr& expr, const Context& context) {
  using Kind = Expr::Kind;
  context.run.at = &expr;
  switch (expr.kind) {
    case Kind::ContextItem: return context.contextItem();
    case Kind::Root: return documentOf(expr, context);
    case Kind::Position: return context.contextItem(), Item::ofCount(context.position);
    case Kind::Last: return context.contextItem(), Item::ofCount(context.size);
    case Kind::Count: return Item::ofCount(countOf(expr[0], context));
    case Kind::ValueComparison:
    case Kind::NodeComparison: return compareSingles(expr, context);
    case Kind::PartialCall: return applyPartially(expr, context);
    case Kind::FunctionReference: return functionNamed(expr.name, expr.value.integer(), context);
    case Kind::InlineFunction: return makeClosure(expr, context);
    default: return Item::ofBoolean(test(expr, context));
  }
}

}  // namespace

const Item& Context::failWithoutFocus() {
  failFound("XPDY0002", "no context item", "a document or a node to start from; a function's body has none");
}

bool isLazy(const Expr& expr) {
  using Kind = Expr::Kind;
  switch (expr.kind) {
    case Kind::Sequence:
    case Kind::For:
    case Kind::Union:
    case Kind::Intersect:
    case Kind::Except:
    case Kind::SimpleMap:
    case Kind::Path:
    case Kind::Step:
    case Kind::Filter:
    case Kind::Reversed: return true;
    default: return false;
  }
}

// The slots have the value; what it holds for, which is nothing while it is stale; and its index.
const Sequence& keptValue(const Expr& once, const Context& context) {
  Sequence* slots = context.slots + once.slot;
  const bool hasRoot = (once.traits.uses & kUsesRoot) && context.item && context.item->isNode();
  const Item key = hasRoot ? rootOf(*context.item) : Item::ofBoolean(true);
  const Item& kept = slots[1].only();
  if (kept.type() != key.type() || (hasRoot && !isSameNode(kept, key))) {
    slots[0] = evaluate(once[0], context);
    slots[1] = key;
    slots[2] = {};
  }
  return slots[0];
}

Sequence evaluate(const Expr& expr, const Context& context) {
  using Kind = Expr::Kind;
  if (expr.kind == Kind::Literal) return expr.value;
  if (expr.kind == Kind::Variable) return context.slots[expr.slot];
  const StackGuard::Level level(context.run.stack);
  switch (expr.kind) {
    case Kind::Once: return keptValue(expr, context);
    case Kind::Let: bindValue(expr, context); return evaluate(expr[1], context);
    case Kind::If: return evaluate(expr[test(expr[0], context) ? 1 : 2], context);
    case Kind::Range: return evaluateRange(expr, context);
    case Kind::Arithmetic:
    case Kind::Plus:
    case Kind::Minus: return evaluateArithmetic(expr, context);
    case Kind::Treat: return evaluateTreat(expr, context);
    case Kind::Cast: return evaluateCast(expr, context);
    case Kind::Call: return callBuiltin(expr, context);
    case Kind::OwnCall: return callOwn(expr, context);
    case Kind::DynamicCall: return callDynamically(expr, context);
    case Kind::MapConstructor: return constructMap(expr, context);
    case Kind::SquareArray:
    case Kind::CurlyArray: return constructArray(expr, context);
    case Kind::Lookup: return evaluateLookup(expr, context);
    default: return isLazy(expr) ? listed(expr, context) : evaluateItem(expr, context);
  }
}

bool visit(const Expr& expr, const Context& context, const Sink& sink) {
  using Kind = Expr::Kind;
  const StackGuard::Level level(context.run.stack);
  switch (expr.kind) {
    case Kind::Step: return visitStep(expr, context, sink);
    case Kind::Path: return visitPath(expr, context, sink);
    case Kind::Filter: return visitFiltered(expr, context, sink);
    case Kind::Reversed: return visitReversed(expr, context, sink);
    case Kind::Literal: return sink(expr.value);
    case Kind::ContextItem: context.run.at = &expr; return sink(context.contextItem());
    case Kind::Union:
    case Kind::Intersect:
    case Kind::Except: return visitCombination(expr, context, sink);
    case Kind::Sequence:
      for (const Expr* operand : expr.operands) {
        if (visit(*operand, context, sink)) return true;
      }
      return false;
    case Kind::Let: bindValue(expr, context); return visit(expr[1], context, sink);
    case Kind::If: return visit(expr[test(expr[0], context) ? 1 : 2], context, sink);
    case Kind::For: return anyBinding(expr, context, [&] { return visit(expr[1], context, sink); });
    case Kind::SimpleMap:
      return visitFocuses(expr, context, [&](const Context& inner) { return visit(expr[1], inner, sink); });
    default: return visitValue(expr, context, sink);
  }
}

bool test(const Expr& expr, const Context& context) {
  using Kind = Expr::Kind;
  const StackGuard::Level level(context.run.stack);
  switch (expr.kind) {
    case Kind::GeneralComparison: return compareSequences(expr, context);
    case Kind::Or:
    case Kind::And:
      for (const Expr* operand : expr.operands) {
        if (test(*operand, context) == (expr.kind == Kind::Or)) return expr.kind == Kind::Or;
      }
      return expr.kind == Kind::And;
    case Kind::Boolean: return test(expr[0], context);
    case Kind::Not: return !test(expr[0], context);
    case Kind::Exists: return exists(expr[0], context);
    case Kind::Empty: return !exists(expr[0], context);
    case Kind::Some: return anyBinding(expr, context, [&] { return test(expr[1], context); });
    case Kind::Every: return !anyBinding(expr, context, [&] { return !test(expr[1], context); });
    case Kind::Contains:
    case Kind::StartsWith:
    case Kind::EndsWith: return testText(expr, context);
    case Kind::Castable: return isCastable(expr, context);
    case Kind::InstanceOf:
    case Kind::ValueComparison:
    case Kind::NodeComparison: return testOther(expr, context);
    default: return expr.traits.types == kNodes ? exists(expr, context) : testValue(expr, context);
  }
}

}  // namespace luxml::xpath3
