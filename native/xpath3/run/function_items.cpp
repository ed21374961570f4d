// The function items that stand for another function.
#include "xpath3/operators/text.h"
#include "xpath3/run/call.h"

namespace luxml::xpath3 {
namespace {

class SignedFunction : public Function {
 public:
  const Signature& signature() const override { return signature_; }
  const QName* name() const override { return name_ ? &*name_ : nullptr; }

 protected:
  void addParameter(const SequenceType& type) {
    charge(2 * sizeof type);
    signature_.parameters.push_back(type);
  }
  void convertArguments(Run& run, Sequence* arguments) const {
    for (size_t i = 0; i < arity(); i++) convert(arguments[i], signature_.parameters[i], run, {name(), i});
  }

  Signature signature_;
  std::optional<QName> name_;
};

// name#2. It keeps the focus that it was made in.
class NamedFunction : public SignedFunction {
 public:
  NamedFunction(const QName& name, uint64_t arity, Callee callee, const Context& context)
      : callee_(std::move(callee)),
        item_(context.item ? *context.item : Item()),
        position_(context.position),
        size_(context.size) {
    MemoryCap::checkRoom(std::min<uint64_t>(arity, UINT32_MAX) * 2 * sizeof(SequenceType));
    noteHeld(item_.depth());
    name_ = callee_.builtin ? callee_.builtin->name : name;
    SequenceType parameter;
    if (callee_.builtin) signature_.result = callee_.builtin->signature.result;
    if (callee_.constructed) {
      parameter = {kAtomics, true, false};
      parameter.text = "xs:anyAtomicType?";
      signature_.result = *callee_.constructed;
      signature_.result.allowsMany = callee_.isList;
    }
    for (size_t i = 0; i < arity; i++) addParameter(callee_.builtin ? callee_.builtin->parameter(i) : parameter);
  }

  Sequence call(Run& run, Sequence* given) const override {
    convertArguments(run, given);
    if (callee_.constructed) return castAs(given[0].only(), *callee_.constructed, callee_.isList, run);
    Arguments arguments(arity() + 1);
    std::move(given, given + arity(), arguments.data() + (callee_.ownIndex ? 1 : 0));
    if (callee_.ownIndex) {
      arguments[0] = Item::ofInteger(*callee_.ownIndex);
      return run.ask(Question::Call, arguments.data(), arity() + 1);
    }
    const Builtin& builtin = *callee_.builtin;
    const Context context{run, nullptr, item_.isAbsent() ? nullptr : &item_, position_, size_};
    Call call{context, arguments.data(), arity()};
    if (builtin.needsDefault(arity())) {
      const Item& item = context.contextItem();
      arguments[call.count++] = builtin.lastDefault == Builtin::Default::ContextString ? stringOf(item) : item;
      convert(arguments[arity()], builtin.parameter(arity()), run, {name(), arity()});
    }
    return builtin.implementation(call);
  }

 private:
  Callee callee_;
  Item item_;
  uint64_t position_;
  uint64_t size_;
};

// f(?, 1)
class PartialFunction : public SignedFunction {
 public:
  PartialFunction(const Expr& call, const Context& context) : call_(call), target_(calleeOf(call, context)) {
    const Function* function = target_.type() == Type::Function ? &target_.as<Function>() : nullptr;
    if (function) signature_.result = function->signature().result;
    noteHeld(target_.depth());
    for (size_t i = 0; i + 1 < call.operands.size(); i++) {
      const SequenceType& type = function ? function->signature().parameters[i] : anything_;
      Sequence& argument = fixed_.emplace_back();
      if (isOpen(i)) {
        addParameter(type);
        continue;
      }
      argument = evaluate(call[i + 1], context);
      context.run.at = &call[i + 1];
      convert(argument, type, context.run, {function ? function->name() : nullptr, i});
      noteHeld(argument.depth());
    }
  }

  Sequence call(Run& run, Sequence* given) const override {
    Arguments arguments(fixed_.size());
    for (size_t i = 0; i < fixed_.size(); i++) arguments[i] = isOpen(i) ? std::move(*given++) : Sequence(fixed_[i]);
    return callFunction(run, target_, arguments.data(), fixed_.size());
  }

 private:
  bool isOpen(size_t index) const { return call_[index + 1].kind == Expr::Kind::Placeholder; }

  const Expr& call_;
  const SequenceType anything_;
  Item target_;
  std::vector<Sequence> fixed_;
};

class CoercedFunction : public SignedFunction {
 public:
  CoercedFunction(const Item& target, const SequenceType& type) : target_(target) {
    noteHeld(target.depth());
    if (target.type() == Type::Function && target.as<Function>().name()) name_ = *target.as<Function>().name();
    for (size_t i = 0; i + 1 < type.parts.size(); i++) addParameter(type.parts[i]);
    signature_.result = type.parts.back();
  }

  Sequence call(Run& run, Sequence* arguments) const override {
    convertArguments(run, arguments);
    Sequence result = callFunction(run, target_, arguments, arity());
    convert(result, signature_.result, run, {name(), Role::kResult});
    return result;
  }

 private:
  Item target_;
};

bool hasSignature(const Signature& signature, const SequenceType& type) {
  const auto isSame = [](const SequenceType& a, const SequenceType& b) { return isSubtype(a, b) && isSubtype(b, a); };
  return isSame(signature.result, type.parts.back()) &&
         std::equal(signature.parameters.begin(), signature.parameters.end(), type.parts.begin(), isSame);
}

}  // namespace

Item functionNamed(const QName& name, uint64_t arity, const Context& context) {
  Callee callee = context.run.query.findFunction(name, arity);
  if (!callee.exists()) return {};
  context.run.deadline.spend(static_cast<size_t>(std::min<uint64_t>(arity + 16, INT32_MAX)));
  return Item::of(make<NamedFunction>(name, arity, std::move(callee), context));
}

Item applyPartially(const Expr& call, const Context& context) {
  const StackGuard::Level level(context.run.stack, 2);
  return Item::of(make<PartialFunction>(call, context));
}

Item coerced(const Item& function, const SequenceType& type) {
  if (function.type() == Type::Function && hasSignature(function.as<Function>().signature(), type)) return function;
  return Item::of(make<CoercedFunction>(function, type));
}

}  // namespace luxml::xpath3
