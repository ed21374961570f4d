// Inline functions. Their calls of one another take no C++ stack: see compile/calls_first.h.
#include "xpath3/run/call.h"

namespace luxml::xpath3 {

class Closure : public Function {
 public:
  Closure(const Expr& expr, const Context& context) : expr_(expr) {
    charge(expr.function->captures.size() * sizeof(Sequence));
    for (const FunctionBody::Capture& capture : expr.function->captures)
      noteHeld(captured_.emplace_back(context.slots[capture.outerSlot]).depth());
  }

  const Signature& signature() const override { return expr_.function->signature; }
  const Closure* asClosure() const override { return this; }
  Sequence call(Run& run, Sequence* arguments) const override;

  const Expr& expr() const { return expr_; }
  size_t slotCount() const { return expr_.function->slotCount; }

  // The arguments are in the first slots.
  void prepare(Run& run, Sequence* slots) const {
    const FunctionBody& function = *expr_.function;
    for (size_t i = 0; i < function.parameters.size(); i++)
      convert(slots[i], function.signature.parameters[i], run, {nullptr, i});
    for (size_t i = 0; i < captured_.size(); i++) slots[function.captures[i].slot] = captured_[i];
  }

 private:
  const Expr& expr_;
  std::vector<Sequence> captured_;
};

namespace {

void convertResult(Sequence& result, const Expr& function, Run& run) {
  run.at = &function;
  convert(result, function.function->signature.result, run, {nullptr, Role::kResult});
}

// Evaluates resumable expressions in a loop, with a stack of the tasks that wait for a value.
class Machine {
 public:
  Machine(Run& run, Sequence* slots) : run_(run), outerDepth_(run.callDepth), place_{slots} {}
  Machine(const Machine&) = delete;
  Machine& operator=(const Machine&) = delete;
  ~Machine() { run_.callDepth = outerDepth_; }

  Sequence evaluateBody(const Expr& body) {
    for (const Expr* next = &body; next || !tasks_.empty();) next = next ? start(*next) : resume();
    return std::move(value_);
  }

 private:
  static constexpr size_t kMostDepth = 100'000;
  static constexpr uint64_t kMostTailCalls = 10'000'000;

  // What a Context refers to.
  struct Place {
    Sequence* slots;
    Item item = {};
    uint64_t position = 0;
    uint64_t size = 0;
  };
  struct Task {
    const Expr* expr;  // a Let, a For or a SimpleMap; or an InlineFunction, to return from
    Place place;       // to go on in
    Sequence items = {};
    Sequence results = {};
    uint64_t count = 0;  // of the items that were started, or of the tail calls
    Ref<Box<std::vector<Sequence>>> frame = {};
  };

  Context context() const {
    return {run_, place_.slots, place_.item.isAbsent() ? nullptr : &place_.item, place_.position, place_.size};
  }

  Task& push(const Expr& expr) {
    if (tasks_.size() == tasks_.capacity()) MemoryCap::checkRoom(uint64_t{3} * tasks_.size() * sizeof(Task));
    return tasks_.emplace_back(Task{&expr, place_});
  }

  // These give the expression to start next, or null once `value_` is set.
  const Expr* start(const Expr& expr) {
    if (!expr.isResumable) {
      value_ = evaluate(expr, context());
      return nullptr;
    }
    switch (expr.kind) {
      case Expr::Kind::Let: push(expr); return &expr[0];
      case Expr::Kind::If: return &expr[test(expr[0], context()) ? 1 : 2];
      case Expr::Kind::DynamicCall: return startCall(expr);
      default:
        push(expr).items = evaluate(expr[0], context());
        forgetKeptValues(expr, context());
        value_ = {};
        return nullptr;
    }
  }

  const Expr* startCall(const Expr& call) {
    run_.deadline.spend(8);
    const Item callee = calleeOf(call, context());
    const Closure* closure = callee.type() == Type::Function ? callee.as<Function>().asClosure() : nullptr;
    const size_t count = call.operands.size() - 1;
    const auto frame = makeList<Sequence>(closure ? closure->slotCount() : count);
    std::vector<Sequence>& slots = frame->value;
    for (size_t i = 0; i < count; i++) slots.push_back(evaluate(call[i + 1], context()));
    run_.at = &call;
    if (!closure) {
      value_ = callFunction(run_, callee, slots.data(), count);
      return nullptr;
    }
    slots.resize(closure->slotCount());
    closure->prepare(run_, slots.data());
    enter(closure->expr()).frame = frame;
    place_ = {slots.data()};
    return &closure->expr()[0];
  }

  // A tail call takes over its caller's task, unless that still has a result to convert.
  Task& enter(const Expr& function) {
    const Expr* waiting = tasks_.empty() ? nullptr : tasks_.back().expr;
    if (waiting && waiting->function && (waiting == &function || waiting->function->signature.result.isAnything())) {
      Task& task = tasks_.back();
      if (++task.count > kMostTailCalls)
        failLimit("found a recursion of more than 10,000,000 tail calls, expected it to end");
      task.expr = &function;
      return task;
    }
    if (++run_.callDepth > kMostDepth) failLimit("found a recursion more than 100,000 calls deep, expected it to end");
    return push(function);
  }

  const Expr* resume() {
    Task& task = tasks_.back();
    const Expr& expr = *task.expr;
    place_ = task.place;
    if (expr.kind == Expr::Kind::For || expr.kind == Expr::Kind::SimpleMap) return resumeLoop(task);
    tasks_.pop_back();
    if (expr.kind == Expr::Kind::Let) {
      place_.slots[expr.slot] = std::move(value_);
      return &expr[1];
    }
    run_.callDepth--;
    convertResult(value_, expr, run_);
    return nullptr;
  }

  const Expr* resumeLoop(Task& task) {
    const Expr& loop = *task.expr;
    append(task.results, value_, run_);
    if (task.count == task.items.size()) {
      value_ = std::move(task.results);
      tasks_.pop_back();
      return nullptr;
    }
    Item item = task.items.reach(task.count++);
    if (loop.kind == Expr::Kind::For) {
      place_.slots[loop.slot] = std::move(item);
    } else {
      place_ = {place_.slots, std::move(item), task.count, task.items.size()};
    }
    return &loop[1];
  }

  Run& run_;
  const size_t outerDepth_;
  Place place_;
  Sequence value_;
  std::vector<Task> tasks_;
};

}  // namespace

Sequence Closure::call(Run& run, Sequence* arguments) const {
  const StackGuard::Level level(run.stack, 3);
  Slots<6> slots(slotCount());
  std::move(arguments, arguments + arity(), slots.data());
  prepare(run, slots.data());
  const Expr& body = expr_[0];
  Sequence result = body.isResumable ? Machine(run, slots.data()).evaluateBody(body)
                                     : evaluate(body, {run, slots.data(), nullptr, 0, 0});
  convertResult(result, expr_, run);
  return result;
}

Item makeClosure(const Expr& function, const Context& context) { return Item::of(make<Closure>(function, context)); }

}  // namespace luxml::xpath3
