#include "binding/registry.h"

#include <algorithm>
#include <cstdlib>

namespace luxml::binding {
namespace {

constexpr int64_t kReportStep = 64 << 10;
constexpr size_t kBytesBetweenLooks = size_t{256} << 10;

// Only a full collection frees a removed subtree, so each counts as memory that asks for one. The count stops soon
// after the first: with many still held, collections at a steady pace would take quadratic time.
int64_t pressureOf(int64_t removedCount) {
  constexpr int64_t kBytesPerRemoved = kSeesCollections ? 1024 : 0;
  return std::min<int64_t>(removedCount * kBytesPerRemoved, 80 << 20);
}

}  // namespace

Registry::~Registry() {
  if (canary_) napi_delete_reference(env_, canary_);
  for (const Slot& slot : slots_) {
    if (slot.owner) napi_delete_reference(env_, slot.owner);
  }
}

void Registry::refuseDisposed() { throw Error(ErrorCode::Disposed, "the document was disposed"); }

uint32_t Registry::add(std::shared_ptr<dom::Document> document, napi_value owner) {
  document->handleOf(document->top());
  const size_t bytes = document->memoryUsed();
  if (firstFree_ == 0) {
    slots_.emplace_back();
    firstFree_ = static_cast<uint32_t>(slots_.size());
  }
  const uint32_t id = firstFree_;
  Slot& slot = slots_[id - 1];
  const auto onCollected = [](napi_env, void* registry, void* hint) {
    static_cast<Registry*>(registry)->release(static_cast<uint32_t>(reinterpret_cast<uintptr_t>(hint)));
  };
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the hint is a number, never followed.
  void* hint = reinterpret_cast<void*>(uintptr_t{id});
  if (kSeesCollections) check(napi_add_finalizer(env_, owner, this, onCollected, hint, &slot.owner));
  firstFree_ = slot.nextFree;
  slot.document = std::move(document);
  report(slot, static_cast<int64_t>(bytes));
  if (kSeesCollections && bytesSinceLook_ >= kBytesBetweenLooks) releaseCollected();
  return id;
}

// Finalizers wait for the event loop, which a synchronous loop of parses never gets back to.
void Registry::releaseCollected() {
  bytesSinceLook_ = 0;
  if (canary_ && !isCollected(canary_)) return;
  for (uint32_t id = 1; id <= slots_.size(); id++) {
    if (slots_[id - 1].owner && isCollected(slots_[id - 1].owner)) release(id);
  }
  if (canary_) napi_delete_reference(env_, std::exchange(canary_, nullptr));
  const HandleScope scope(env_);
  napi_value garbage = nullptr;
  check(napi_create_object(env_, &garbage));
  check(napi_create_reference(env_, garbage, 0, &canary_));
}

bool Registry::isCollected(napi_ref reference) const {
  napi_value value = nullptr;
  check(napi_get_reference_value(env_, reference, &value));
  return value == nullptr;
}

void Registry::release(uint32_t id) noexcept {
  if (id - 1 >= slots_.size() || !slots_[id - 1].document) return;
  Slot& slot = slots_[id - 1];
  // This also cancels the finalizer.
  if (slot.owner) napi_delete_reference(env_, slot.owner);
  report(slot, 0);
  slot = {};
  slot.nextFree = std::exchange(firstFree_, id);
}

void Registry::report(Slot& slot, int64_t bytes) noexcept {
  const int64_t growth = bytes - std::exchange(slot.reportedBytes, bytes);
  if (growth > 0) bytesSinceLook_ += growth;
  int64_t total = 0;
  napi_adjust_external_memory(env_, growth, &total);
}

void Registry::remeasure(uint32_t id, int64_t removed) {
  Slot& slot = slotOf(id);
  slot.removedCount += removed;
  const auto bytes = static_cast<int64_t>(slot.document->memoryUsed()) + pressureOf(slot.removedCount);
  if (std::abs(bytes - slot.reportedBytes) >= kReportStep) report(slot, bytes);
}

dom::Document& Registry::getForEditing(uint32_t id) {
  Slot& slot = slotOf(id);
  for (const std::weak_ptr<SaveJob>& save : slot.saves) {
    if (const std::shared_ptr<SaveJob> job = save.lock()) job->finish();
  }
  slot.saves.clear();
  return *slot.document;
}

std::shared_ptr<SaveJob> Registry::startSave(uint32_t id, dom::WriteOptions options) {
  Slot& slot = slotOf(id);
  auto job = std::make_shared<SaveJob>(slot.document, std::move(options));
  const auto hasEnded = [](const std::weak_ptr<SaveJob>& save) { return save.expired(); };
  slot.saves.erase(std::remove_if(slot.saves.begin(), slot.saves.end(), hasEnded), slot.saves.end());
  slot.saves.push_back(job);
  return job;
}

}  // namespace luxml::binding
