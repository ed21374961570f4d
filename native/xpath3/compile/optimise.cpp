#include "xpath3/compile/optimise.h"

#include "xpath3/compile/traits.h"

namespace luxml::xpath3 {
namespace {

class Optimiser {
 public:
  Optimiser(Query& query, StackGuard& stack) : query_(query), stack_(stack) {}

  Expr* rewrite(Expr* expr, TypeSet focusTypes) {
    const StackGuard::Level level(stack_);
    for (size_t i = 0; i < expr->operands.size(); i++) {
      const TypeSet inner = expr->kind == Kind::InlineFunction ? kItems
                            : i == 0 || !setsFocus(*expr)      ? focusTypes
                            : expr->kind == Kind::Path         ? kNodes
                                                               : (*expr)[0].traits.types;
      expr->operands[i] = rewrite(expr->operands[i], inner);
    }
    if (expr->kind == Kind::Call) specialiseCall(*expr);
    inferTraits(*expr, focusTypes);
    switch (expr->kind) {
      case Kind::Path: return planPath(expr);
      case Kind::Filter: return planFilter(expr);
      case Kind::Reversed: return planReversed(expr);
      default: relaxOperands(*expr); return expr;
    }
  }

 private:
  using Kind = Expr::Kind;
  using Plan = Expr::Plan;
  using Axis = search::Axis;
  // What the user of some nodes needs of them, where it does not need their order.
  enum class Need : bool { EachOnce, EachAtLeastOnce };

  static bool readsPositions(const Expr& expr) { return (expr.traits.uses & (kUsesPosition | kUsesSize)) != 0; }
  static bool isPositional(const Expr& predicate) {
    return readsPositions(predicate) || (predicate.traits.types & kNumbers) != 0;
  }
  static bool isPlainFilter(const Expr& expr) { return expr.kind == Kind::Filter && expr.plan == Plan::Streamed; }
  static bool isOnAxis(const Expr& expr, std::initializer_list<Axis> axes) {
    const Expr* step = stepOf(expr);
    return step && std::find(axes.begin(), axes.end(), step->axis) != axes.end();
  }

  void specialiseCall(Expr& call) const {
    constexpr std::pair<std::string_view, Kind> kSpecial[] = {
        {"boolean", Kind::Boolean}, {"not", Kind::Not},      {"exists", Kind::Exists},
        {"empty", Kind::Empty},     {"count", Kind::Count},  {"position", Kind::Position},
        {"last", Kind::Last},       {"true", Kind::Literal}, {"false", Kind::Literal}};
    for (const auto& [name, kind] : kSpecial) {
      if (call.name.local == name && call.name.uri == kFunctionNamespace) call.kind = kind;
    }
    const StaticContext& settings = query_.context;
    if (call.operands.size() == 2 && settings.defaultCollation == kCodepointCollation && !settings.isCompatible) {
      if (call.name.local == "contains" && call.name.uri == kFunctionNamespace) call.kind = Kind::Contains;
      if (call.name.local == "starts-with") call.kind = Kind::StartsWith;
      if (call.name.local == "ends-with") call.kind = Kind::EndsWith;
    }
    if (call.kind == Kind::Literal) call.value = Item::ofBoolean(call.name.local == "true");
  }

  void relaxOperands(Expr& expr) {
    const bool relaxesAll = expr.kind == Kind::Or || expr.kind == Kind::And || expr.kind == Kind::GeneralComparison;
    const bool relaxesFirst = (expr.kind >= Kind::Boolean && expr.kind <= Kind::Count) || expr.kind == Kind::If ||
                              expr.kind == Kind::Some || expr.kind == Kind::Every;
    for (size_t i = 0; i < (relaxesAll ? expr.operands.size() : relaxesFirst ? 1 : 0); i++)
      relax(expr.operands[i], expr.kind == Kind::Count ? Need::EachOnce : Need::EachAtLeastOnce);
  }

  void relax(Expr*& expr, Need need) {
    const StackGuard::Level level(stack_);
    if (!isOnlyNodes(*expr)) return;
    if (expr->kind == Kind::Reversed) {
      expr = expr->operands[0];
    } else if (isPlainFilter(*expr)) {
      relax(expr->operands[0], need);
    } else if (expr->kind == Kind::Union && need == Need::EachAtLeastOnce) {
      if (!std::all_of(expr->operands.begin(), expr->operands.end(), [](const Expr* one) { return isOnlyNodes(*one); }))
        return;
      expr->kind = Kind::Sequence;
      for (Expr*& operand : expr->operands) relax(operand, need);
    } else if (expr->kind == Kind::Path && expr->plan != Plan::FromAll && !readsPositions((*expr)[1])) {
      const bool reachesEachOnce = isOnAxis((*expr)[1], {Axis::Child, Axis::Attribute, Axis::Namespace, Axis::Self});
      if ((*expr)[0].traits.isAtMostOne) relax(expr->operands[1], need);
      // Nodes on the left that repeat would make it repeat more and more along a path.
      if (!reachesEachOnce || !(*expr)[0].traits.isOrdered) return;
      expr->plan = Plan::Streamed;
      relax(expr->operands[0], Need::EachOnce);
    }
  }

