#include "xpath3/compile/hoist.h"

#include "xpath3/compile/traits.h"

namespace luxml::xpath3 {
namespace {

// For the query, or for one inline function. A scope is an expression that binds a variable or the focus for its second
// operand. Expr::scopesRead has a bit for each scope around it whose binding it reads, by that scope's depth.
class Hoister {
 public:
  Hoister(Query& query, StackGuard& stack, uint32_t& slotCount) : query_(query), stack_(stack), slotCount_(slotCount) {}

  void run(Expr*& root) {
    findScopesRead(*root);
    hoist(root, false);
  }

 private:
  using Kind = Expr::Kind;
  struct Scope {
    Expr* owner;
    bool isLoop;
  };
  // Stands for every depth from its own on.
  static constexpr size_t kTooDeep = 63;
  static constexpr size_t kNoLoop = SIZE_MAX;

  static uint64_t bitOf(size_t depth) { return uint64_t{1} << std::min(depth, kTooDeep); }
  static bool isScope(const Expr& expr) {
    return setsFocus(expr) || (expr.kind >= Kind::Let && expr.kind <= Kind::Every);
  }

  template <typename Visit>
  void forEachOperand(Expr& expr, const Visit& visit) {
    for (size_t i = 0; i < expr.operands.size(); i++) {
      const bool isInside = i == 1 && isScope(expr);
      if (isInside)
        scopes_.push_back(
            {&expr, expr.kind != Kind::Let && expr.plan != Expr::Plan::Nth && !expr[0].traits.isAtMostOne});
      visit(expr.operands[i]);
      if (isInside) scopes_.pop_back();
    }
  }

  void findScopesRead(Expr& expr) {
    const StackGuard::Level level(stack_);
    if (expr.kind == Kind::InlineFunction)
      return Hoister(query_, stack_, expr.function->slotCount).run(expr.operands[0]);
    forEachOperand(expr, [&](Expr* operand) {
      findScopesRead(*operand);
      expr.scopesRead |= operand->scopesRead;
    });
    if (scopes_.size() < kTooDeep) expr.scopesRead &= bitOf(scopes_.size()) - 1;
    // The root is no part of this: a Once sees for itself whether that is still the same.
    bool readsFocus = (expr.traits.uses & ~kUsesRoot) != 0;
    for (size_t depth = scopes_.size(); depth-- > 0;) {
      const Expr* owner = scopes_[depth].owner;
      if (owner == expr.binder || (setsFocus(*owner) && std::exchange(readsFocus, false)))
        expr.scopesRead |= bitOf(depth);
    }
  }

  // The depth of the outermost loop that changes nothing that `expr` reads.
  size_t loopOutside(const Expr& expr) const {
    for (size_t depth = 0; depth < std::min(scopes_.size(), kTooDeep) && expr.traits.isPure; depth++) {
      if (scopes_[depth].isLoop && expr.scopesRead < bitOf(depth)) return depth;
    }
    return kNoLoop;
  }

  static bool isEquality(const Expr& expr) {
    return (expr.kind == Kind::GeneralComparison || expr.kind == Kind::ValueComparison) &&
           expr.comparison == Comparison::Equal;
  }

  // Notes in `slot` which side of the comparison is the key.
  bool isJoin(Expr& filter) const {
    if (filter.kind != Kind::Filter || filter.plan != Expr::Plan::Streamed || !isEquality(filter[1])) return false;
    const size_t loop = loopOutside(filter[0]);
    if (loop == kNoLoop || filter[0].traits.isAtMostOne || !filter[1].traits.isPure || scopes_.size() >= kTooDeep)
      return false;
    filter.slot = filter[1][0].traits.uses != 0 ? 0 : 1;
    return filter[1][1 - filter.slot].traits.uses == 0 &&
           (filter[1][filter.slot].scopesRead & ~bitOf(scopes_.size())) < bitOf(loop);
  }

  // With `isSearched` even a variable gets a Once, which is where its index is kept.
  void hoist(Expr*& expr, bool isSearched) {
    const StackGuard::Level level(stack_);
    if (expr->kind == Kind::InlineFunction) return;
    const bool isCostly = !expr->operands.empty() || expr->kind == Kind::Step || expr->kind == Kind::FunctionReference;
    const size_t loop = isCostly || (isSearched && !expr->traits.isAtMostOne) ? loopOutside(*expr) : kNoLoop;
    if (loop == kNoLoop) return hoistOperands(*expr);
    // What lies inside is evaluated once for each start of that loop anyway.
    const std::vector<Scope> around = scopes_;
    for (size_t depth = loop; depth < scopes_.size(); depth++) scopes_[depth].isLoop = false;
    hoistOperands(*expr);
    scopes_ = around;
    expr = query_.make(Kind::Once, expr->offset, {expr});
    inferTraits(*expr);
    expr->slot = std::exchange(slotCount_, slotCount_ + 3);
    scopes_[loop].owner->onceSlots.push_back(expr->slot);
  }

  void hoistOperands(Expr& expr) {
    const bool joins = isJoin(expr);
    const bool searches = expr.kind == Kind::GeneralComparison && isEquality(expr);
    forEachOperand(expr, [&](Expr*& operand) { hoist(operand, searches || (joins && operand == expr.operands[0])); });
    if (joins && expr[0].kind == Kind::Once && expr[1].kind != Kind::Once) expr.plan = Expr::Plan::Indexed;
  }

  Query& query_;
  StackGuard& stack_;
  uint32_t& slotCount_;
  std::vector<Scope> scopes_;
};

}  // namespace

void hoistInvariants(Query& query, StackGuard& stack) { Hoister(query, stack, query.slotCount).run(query.root); }

}  // namespace luxml::xpath3
