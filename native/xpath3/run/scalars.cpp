// Arithmetic, ranges and casts.
#include <cmath>

#include "datatypes/strings.h"
#include "xpath3/operators/cast.h"
#include "xpath3/operators/instances.h"
#include "xpath3/operators/text.h"
#include "xpath3/run/run.h"

namespace luxml::xpath3 {
namespace {

// Gives whether there is a second.
bool findFirstAtom(const Expr& operand, const Context& context, Item& first) {
  return visitAtoms(operand, context, [&](const Item& atom) {
    if (!first.isAbsent()) return true;
    first = atom;
    return false;
  });
}

// As XPath 1.0 has it: the first value as a double, and NaN for none.
Item compatibleOperand(const Expr& operand, const Context& context) {
  Item first;
  findFirstAtom(operand, context, first);
  if (first.is(kDurations | kMoments)) return first;
  return Item::ofDouble(first.isAbsent() ? NAN : numberOf(first));
}

Item operandOf(const Expr& operand, const Context& context) {
  return context.run.query.context.isCompatible ? compatibleOperand(operand, context) : atomOf(operand, context);
}

Item boundOf(const Expr& operand, const Context& context) {
  Item bound;
  if (context.run.query.context.isCompatible) {
    findFirstAtom(operand, context, bound);
  } else {
    bound = atomOf(operand, context);
  }
  context.run.at = &operand;
  if (bound.type() == Type::UntypedAtomic) return cast(bound, Type::Integer);
  if (!bound.isAbsent() && !bound.is(kIntegers))
    failFound("XPTY0004", describe(bound), "an xs:integer to count from or to");
  return bound;
}

// Gives the code of the error, or null.
const char* tryCastAs(const Item& atom, const SequenceType& type, bool isList, const Run& run, Sequence& out) {
  const bool isUnion = type.types == kNumbers;
  Item result = atom;
  if (!isList) {
    if (type.types == 0) return "FORG0001";
    const char* code =
        isUnion && atom.is(kNumbers) ? nullptr : tryCast(atom, type.target, result, &run.query.context.namespaces);
    out = std::move(result);
    return code;
  }
  if (!atom.is(kPlainTexts)) return "XPTY0004";
  std::string_view rest = atom.text();
  for (std::string_view word = takeWord(rest); !word.empty(); word = takeWord(rest)) {
    if (const char* code = tryCast(atom.withText(word), type.target, result)) return code;
    out.add(result);
  }
  return out.empty() ? "FORG0001" : nullptr;
}

}  // namespace

Item atomOf(const Expr& operand, const Context& context) {
  if (operand.kind == Expr::Kind::Literal) return operand.value;
  if (operand.traits.isAtMostOne && (operand.traits.types & ~kAtomics) == 0) return evaluate(operand, context).only();
  Item first;
  if (!findFirstAtom(operand, context, first)) return first;
  context.run.at = &operand;
  failFound("XPTY0004", describe(first) + " and more values", "one at most; choose one with [1], or use `for`");
}

Sequence evaluateArithmetic(const Expr& expr, const Context& context) {
  const Item left = operandOf(expr[0], context);
  if (left.isAbsent()) return {};
  if (expr.kind != Expr::Kind::Arithmetic) {
    context.run.at = &expr;
    return expr.kind == Expr::Kind::Minus ? negated(left) : asNumber(left);
  }
  const Item right = operandOf(expr[1], context);
  context.run.at = &expr;
  return right.isAbsent() ? right : calculate(left, expr.arithmetic, right, context.run);
}

Sequence evaluateRange(const Expr& expr, const Context& context) {
  Item first = boundOf(expr[0], context);
  const Item last = boundOf(expr[1], context);
  if (first.isAbsent() || last.isAbsent()) return {};
  context.run.at = &expr;
  const Item one = Item::ofInteger(1);
  const Item size =
      calculate(calculate(last, Arithmetic::Subtract, first, context.run), Arithmetic::Add, one, context.run);
  if (size.decimal().sign() <= 0) return {};
  if (first.isSmallInteger() && last.isSmallInteger() && size.isSmallInteger())
    return Sequence::range(first.integer(), size.integer());
  constexpr int64_t kMostLargeIntegers = 1 << 20;
  if (size.decimal().compare(kMostLargeIntegers) > 0)
    failLimit("found a long range beyond 64 bits, expected at most a million such integers");
  Sequence items = first.withType(Type::Integer);
  for (int64_t count = 1; count < size.integer(); count++)
    items.add(first = calculate(first, Arithmetic::Add, one, context.run));
  return items;
}

Sequence castAs(const Item& atom, const SequenceType& type, bool isList, Run& run) {
  if (atom.isAbsent()) {
    if (type.allowsNone) return {};
    failFound("XPTY0004", describe(atom), "a value to cast; write " + type.text + "? to allow none");
  }
  Sequence result;
  const char* code = tryCastAs(atom, type, isList, run, result);
  if (!code) return result;
  if (isList || type.types == 0) failFound(code, describe(atom), (isList ? "a list of " : "a valid ") + type.text);
  return cast(atom, type.target, &run.query.context.namespaces);
}

Sequence evaluateCast(const Expr& expr, const Context& context) {
  const Item atom = atomOf(expr[0], context);
  context.run.at = &expr;
  if (atom.is(kTexts)) context.run.deadline.spendOnText(atom.text().size());
  return castAs(atom, expr.type, expr.isListCast, context.run);
}

bool isCastable(const Expr& expr, const Context& context) {
  Item atom;
  if (findFirstAtom(expr[0], context, atom)) return false;
  if (atom.is(kTexts)) context.run.deadline.spendOnText(atom.text().size());
  Sequence result;
  return atom.isAbsent() ? expr.type.allowsNone : !tryCastAs(atom, expr.type, expr.isListCast, context.run, result);
}

Sequence evaluateTreat(const Expr& expr, const Context& context) {
  Sequence value = evaluate(expr[0], context);
  context.run.at = &expr;
  if (!isInstance(value, expr.type, context.run))
    failFound("XPDY0050", describeMisfit(value, expr.type, context.run), expr.type.text);
  return value;
}

}  // namespace luxml::xpath3