  // Moves a filter that does not count positions from `outer`'s last operand to around `outer`.
  template <typename PlanOuter>
  Expr* filterAfter(Expr* outer, const PlanOuter& planOuter) {
    const StackGuard::Level level(stack_);
    Expr* filter = outer->operands.back();
    outer->operands.back() = filter->operands[0];
    inferTraits(*outer);
    filter->operands[0] = planOuter(outer);
    inferTraits(*filter);
    return filter;
  }

  Expr* planReversed(Expr* reversed) {
    if ((*reversed)[0].traits.isAtMostOne) return reversed->operands[0];
    if (!isPlainFilter((*reversed)[0])) return reversed;
    return filterAfter(reversed, [this](Expr* inner) { return planReversed(inner); });
  }

  Expr* planPath(Expr* path) {
    Expr* left = path->operands[0];
    Expr* right = path->operands[1];
    if (isPlainFilter(*right) && isOnlyNodes(*right))
      return filterAfter(path, [this](Expr* inner) { return planPath(inner); });
    // //a is /descendant::a.
    if (right->kind == Kind::Step && right->axis == Axis::Child && left->kind == Kind::Path &&
        (*left)[1].kind == Kind::Step && (*left)[1].axis == Axis::DescendantOrSelf &&
        (*left)[1].type.nodeKind == NodeKind::Any) {
      right->axis = Axis::Descendant;
      inferTraits(*right);
      path->operands[0] = left = left->operands[0];
      inferTraits(*path);
    }
    const Traits& from = left->traits;
    const bool keepsOrder =
        isOnlyNodes(*right) && right->traits.isOrdered &&
        (from.isAtMostOne || (from.isOrdered && ((from.isFlat && staysBelow(*right)) ||
                                                 isOnAxis(*right, {Axis::Attribute, Axis::Namespace, Axis::Self}))));
    Expr* step = right->kind == Kind::Reversed ? right->operands[0] : right;
    if (keepsOrder || (right->traits.types & kNodes) == 0) {
      path->plan = Plan::Streamed;
    } else if (step->kind == Kind::Step && !(step->axis == Axis::Child && from.isOrdered)) {
      path->operands[1] = step;
      path->plan = Plan::FromAll;
    } else if (from.isOrdered && staysBelow(*right)) {
      path->plan = Plan::Downward;
    }
    return path;
  }

  // [position() = n] is [n].
  static Expr* positionIn(Expr* predicate) {
    const bool compares = predicate->kind == Kind::GeneralComparison || predicate->kind == Kind::ValueComparison;
    if (!compares || predicate->comparison != Comparison::Equal || (*predicate)[0].kind != Kind::Position)
      return predicate;
    const Traits& other = (*predicate)[1].traits;
    return other.isAtMostOne && (other.types & ~kIntegers) == 0 ? predicate->operands[1] : predicate;
  }

  Expr* planFilter(Expr* filter) {
    Expr* predicate = filter->operands[1] = positionIn(filter->operands[1]);
    // In [a and b] as [a][b], each half can be kept or indexed by itself.
    constexpr size_t kFewConditions = 8;
    const std::vector<Expr*>& conditions = predicate->operands;
    if (predicate->kind == Kind::And && conditions.size() <= kFewConditions &&
        std::none_of(conditions.begin(), conditions.end(), [](const Expr* one) { return isPositional(*one); })) {
      Expr* base = filter->operands[0];
      for (Expr* condition : conditions)
        base = planFilter(query_.make(Kind::Filter, filter->offset, {base, condition}));
      return base;
    }
    if (!isPositional(*predicate)) {
      filter->plan = Plan::Streamed;
      relax(filter->operands[1], Need::EachAtLeastOnce);
    } else if (predicate->kind == Kind::Last) {
      filter->plan = Plan::LastOne;
    } else if (predicate->traits.uses == 0 && predicate->traits.isPure) {
      filter->plan = Plan::Nth;
    }
    inferTraits(*filter);
    return filter;
  }

  Query& query_;
  StackGuard& stack_;
};

}  // namespace

void optimise(Query& query, StackGuard& stack) { query.root = Optimiser(query, stack).rewrite(query.root, kItems); }

}  // namespace luxml::xpath3
