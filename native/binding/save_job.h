#pragma once

#include <exception>
#include <memory>
#include <mutex>

#include "write/write.h"

namespace luxml::binding {

// A job that serialises a document as it is now. It runs on the thread pool, unless an edit comes first and has to run
// it before changing the document.
class SaveJob {
 public:
  SaveJob(std::shared_ptr<const dom::Document> document, dom::WriteOptions options)
      : document_(std::move(document)), options_(std::move(options)) {}

  // Returns once the document is written, by this thread or by another.
  void finish() noexcept {
    const std::lock_guard lock(mutex_);
    if (!document_) return;
    try {
      output_ = dom::write(*document_, document_->top(), options_);
    } catch (...) {
      failure_ = std::current_exception();
    }
    document_.reset();
  }

  // After `finish`.
  dom::Output takeOutput() {
    if (failure_) std::rethrow_exception(failure_);
    return std::move(output_);
  }

 private:
  std::mutex mutex_;
  std::shared_ptr<const dom::Document> document_;
  dom::WriteOptions options_;
  dom::Output output_;
  std::exception_ptr failure_;
};

}  // namespace luxml::binding
