#pragma once

#include "xpath3/run/run.h"

namespace luxml::xpath3 {

// What a built-in function is given. Each argument has the type that its signature says.
struct Call {
  Run& run() const { return context.run; }
  Sequence& operator[](size_t index) const { return arguments[index]; }
  // Whether it was given, and is not empty.
  bool has(size_t index) const { return index < count && !arguments[index].empty(); }
  // Absent if it is empty.
  const Item& item(size_t index) const { return arguments[index].only(); }
  // "" unless it `has` one.
  std::string_view text(size_t index) const { return has(index) ? item(index).text() : ""; }

  const Context& context;
  Sequence* arguments;
  size_t count;
};

// Room for the arguments of a call, or the variables of a function: on the stack if they are few.
template <size_t kFew>
class Slots {
 public:
  explicit Slots(size_t count) {
    if (count <= kFew) return;
    many_ = makeList<Sequence>(count);
    many_->value.resize(count);
  }

  Sequence* data() { return many_ ? many_->value.data() : few_.data(); }
  Sequence& operator[](size_t index) { return data()[index]; }

 private:
  std::array<Sequence, kFew> few_;
  Ref<Box<std::vector<Sequence>>> many_;
};

using Arguments = Slots<3>;

}  // namespace luxml::xpath3
