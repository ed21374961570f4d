#pragma once

#include "xpath3/model/sequence.h"

namespace luxml::xpath3 {

// An array's members lie in a list that it may share, so that appending and taking a part copy nothing.
class Array : public Counted {
 public:
  static constexpr Type kType = Type::Array;

  size_t size() const { return size_; }
  const Sequence* begin() const { return first_; }
  const Sequence* end() const { return first_ + size_; }
  // `position` is an integer, from 1, up to `size() + beyond`. Gives it from 0.
  size_t indexOf(const Item& position, size_t beyond = 0) const;

  Ref<Array> part(size_t first, size_t count) const;
  // Only while the array is being made.
  void add(Sequence member);

 private:
  Ref<Box<std::vector<Sequence>>> list_;
  const Sequence* first_ = nullptr;
  size_t size_ = 0;
};

}  // namespace luxml::xpath3
