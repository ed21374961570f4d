#include "binding/background.h"

namespace luxml::binding {
namespace {

class BackgroundWork : public Napi::AsyncWorker {
 public:
  BackgroundWork(const Call& call, Value callback, Value kept, std::function<void()> work,
                 std::function<napi_value(Environment&, Value)> finish)
      : Napi::AsyncWorker(Napi::Function(call.env, callback.get()), "luxml"),
        state_(*call.state),
        topic_(call.topic),
        file_(call.file),
        kept_(Napi::Persistent(Napi::Object(call.env, kept.get()))),
        work_(std::move(work)),
        finish_(std::move(finish)) {}

 private:
  void Execute() override {
    try {
      work_();
    } catch (...) {
      failure_ = std::current_exception();
    }
  }

  void OnOK() override {
    napi_env env = state_.env;
    try {
      napi_value result = nullptr;
      try {
        if (!failure_) result = finish_(state_, {env, kept_.Value()});
      } catch (...) {
        failure_ = std::current_exception();
      }
      napi_value error = failure_ ? state_.makeError(failure_, topic_, file_) : makeUndefined(env);
      if (error) callFunction(env, Callback().Value(), {error, result ? result : makeUndefined(env)});
    } catch (...) {
      // The worker is being terminated, so nobody waits for an answer.
    }
  }

  Environment& state_;
  Topic topic_;
  std::string file_;
  Napi::ObjectReference kept_;
  std::function<void()> work_;
  std::function<napi_value(Environment&, Value)> finish_;
  std::exception_ptr failure_;
};

}  // namespace

void runInBackground(const Call& call, Value callback, Value kept, std::function<void()> work,
                     std::function<napi_value(Environment&, Value)> finish) {
  if (callback.type() != napi_function || kept.type() != napi_object) throwStatus(napi_invalid_arg);
  auto background = std::make_unique<BackgroundWork>(call, callback, kept, std::move(work), std::move(finish));
  // Once queued, it deletes itself.
  background.release()->Queue();
}

}  // namespace luxml::binding
