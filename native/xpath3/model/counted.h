#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

// The memory of a query's values. They are shared by reference counts, which are not atomic: a value stays on the
// thread that made it, and a compiled query holds none.
namespace luxml::xpath3 {

class Counted {
 public:
  Counted() = default;
  Counted(const Counted&) = delete;
  Counted& operator=(const Counted&) = delete;
  virtual ~Counted();

  void retain() { references_++; }
  void release() {
    if (--references_ == 0) destroy();
  }
  bool isShared() const { return references_ > 1; }
  // Counts memory against the MemoryCap until this is freed. Throws if there is no room.
  void charge(uint64_t bytes);

  // How many maps, arrays and functions lie inside one another here. Whatever holds this is deeper, which is how adding
  // to a shared list is known to make no cycle.
  uint32_t depth = 0;

 private:
  void destroy() noexcept;

  uint32_t references_ = 0;
  size_t charged_ = 0;
  Counted* nextToFree_ = nullptr;
};

// A counted reference.
template <typename T>
class Ref {
 public:
  Ref() = default;
  explicit Ref(T* target) : target_(target) {
    if (target_) target_->retain();
  }
  Ref(const Ref& other) : Ref(other.target_) {}
  Ref(Ref&& other) noexcept : target_(std::exchange(other.target_, nullptr)) {}
  template <typename Derived>
  Ref(const Ref<Derived>& other) : Ref(other.get()) {}  // NOLINT(google-explicit-constructor)
  Ref& operator=(Ref other) noexcept {
    std::swap(target_, other.target_);
    return *this;
  }
  ~Ref() {
    if (target_) target_->release();
  }

  T* get() const { return target_; }
  T* operator->() const { return target_; }
  T& operator*() const { return *target_; }
  explicit operator bool() const { return target_ != nullptr; }

 private:
  T* target_ = nullptr;
};

template <typename T, typename... Arguments>
Ref<T> make(Arguments&&... arguments) {
  constexpr size_t kAllocatorOverhead = 16;
  Ref<T> made(std::make_unique<T>(std::forward<Arguments>(arguments)...).release());
  made->charge(sizeof(T) + kAllocatorOverhead);
  return made;
}

template <typename T>
struct Box : Counted {
  Box() = default;
  explicit Box(T value) : value(std::move(value)) {}

  T value;
};

// A list that never outgrows the room that it was made with, so that those who share it can point into it.
template <typename T>
Ref<Box<std::vector<T>>> makeList(uint64_t room) {
  auto list = make<Box<std::vector<T>>>();
  list->charge(std::min<uint64_t>(room, uint64_t{1} << 40) * sizeof(T));
  list->value.reserve(static_cast<size_t>(room));
  return list;
}

// Bounds the memory that this thread's values may take beyond what they take now, while it lives.
class MemoryCap {
 public:
  MemoryCap();
  MemoryCap(const MemoryCap&) = delete;
  MemoryCap& operator=(const MemoryCap&) = delete;
  ~MemoryCap();

  // For an input, since a query may well list all of its nodes.
  static void raise(uint64_t bytes);
  // For memory that is about to be taken, and that is not charged. Throws if there is no room.
  static void checkRoom(uint64_t bytes);

 private:
  uint64_t outer_;
};

}  // namespace luxml::xpath3
