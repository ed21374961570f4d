// Calling functions.
#include "datatypes/strings.h"
#include "xpath3/operators/text.h"
#include "xpath3/run/call.h"

namespace luxml::xpath3 {
namespace {

void checkArity(const Item& function, size_t count) {
  if (arityOf(function) != count)
    failFound("XPTY0004", std::to_string(count) + " argument(s) for " + describe(function),
              std::to_string(arityOf(function)));
}

// Nodes are atomised as they are found, and so are never listed.
Sequence argumentFor(const SequenceType& type, const Expr& operand, const Context& context) {
  if (!type.isAtomic() || !isLazy(operand) || context.run.query.context.isCompatible) return evaluate(operand, context);
  Sequence atoms;
  visitAtoms(operand, context, [&](const Item& atom) {
    context.run.at = &operand;
    atoms.add(convertAtom(atom, type));
    return false;
  });
  return atoms;
}

// Most functions take time in step with their arguments, but for those of a sequence, which count their own.
void spendOnArgument(const Sequence& argument, Run& run) {
  run.deadline.spendOnText(argument.only().is(kTexts) ? argument.only().text().size() : 0);
}

// The view points into `holder` or `scratch`.
std::string_view textArgument(const Expr& call, size_t index, const Context& context, Sequence& holder,
                              std::string& scratch) {
  if (call[index].kind == Expr::Kind::Literal && call[index].value.is(kTexts)) return call[index].value.text();
  visit(call[index], context, addTo(holder));
  if (holder.only().isNode()) return search::stringValueOf(holder.only().node(), scratch, context.run.deadline);
  context.run.at = &call[index];
  convert(holder, call.builtin->parameter(index), context.run, {&call.builtin->name, index});
  spendOnArgument(holder, context.run);
  return holder.empty() ? "" : holder.only().text();
}

}  // namespace

bool testText(const Expr& call, const Context& context) {
  std::array<Sequence, 2> holders;
  std::array<std::string, 2> scratch;
  const std::string_view text = textArgument(call, 0, context, holders[0], scratch[0]);
  const std::string_view part = textArgument(call, 1, context, holders[1], scratch[1]);
  if (call.kind == Expr::Kind::Contains) return findPart(text, part) != std::string_view::npos;
  return call.kind == Expr::Kind::StartsWith ? startsWith(text, part) : endsWith(text, part);
}

size_t arityOf(const Item& function) { return function.type() == Type::Function ? function.as<Function>().arity() : 1; }

Sequence callBuiltin(const Expr& expr, const Context& context) {
  Run& run = context.run;
  const StackGuard::Level level(run.stack);
  const Builtin& builtin = *expr.builtin;
  const size_t count = expr.operands.size();
  Arguments arguments(count);
  for (size_t i = 0; i < count; i++) {
    arguments[i] = argumentFor(builtin.parameter(i), expr[i], context);
    run.at = &expr[i];
    convert(arguments[i], builtin.parameter(i), run, {&builtin.name, i});
    spendOnArgument(arguments[i], run);
  }
  run.at = &expr;
  Call call{context, arguments.data(), count};
  return builtin.implementation(call);
}

Sequence callOwn(const Expr& call, const Context& context) {
  const size_t count = call.operands.size() + 1;
  Arguments arguments(count);
  arguments[0] = Item::ofInteger(call.slot);
  for (size_t i = 1; i < count; i++) arguments[i] = evaluate(call[i - 1], context);
  context.run.at = &call;
  return context.run.ask(Question::Call, arguments.data(), count);
}

Item calleeOf(const Expr& call, const Context& context) {
  const Sequence callee = evaluate(call[0], context);
  context.run.at = &call;
  if (!callee.only().is(kFunctions)) failFound("XPTY0004", describe(callee), "one function to call");
  checkArity(callee.only(), call.operands.size() - 1);
  return callee.only();
}

Sequence callDynamically(const Expr& call, const Context& context) {
  const Item function = calleeOf(call, context);
  const size_t count = call.operands.size() - 1;
  Arguments arguments(count);
  for (size_t i = 0; i < count; i++) arguments[i] = evaluate(call[i + 1], context);
  context.run.at = &call;
  return callFunction(context.run, function, arguments.data(), count);
}

Sequence callFunction(Run& run, const Item& function, Sequence* arguments, size_t count) {
  const StackGuard::Level level(run.stack, 3);
  run.deadline.spend();
  checkArity(function, count);
  if (function.type() != Type::Function) return lookUp(function, std::move(arguments[0]), run);
  for (size_t i = 0; i < count; i++) spendOnArgument(arguments[i], run);
  const Expr* caller = run.at;
  Sequence result = function.as<Function>().call(run, arguments);
  run.at = caller;
  return result;
}

}  // namespace luxml::xpath3
