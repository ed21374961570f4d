#include "xpath3/model/sequence.h"

#include "xpath3/model/errors.h"

namespace luxml::xpath3 {

Sequence Sequence::range(int64_t first, uint64_t size) {
  if (size <= 1) return size == 0 ? Item() : Item::ofInteger(first);
  Item head(Type::Range, first);
  head.second_.integer = static_cast<int64_t>(size);
  return head;
}

// A search may start on a range of any size, but one that would take hours is not gone through.
Item Sequence::itemOfRange(int64_t first, uint64_t index, uint64_t count) {
  if (index == uint64_t{1} << 20 && count > INT32_MAX)
    failLimit("found a range of " + std::to_string(count) + " integers to go through, expected at most 2147483647");
  return Item::ofInteger(first + static_cast<int64_t>(index));
}

Item Sequence::at(uint64_t index) const {
  if (isRange()) return Item::ofInteger(head_.first_.integer + static_cast<int64_t>(index));
  return begin()[index];
}

Sequence Sequence::slice(uint64_t first, uint64_t count) const {
  if (first >= size()) return {};
  count = std::min(count, size() - first);
  if (count <= 1) return count == 0 ? Item() : at(first);
  if (isRange()) return range(at(first).integer(), count);
  Sequence part = *this;
  part.head_.first_.items += first;
  part.head_.second_.integer = static_cast<int64_t>(count);
  return part;
}

const Item* Sequence::begin() const {
  if (isRange()) {
    Sequence written = *this;
    written.moveToNewList(size());
    head_ = written.head_;
  }
  return head_.type_ == Type::List ? head_.first_.items : &head_;
}

void Sequence::moveToNewList(uint64_t room) {
  const Ref<List> list = makeList<Item>(room);
  std::vector<Item>& items = list->value;
  const uint64_t count = size();
  list->depth = depth();
  if (head_.type_ == Type::List && !head_.owner_->isShared()) {
    std::vector<Item>& old = head_.as<List>().value;
    const auto first = std::make_move_iterator(old.begin() + (head_.first_.items - old.data()));
    items.assign(first, first + static_cast<ptrdiff_t>(count));
  } else {
    for (uint64_t index = 0; index < count; index++) items.push_back(at(index));
  }
  head_ = Item(Type::List, 0, list.get());
  head_.first_.items = items.data();
  head_.second_.integer = static_cast<int64_t>(count);
}

// The others who share the list do not see past their own ends.
bool Sequence::canAddInPlace(uint64_t count, uint32_t depth) const {
  if (head_.type_ != Type::List) return false;
  const List& list = head_.as<List>();
  const std::vector<Item>& items = list.value;
  return head_.first_.items + size() == items.data() + items.size() && count <= items.capacity() - items.size() &&
         (depth <= list.depth || !list.isShared());
}

void Sequence::add(Item item) {
  if (empty()) {
    head_ = std::move(item);
    return;
  }
  if (!canAddInPlace(1, item.depth())) moveToNewList(2 * size() + 2);
  List& list = head_.as<List>();
  list.depth = std::max(list.depth, item.depth());
  list.value.push_back(std::move(item));
  head_.second_.integer++;
}

void Sequence::add(const Sequence& more) {
  if (more.empty()) return;
  if (empty()) {
    *this = more;
    return;
  }
  const uint64_t count = more.size();
  if (!canAddInPlace(count, more.depth())) moveToNewList(size() + std::max(size(), count));
  for (uint64_t index = 0; index < count; index++) add(more.at(index));
}

}  // namespace luxml::xpath3
