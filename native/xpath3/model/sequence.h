#pragma once

#include "xpath3/model/item.h"

namespace luxml::xpath3 {

// The value of an expression. It is no larger than an item, and cheap to copy or to slice: several items lie in a
// shared list, and a range of integers is only its start and its size.
class Sequence {
 public:
  Sequence() = default;
  Sequence(Item item) : head_(std::move(item)) {}  // NOLINT(google-explicit-constructor)
  Sequence(const Sequence&) = default;
  Sequence& operator=(const Sequence&) = default;
  // What is moved from is left empty.
  Sequence(Sequence&& other) noexcept : head_(std::move(other.head_)) { other.head_.type_ = Type::Absent; }
  Sequence& operator=(Sequence&& other) noexcept {
    const Type type = std::exchange(other.head_.type_, Type::Absent);
    head_ = std::move(other.head_);
    head_.type_ = type;
    return *this;
  }

  static Sequence range(int64_t first, uint64_t size);

  uint64_t size() const { return head_.type_ < Type::Absent ? 1 : empty() ? 0 : head_.second_.integer; }
  bool empty() const { return head_.type_ == Type::Absent; }
  bool isSingle() const { return head_.type_ < Type::Absent; }
  bool isRange() const { return head_.type_ == Type::Range; }
  uint32_t depth() const { return head_.depth(); }

  // Of a sequence of at most one item; absent if there is none.
  const Item& only() const { return head_; }
  // From 0.
  Item at(uint64_t index) const;
  // The same, for a loop that has been through those before it.
  Item reach(uint64_t index) const { return isRange() ? itemOfRange(head_.first_.integer, index, size()) : at(index); }
  // Both may reach past the end.
  Sequence slice(uint64_t first, uint64_t count = UINT64_MAX) const;

  // These two write a range out. `any` does not.
  const Item* begin() const;
  const Item* end() const { return begin() + size(); }

  // Calls `receive` with each item until it returns true, and returns whether it did.
  template <typename Receive>
  bool any(search::Deadline& deadline, const Receive& receive) const {
    if (isSingle()) return receive(head_);
    const Type form = head_.type_;
    const Item::Field first = head_.first_;
    const uint64_t count = size();
    for (uint64_t index = 0; index < count; index++) {
      deadline.spend();
      if (form == Type::List ? receive(first.items[index]) : receive(itemOfRange(first.integer, index, count)))
        return true;
    }
    return false;
  }

  // Adding at the end takes constant time on average, even to a sequence that shares its items.
  void add(Item item);
  void add(const Sequence& more);

 private:
  using List = Box<std::vector<Item>>;

  static Item itemOfRange(int64_t first, uint64_t index, uint64_t count);
  void moveToNewList(uint64_t room);
  bool canAddInPlace(uint64_t count, uint32_t depth) const;

  mutable Item head_;
};

}  // namespace luxml::xpath3
