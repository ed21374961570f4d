#include "xpath3/compile/calls_first.h"

namespace luxml::xpath3 {
namespace {

class CallLifter {
 public:
  CallLifter(Query& query, StackGuard& stack) : query_(query), stack_(stack) {}

  // `function` is null where nothing can be resumed.
  void lift(Expr*& expr, FunctionBody* function) {
    const StackGuard::Level level(stack_);
    if (expr->kind == Kind::InlineFunction) return lift(expr->operands[0], expr->function.get());
    for (size_t i = 0; i < expr->operands.size(); i++)
      lift(expr->operands[i], roleOf(*expr, i) == Role::Other ? nullptr : function);
    if (!function) return;
    if ((expr->kind == Kind::Or || expr->kind == Kind::And) && hasResumableOperand(*expr)) {
      expr = asConditions(*expr, *function);
    } else {
      expr = withCallsBound(expr, *function);
    }
  }

 private:
  using Kind = Expr::Kind;
  // An Eager operand is always evaluated, once and in its parent's context. The machine itself evaluates a Resumed one.
  enum class Role : uint8_t { Eager, Resumed, Other };

  static Role roleOf(const Expr& expr, size_t index) {
    switch (expr.kind) {
      case Kind::Let:
      case Kind::Or:
      case Kind::And: return Role::Resumed;
      case Kind::If:
      case Kind::For:
      case Kind::SimpleMap: return index == 0 ? Role::Eager : Role::Resumed;
      case Kind::Some:
      case Kind::Every:
      case Kind::Path:
      case Kind::Filter:
      case Kind::Lookup: return index == 0 ? Role::Eager : Role::Other;
      default: return Role::Eager;
    }
  }

  static bool hasResumableOperand(const Expr& expr) {
    return std::any_of(expr.operands.begin(), expr.operands.end(),
                       [](const Expr* operand) { return operand->isResumable; });
  }

  Expr* withCallsBound(Expr* expr, FunctionBody& function) {
    Expr* outermost = expr;
    for (size_t i = expr->operands.size(); i-- > 0;) {
      Expr*& operand = expr->operands[i];
      if (!operand->isResumable || roleOf(*expr, i) != Role::Eager) continue;
      outermost = query_.make(Kind::Let, operand->offset, {operand, outermost});
      outermost->isResumable = true;
      operand = query_.make(Kind::Variable, operand->offset);
      outermost->slot = operand->slot = function.slotCount++;
    }
    expr->isResumable = expr->kind == Kind::DynamicCall || hasResumableOperand(*expr);
    return outermost;
  }

  // `a or b` is `if (a) then true() else if (b) then true() else false()`.
  Expr* asConditions(const Expr& chain, FunctionBody& function) {
    const bool isOr = chain.kind == Kind::Or;
    Expr* rest = query_.makeLiteral(chain.offset, Item::ofBoolean(!isOr));
    for (size_t i = chain.operands.size(); i-- > 0;) {
      Expr* decided = query_.makeLiteral(chain.offset, Item::ofBoolean(isOr));
      rest = withCallsBound(
          query_.make(Kind::If, chain.offset, {chain.operands[i], isOr ? decided : rest, isOr ? rest : decided}),
          function);
    }
    return rest;
  }

  Query& query_;
  StackGuard& stack_;
};

}  // namespace

void putCallsFirst(Query& query, StackGuard& stack) { CallLifter(query, stack).lift(query.root, nullptr); }

}  // namespace luxml::xpath3
