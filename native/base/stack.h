#pragma once

#include <cstddef>
#include <vector>

namespace luxml {

// A stack for the open elements in a hot loop, where compilers do not inline std::vector's emplace_back.
template <typename Item>
class Stack {
 public:
  Stack() : items_(kFirstRoom), end_(items_.data()) {}
  Stack(const Stack&) = delete;
  Stack& operator=(const Stack&) = delete;

  // The caller sets every field, one by one: copying a struct that was just written in pieces stalls the processor.
  [[gnu::always_inline]] Item& push() {
    if (end_ == items_.data() + items_.size()) grow();
    return *end_++;
  }
  void pop() { end_--; }
  void clear() { end_ = items_.data(); }

  Item& back() { return end_[-1]; }
  const Item& back() const { return end_[-1]; }
  Item* begin() { return items_.data(); }
  Item* end() { return end_; }
  size_t size() const { return end_ - items_.data(); }
  bool empty() const { return end_ == items_.data(); }

 private:
  static constexpr size_t kFirstRoom = 8;

  [[gnu::noinline]] void grow() {
    const size_t count = size();
    items_.resize(2 * count);
    end_ = items_.data() + count;
  }

  std::vector<Item> items_;
  Item* end_;
};

}  // namespace luxml
