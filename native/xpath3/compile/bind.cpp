#include "xpath3/compile/bind.h"

namespace luxml::xpath3 {
namespace {

// The variables of the query, or of one inline function.
class FrameBinder {
 public:
  FrameBinder(Query& query, StackGuard& stack, FrameBinder* outer, FunctionBody* function)
      : query_(query),
        stack_(stack),
        outer_(outer),
        function_(function),
        slotCount_(function ? function->slotCount : query.slotCount) {
    for (const QName& name : function ? function->parameters : query.context.variables)
      visible_.push_back({&name, slotCount_++, nullptr});
  }

  void bind(Expr& expr) {
    const StackGuard::Level level(stack_);
    switch (expr.kind) {
      case Expr::Kind::Let:
      case Expr::Kind::For:
      case Expr::Kind::Some:
      case Expr::Kind::Every:
        bind(*expr.operands[0]);
        expr.slot = slotCount_++;
        visible_.push_back({&expr.name, expr.slot, &expr});
        bind(*expr.operands[1]);
        return visible_.pop_back();
      case Expr::Kind::InlineFunction: return bindFunction(expr);
      case Expr::Kind::Variable: return bindVariable(expr);
      case Expr::Kind::FunctionReference: return checkReference(expr);
      case Expr::Kind::Call: bindCall(expr); break;
      case Expr::Kind::Step: expr.slot = query_.stepCount++; break;
      default: break;
    }
    for (Expr* operand : expr.operands) bind(*operand);
  }

 private:
  struct Variable {
    const QName* name;
    uint32_t slot;
    const Expr* binder;
  };

  [[gnu::noinline]] void bindFunction(Expr& expr) {
    const StackGuard::Level level(stack_, 2);
    FrameBinder(query_, stack_, this, expr.function.get()).bind(*expr.operands[0]);
  }

  std::optional<Variable> find(const QName& name) {
    for (size_t at = visible_.size(); at-- > 0;) {
      if (*visible_[at].name == name) return visible_[at];
    }
    const std::optional<Variable> outer = outer_ ? outer_->find(name) : std::nullopt;
    if (!outer) return std::nullopt;
    function_->captures.push_back({outer->slot, slotCount_});
    return *visible_.insert(visible_.begin(), {outer->name, slotCount_++, nullptr});
  }

  [[gnu::noinline]] void bindVariable(Expr& expr) {
    const std::optional<Variable> found = find(expr.name);
    if (!found) {
      throw query_.errorAt(expr.offset, "XPST0008", "the unbound variable $" + shortened(expr.name.shown()),
                           "one that the query binds, or that the `variables` option gives");
    }
    expr.slot = found->slot;
    expr.binder = found->binder;
  }

  Callee findFunction(const Expr& expr, uint64_t arity) const {
    Callee callee = query_.findFunction(expr.name, arity);
    if (callee.exists()) return callee;
    constexpr uint64_t kMostParameters = 5;
    std::string arities;
    for (uint64_t other = 0; other <= kMostParameters; other++) {
      if (query_.findFunction(expr.name, other).exists())
        arities += (arities.empty() ? "" : " or ") + std::to_string(other);
    }
    const std::string name = shortened(expr.name.shown()) + "()";
    if (!arities.empty())
      throw query_.errorAt(expr.offset, "XPST0017", name + " with " + std::to_string(arity) + " argument(s)", arities);
    throw query_.errorAt(expr.offset, "XPST0017", "the unknown function " + name,
                         "one of XPath 3.1, or one that the `functions` option gives");
  }

  [[gnu::noinline]] void checkReference(Expr& expr) const {
    if (!expr.value.isSmallInteger()) throw query_.errorAt(expr.offset, "FOAR0002", "a vast arity", "a small one");
    expr.builtin = findFunction(expr, expr.value.integer()).builtin;
  }

  [[gnu::noinline]] void bindCall(Expr& call) {
    const Callee callee = findFunction(call, call.operands.size());
    call.builtin = callee.builtin;
    if (callee.ownIndex) {
      call.kind = Expr::Kind::OwnCall;
      call.slot = *callee.ownIndex;
    } else if (callee.constructed) {
      call.kind = Expr::Kind::Cast;
      call.type = *callee.constructed;
      call.isListCast = callee.isList;
    } else if (call.builtin->needsDefault(call.operands.size())) {
      Expr* argument = query_.make(Expr::Kind::ContextItem, call.offset);
      if (call.builtin->lastDefault == Builtin::Default::ContextString) {
        argument = query_.make(Expr::Kind::Call, call.offset, {argument});
        argument->name = {std::string(kFunctionNamespace), "string"};
      }
      call.operands.push_back(argument);
    }
  }

  Query& query_;
  StackGuard& stack_;
  FrameBinder* outer_;
  FunctionBody* function_;
  uint32_t& slotCount_;
  std::vector<Variable> visible_;
};

}  // namespace

void bindNames(Query& query, StackGuard& stack) { FrameBinder(query, stack, nullptr, nullptr).bind(*query.root); }

}  // namespace luxml::xpath3
