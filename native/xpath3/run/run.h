#pragma once

#include "xpath3/operators/atomise.h"
#include "xpath3/syntax/query.h"

// The evaluator. An expression can be asked for its whole value, for its items one by one until the asker has enough,
// or only for whether it is true. All that changes while it runs is in a Run and in frames of variables, never in the
// Query.
namespace luxml::xpath3 {

// One evaluation of a query.
class Run : public DynamicContext {
 public:
  Run(const Query& query, Host& host, const RunSettings& settings)
      : DynamicContext(host, settings), query(query), collation(*this, query.context.defaultCollation) {}
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;
  ~Run() { search::ListPool::ofThisThread().trim(); }

  const Query& query;
  const Collation collation;
  // Where an error is said to be. An operator sets this once it has its operands.
  const Expr* at = nullptr;
  size_t callDepth = 0;
  std::optional<uint64_t> randomSeed;
};

// The variables in scope, and the focus.
struct Context {
  Context withFocus(const Item& next, uint64_t nextPosition = 0, uint64_t nextSize = 0) const {
    return {run, slots, &next, nextPosition, nextSize};
  }
  // Throws if there is none.
  const Item& contextItem() const { return item ? *item : failWithoutFocus(); }
  [[noreturn]] static const Item& failWithoutFocus();

  Run& run;
  Sequence* slots;
  const Item* item;
  // These two are set only for an expression that reads them.
  uint64_t position;
  uint64_t size;
};

// Adds to `out`, and counts the work.
inline void append(Sequence& out, const Sequence& more, Run& run) {
  run.deadline.spend(out.empty() ? 1 : static_cast<size_t>(std::min<uint64_t>(more.size() + 1, INT32_MAX)));
  out.add(more);
}

// evaluate.cpp
Sequence evaluate(const Expr& expr, const Context& context);
// Gives whether `sink` ended the search.
bool visit(const Expr& expr, const Context& context, const Sink& sink);
// The effective boolean value.
bool test(const Expr& expr, const Context& context);
// Whether `visit` is its natural way to be evaluated, and `evaluate` only lists what that gives.
bool isLazy(const Expr& expr);
const Sequence& keptValue(const Expr& once, const Context& context);

// To be called when a loop starts.
inline void forgetKeptValues(const Expr& loop, const Context& context) {
  for (const uint32_t slot : loop.onceSlots) context.slots[slot + 1] = {};
}

template <typename Receive>
bool visitAtoms(const Expr& expr, const Context& context, const Receive& receive) {
  return visit(expr, context, [&](const Item& item) {
    if (!item.isNode()) context.run.at = &expr;
    return visitAtoms(item, context.run, receive);
  });
}

// Calls `receive` with the context that each item of a loop's first operand gives its second.
template <typename Receive>
bool visitFocuses(const Expr& loop, const Context& context, const Receive& receive) {
  forgetKeptValues(loop, context);
  uint64_t position = 0;
  uint64_t size = 0;
  const auto next = [&](const Item& item) { return receive(context.withFocus(item, ++position, size)); };
  if (!(loop[1].traits.uses & kUsesSize)) return visit(loop[0], context, next);
  const Sequence items = evaluate(loop[0], context);
  size = items.size();
  return items.any(context.run.deadline, next);
}

// scalars.cpp
// An operand that is atomised, and is one value or none.
Item atomOf(const Expr& operand, const Context& context);
Sequence evaluateArithmetic(const Expr& expr, const Context& context);
Sequence evaluateRange(const Expr& expr, const Context& context);
Sequence evaluateCast(const Expr& expr, const Context& context);
bool isCastable(const Expr& expr, const Context& context);
Sequence evaluateTreat(const Expr& expr, const Context& context);
// As the constructor function of the type does.
Sequence castAs(const Item& atom, const SequenceType& type, bool isList, Run& run);

// comparisons.cpp
bool compareSequences(const Expr& comparison, const Context& context);
// A ValueComparison or a NodeComparison. Absent if an operand is empty.
Item compareSingles(const Expr& comparison, const Context& context);

// paths.cpp
Item documentOf(const Expr& root, const Context& context);
bool visitStep(const Expr& step, const Context& context, const Sink& sink);
bool visitPath(const Expr& path, const Context& context, const Sink& sink);
bool visitReversed(const Expr& reversed, const Context& context, const Sink& sink);
// From the last item to the first, for the expressions that can.
bool canVisitBackwards(const Expr& expr);
bool visitBackwards(const Expr& expr, const Context& context, const Sink& sink);

// node_sets.cpp
bool visitCombination(const Expr& expr, const Context& context, const Sink& sink);

// filters.cpp
bool visitFiltered(const Expr& filter, const Context& context, const Sink& sink);

// collections.cpp
Sequence constructMap(const Expr& expr, const Context& context);
Sequence constructArray(const Expr& expr, const Context& context);
Sequence evaluateLookup(const Expr& expr, const Context& context);
// In a map or an array.
Sequence lookUp(const Item& holder, Sequence key, Run& run);

// calls.cpp
Sequence callBuiltin(const Expr& call, const Context& context);
// contains, starts-with and ends-with, which read a node's text where it lies.
bool testText(const Expr& call, const Context& context);
Sequence callOwn(const Expr& call, const Context& context);
Sequence callDynamically(const Expr& call, const Context& context);
// The first operand of a DynamicCall or a PartialCall, once it is known to take the others.
Item calleeOf(const Expr& call, const Context& context);
Sequence callFunction(Run& run, const Item& function, Sequence* arguments, size_t count);
size_t arityOf(const Item& function);

// function_items.cpp
// Absent if there is none.
Item functionNamed(const QName& name, uint64_t arity, const Context& context);
Item applyPartially(const Expr& call, const Context& context);
// A function that has the signature of `type`, and converts what passes through it.
Item coerced(const Item& function, const SequenceType& type);

// closure.cpp
Item makeClosure(const Expr& function, const Context& context);

// conversion.cpp
// Whose value it is, for a message. `index` is a parameter's, from 0, or kResult.
struct Role {
  static constexpr size_t kResult = SIZE_MAX;
  static constexpr size_t kOption = SIZE_MAX - 1;

  const QName* name;  // of the function, if it has one; or of the option
  size_t index;
};
// Applies the function conversion rules, or throws.
void convert(Sequence& value, const SequenceType& type, Run& run, Role role);
// The part of them that is for one atomic value. It leaves one that cannot be converted as it is.
Item convertAtom(const Item& atom, const SequenceType& type);

}  // namespace luxml::xpath3
