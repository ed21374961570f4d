#include "binding/background.h"

#include <napi.h>

namespace luxml::binding {
namespace {

class BackgroundWork : public Napi::AsyncWorker {
 public:
  BackgroundWork(const Call& call, Value callback, Value kept, Work work, Finish finish)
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
      report(state_, {env, Callback().Value()}, topic_, file_, [&] {
        if (failure_) std::rethrow_exception(failure_);
        return finish_(state_, {env, kept_.Value()});
      });
    } catch (...) {
      // The worker is being terminated, so nobody waits for an answer.
    }
  }

  Environment& state_;
  Topic topic_;
  std::string file_;
  Napi::ObjectReference kept_;
  Work work_;
  Finish finish_;
  std::exception_ptr failure_;
};

}  // namespace

void runInBackground(const Call& call, Value callback, Value kept, const Work& work, const Finish& finish) {
  if (callback.type() != napi_function || kept.type() != napi_object) throwStatus(napi_invalid_arg);
  auto background = std::make_unique<BackgroundWork>(call, callback, kept, work, finish);
  // Once queued, it deletes itself.
  background.release()->Queue();
}

}  // namespace luxml::binding
