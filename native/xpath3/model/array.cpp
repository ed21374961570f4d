#include "xpath3/model/array.h"

#include "xpath3/model/errors.h"

namespace luxml::xpath3 {

size_t Array::indexOf(const Item& position, size_t beyond) const {
  const auto last = static_cast<int64_t>(size_ + beyond);
  if (position.isSmallInteger() && position.integer() >= 1 && position.integer() <= last)
    return static_cast<size_t>(position.integer() - 1);
  failFound("FOAY0001", "the position " + shortened(position.decimal().toString()),
            last == 0 ? "none, since the array is empty" : "one from 1 to " + std::to_string(last));
}

Ref<Array> Array::part(size_t first, size_t count) const {
  Ref<Array> part = make<Array>();
  part->depth = depth;
  part->list_ = list_;
  part->first_ = first_ + first;
  part->size_ = count;
  return part;
}

// As Sequence::add.
void Array::add(Sequence member) {
  const bool isInPlace = list_ && end() == list_->value.data() + list_->value.size() &&
                         list_->value.size() < list_->value.capacity() &&
                         (member.depth() <= list_->depth || !list_->isShared());
  if (!isInPlace) {
    const auto list = makeList<Sequence>(2 * uint64_t{size_} + 2);
    list->value.assign(begin(), end());
    list->depth = list_ ? list_->depth : 0;
    list_ = list;
    first_ = list->value.data();
  }
  list_->depth = std::max(list_->depth, member.depth());
  depth = list_->depth + 1;
  list_->value.push_back(std::move(member));
  size_++;
}

}  // namespace luxml::xpath3
