#pragma once

#include <cstdint>

#include "base/error.h"

namespace luxml::schema {

// Bounds work that a schema can make grow faster than its size. A step is a few nanoseconds, or a few bytes.
class Budget {
 public:
  Budget(uint64_t steps, const char* excuse) : left_(steps), excuse_(excuse) {}

  void earn(uint64_t steps) { left_ += steps; }
  void spend(uint64_t steps) {
    if (steps > left_) throw Error(ErrorCode::Limit, excuse_);
    left_ -= steps;
  }

 private:
  uint64_t left_;
  const char* excuse_;
};

}  // namespace luxml::schema
