#include "xpath3/compile/traits.h"

namespace luxml::xpath3 {
namespace {

void inferOfStep(const Expr& step, Traits& traits) {
  using search::Axis;
  const Axis axis = step.axis;
  traits.types = kNodes;
  traits.uses = kUsesItem;
  traits.isOrdered = !search::isReverse(axis);
  traits.isAtMostOne =
      axis == Axis::Self || axis == Axis::Parent || (axis == Axis::Attribute && step.type.uri && step.type.local);
  traits.isFlat = axis == Axis::Child || axis == Axis::Attribute || axis == Axis::Namespace ||
                  axis == Axis::FollowingSibling || axis == Axis::PrecedingSibling;
}

void inferOfPath(const Expr& path, Traits& traits) {
  const Traits& left = path[0].traits;
  const Traits& right = path[1].traits;
  traits.types = right.types;
  traits.isAtMostOne = left.isAtMostOne && right.isAtMostOne;
  if (path.kind == Expr::Kind::SimpleMap) return;
  traits.isOrdered = isOnlyNodes(path[1]);
  traits.isFlat = right.isFlat && (left.isAtMostOne || (left.isFlat && staysBelow(path[1])));
}

void inferOfCall(const Expr& call, Traits& traits) {
  const Builtin& builtin = *call.builtin;
  const bool isReference = call.kind == Expr::Kind::FunctionReference;
  traits.types = isReference ? kFunctions : builtin.signature.result.types;
  traits.isAtMostOne = isReference || !builtin.signature.result.allowsMany;
  if (builtin.traits & Builtin::kIsImpure) traits.isPure = false;
  if (builtin.traits & Builtin::kReadsFocus) traits.uses |= kUsesItem | kUsesPosition | kUsesSize;
  if (isReference && builtin.lastDefault != Builtin::Default::Nothing) traits.uses |= kUsesItem;
}

void takeValue(const Traits& from, Traits& traits) {
  traits = {from.types, from.isAtMostOne, from.isOrdered, from.isFlat, traits.isPure, traits.uses};
}

void inferValue(const Expr& expr, TypeSet focusTypes, Traits& traits) {
  using Kind = Expr::Kind;
  const auto one = [&](TypeSet types, uint8_t uses = 0) {
    traits.types = types;
    traits.isAtMostOne = true;
    traits.uses |= uses;
  };
  switch (expr.kind) {
    case Kind::Literal: return one(setOf(expr.value.type()));
    case Kind::ContextItem: return one(focusTypes, kUsesItem);
    case Kind::Root: return one(kNodes, kUsesRoot);
    case Kind::Position: return one(kIntegers, kUsesPosition);
    case Kind::Last: return one(kIntegers, kUsesSize);
    case Kind::Count: return one(kIntegers);
    case Kind::Step: return inferOfStep(expr, traits);
    case Kind::Path:
    case Kind::SimpleMap: return inferOfPath(expr, traits);
    case Kind::Call: return inferOfCall(expr, traits);
    case Kind::FunctionReference: return expr.builtin ? inferOfCall(expr, traits) : one(kFunctions);
    case Kind::Variable:
      if (!expr.binder) return;
      return expr.binder->kind == Kind::Let ? takeValue((*expr.binder)[0].traits, traits)
                                            : one((*expr.binder)[0].traits.types);
    case Kind::Let: return takeValue(expr[1].traits, traits);
    case Kind::Once:
    case Kind::Treat: return takeValue(expr[0].traits, traits);
    case Kind::Filter:
      takeValue(expr[0].traits, traits);
      if (expr.plan == Expr::Plan::LastOne || (expr.plan == Expr::Plan::Nth && (expr[1].traits.types & ~kNumbers) == 0))
        traits.isAtMostOne = true;
      return;
    case Kind::For: traits.types = expr[1].traits.types; return;
    case Kind::If:
      traits.types = expr[1].traits.types | expr[2].traits.types;
      traits.isAtMostOne = expr[1].traits.isAtMostOne && expr[2].traits.isAtMostOne;
      return;
    case Kind::Sequence:
      traits.types = 0;
      for (const Expr* operand : expr.operands) traits.types |= operand->traits.types;
      return;
    case Kind::Reversed:
    case Kind::Union:
    case Kind::Intersect:
    case Kind::Except:
      traits.types = kNodes;
      traits.isOrdered = true;
      return;
    case Kind::Range: traits.types = kIntegers; return;
    case Kind::Arithmetic:
      return one(((expr[0].traits.types | expr[1].traits.types) & ~kNumbers) == 0 ? kNumbers
                                                                                  : kNumbers | kDurations | kMoments);
    case Kind::Plus:
    case Kind::Minus: return one(kNumbers);
    case Kind::Cast:
      traits.types = expr.type.types;
      traits.isAtMostOne = !expr.isListCast;
      return;
    case Kind::InlineFunction:
    case Kind::PartialCall:
    case Kind::MapConstructor:
    case Kind::SquareArray:
    case Kind::CurlyArray: return one(kFunctions);
    case Kind::OwnCall:
    case Kind::DynamicCall: traits.isPure = false; return;
    case Kind::Lookup:
    case Kind::Placeholder: return;
    default: return one(setOf(Type::Boolean));
  }
}

}  // namespace

void inferTraits(Expr& expr, TypeSet focusTypes) {
  Traits traits{kItems, false, false, false, true, 0};
  for (const Expr* operand : expr.operands) {
    traits.isPure = traits.isPure && operand->traits.isPure;
    if (!setsFocus(expr) || operand == expr.operands[0]) traits.uses |= operand->traits.uses;
  }
  // Its body has no focus. What it captures is not followed, so it must stay where it is.
  if (expr.kind == Expr::Kind::InlineFunction) traits = {kItems, false, false, false, false, 0};
  inferValue(expr, focusTypes, traits);
  if (traits.isAtMostOne) traits.isOrdered = traits.isFlat = true;
  expr.traits = traits;
}

}  // namespace luxml::xpath3
