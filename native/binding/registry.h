#pragma once

#include <memory>
#include <vector>

#include "binding/engine.h"
#include "binding/save_job.h"
#include "dom/document.h"

namespace luxml::binding {

// The documents of one environment. JavaScript knows each by a number, and each lives as long as its owner object.
class Registry {
 public:
  explicit Registry(napi_env env) : env_(env) {}
  Registry(const Registry&) = delete;
  Registry& operator=(const Registry&) = delete;
  ~Registry();

  // Returns a number above 0. The document node gets the handle 1.
  uint32_t add(std::shared_ptr<dom::Document> document, napi_value owner);
  void release(uint32_t id) noexcept;

  dom::Document& get(uint32_t id) { return *slotOf(id).document; }
  // Lets pending saves see the document before it changes.
  dom::Document& getForEditing(uint32_t id);
  std::shared_ptr<SaveJob> startSave(uint32_t id, dom::WriteOptions options);
  // Tells the garbage collector if the document has grown or shrunk much.
  // `removed` is the change in how many removed subtrees JavaScript holds.
  void remeasure(uint32_t id, int64_t removed = 0);

 private:
  struct Slot {
    std::shared_ptr<dom::Document> document;
    napi_ref owner = nullptr;
    int64_t reportedBytes = 0;
    int64_t removedCount = 0;
    std::vector<std::weak_ptr<SaveJob>> saves;
    uint32_t nextFree = 0;
  };

  Slot& slotOf(uint32_t id) {
    if (id - 1 >= slots_.size() || !slots_[id - 1].document) refuseDisposed();
    return slots_[id - 1];
  }
  [[noreturn]] static void refuseDisposed();
  void report(Slot& slot, int64_t bytes) noexcept;
  void releaseCollected();
  bool isCollected(napi_ref reference) const;

  napi_env env_;
  std::vector<Slot> slots_;
  uint32_t firstFree_ = 0;
  size_t bytesSinceLook_ = 0;
  napi_ref canary_ = nullptr;  // an object that nothing holds: while it lives, no collection has run
};

}  // namespace luxml::binding
