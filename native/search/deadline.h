#pragma once

#include <cstddef>
#include <optional>

namespace luxml::search {

// Enforces a query's timeout. Every loop reports its work here, and the clock is read only now and then.
class Deadline {
 public:
  explicit Deadline(std::optional<double> milliseconds);

  // One unit is about the work of looking at one node. Throws once the time is up.
  void spend(size_t units = 1) {
    untilCheck_ -= static_cast<ptrdiff_t>(units);
    if (untilCheck_ < 0) check();
  }
  void spendOnText(size_t bytes) { spend(1 + bytes / 8); }
  // After work of unknown length.
  void checkNow() { spend(kUnitsPerCheck + 1); }

 private:
  static constexpr ptrdiff_t kUnitsPerCheck = 8192;

  [[gnu::cold]] void check();

  ptrdiff_t untilCheck_ = kUnitsPerCheck;
  std::optional<double> milliseconds_;
  double start_ = 0;
};

}  // namespace luxml::search
