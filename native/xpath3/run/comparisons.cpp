// =, eq, is, and their kin.
#include "datatypes/strings.h"
#include "xpath3/operators/text.h"
#include "xpath3/run/run.h"
#include "xpath3/run/text_index.h"

namespace luxml::xpath3 {
namespace {

bool comparePair(const Item& a, const Expr& comparison, const Item& b, Run& run) {
  run.at = &comparison;
  const StaticContext& settings = run.query.context;
  return (settings.isCompatible ? compareCompatibly : compareGenerally)(a, comparison.comparison, b, run.collation,
                                                                        settings.namespaces);
}

// The commonest predicate, as in [@id = "x"], reads each value where it lies.
bool compareNodesWithText(const Expr& nodes, bool wantsEqual, std::string_view text, const Context& context) {
  return visit(nodes, context, [&](const Item& node) {
    const char* stored = search::storedValue(node.node());
    return wantsEqual ==
           (stored ? equals(stored, text) : search::joinedValueEquals(*node.node().node, text, context.run.deadline));
  });
}

const TextIndex* indexOfValues(const Expr& once, const Sequence& items, const Context& context) {
  return TextIndex::in(context.slots[once.slot + 2], items.size(), [&](TextIndex& index) {
    const auto add = [&](const Item& atom) { return !TextIndex::takes(atom) || (index.add(atom, 0), false); };
    return !items.any(context.run.deadline,
                      [&](const Item& item) { return item.is(kFunctions) || visitAtoms(item, context.run, add); });
  });
}

// One operand is listed, and the other is searched only as far as is needed.
[[gnu::noinline]] bool compareWithListed(const Expr& comparison, const Context& context) {
  Run& run = context.run;
  const size_t side = comparison[0].kind == Expr::Kind::Once && comparison[1].kind != Expr::Kind::Once ? 0 : 1;
  const Expr& listed = comparison[side];
  Sequence values = evaluate(listed, context);
  const bool isEquality = comparison.comparison == Comparison::Equal;
  const TextIndex* index = isEquality && listed.kind == Expr::Kind::Once && run.collation.isByCodepoint()
                               ? indexOfValues(listed, values, context)
                               : nullptr;
  bool isAtomised = false;
  return visitAtoms(comparison[1 - side], context, [&](const Item& atom) {
    if (index && TextIndex::takes(atom)) return index->has(atom.text());
    if (values.isRange() && isEquality && atom.isSmallInteger())
      return atom.integer() >= values.at(0).integer() && atom.integer() <= values.at(values.size() - 1).integer();
    run.at = &listed;
    if (!std::exchange(isAtomised, true)) values = atomised(values, run);
    return values.any(run.deadline, [&](const Item& value) {
      return side == 1 ? comparePair(atom, comparison, value, run) : comparePair(value, comparison, atom, run);
    });
  });
}

// In XPath 1.0, a boolean on one side makes the other a boolean too.
[[gnu::noinline]] bool compareAsVersionOne(const Expr& comparison, const Context& context) {
  Run& run = context.run;
  Sequence left = evaluate(comparison[0], context);
  Sequence right = evaluate(comparison[1], context);
  run.at = &comparison;
  if (left.only().type() == Type::Boolean || right.only().type() == Type::Boolean) {
    left = Item::ofBoolean(booleanOf(left));
    right = Item::ofBoolean(booleanOf(right));
  }
  right = atomised(right, run);
  return atomised(left, run).any(run.deadline, [&](const Item& a) {
    return right.any(run.deadline, [&](const Item& b) { return comparePair(a, comparison, b, run); });
  });
}

[[gnu::noinline]] bool compareAtoms(const Expr& comparison, const Context& context) {
  const Item a = atomOf(comparison[0], context);
  const Item b = atomOf(comparison[1], context);
  return !a.isAbsent() && !b.isAbsent() && comparePair(a, comparison, b, context.run);
}

Item nodeOf(const Expr& operand, const Context& context) {
  const Sequence value = evaluate(operand, context);
  context.run.at = &operand;
  if (!value.empty() && !value.only().isNode()) failFound("XPTY0004", describe(value), "one node at most");
  return value.only();
}

}  // namespace

bool compareSequences(const Expr& comparison, const Context& context) {
  const Expr& left = comparison[0];
  const Expr& right = comparison[1];
  if (right.kind == Expr::Kind::Literal && right.value.type() == Type::String && left.traits.types == kNodes &&
      comparison.comparison <= Comparison::NotEqual && context.run.collation.isByCodepoint()) {
    return compareNodesWithText(left, comparison.comparison == Comparison::Equal, right.value.text(), context);
  }
  if (context.run.query.context.isCompatible) return compareAsVersionOne(comparison, context);
  const auto isOneAtom = [](const Expr& expr) {
    return expr.traits.isAtMostOne && (expr.traits.types & kFunctions) == 0;
  };
  return isOneAtom(left) && isOneAtom(right) ? compareAtoms(comparison, context)
                                             : compareWithListed(comparison, context);
}

Item compareSingles(const Expr& comparison, const Context& context) {
  const auto operandOf = comparison.kind == Expr::Kind::NodeComparison ? nodeOf : atomOf;
  const Item a = operandOf(comparison[0], context);
  const Item b = operandOf(comparison[1], context);
  if (a.isAbsent() || b.isAbsent()) return {};
  context.run.at = &comparison;
  if (!a.isNode()) return Item::ofBoolean(compareValues(a, comparison.comparison, b, context.run.collation));
  const Ordering ordering = isSameNode(a, b) ? Ordering::Same : precedes(a, b) ? Ordering::Less : Ordering::Greater;
  return Item::ofBoolean(satisfies(ordering, comparison.comparison));
}

}  // namespace luxml::xpath3
