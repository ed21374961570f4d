#pragma once

#include <cstdint>

namespace luxml::xpath3 {

// Ends a recursion before the stack does. It counts levels, because WebAssembly cannot see the stack that its calls are
// on; and it looks at the address, because the caller may have left little.
class StackGuard {
 public:
  StackGuard();

  // Each recursive function holds one. `weight` is about how many times the usual room it takes.
  class Level {
   public:
    [[gnu::always_inline]] explicit Level(StackGuard& guard, int weight = 1) : guard_(guard), weight_(weight) {
      if (guard.levelsLeft_ < weight || reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) < guard.lowest_)
        overflow();
      guard.levelsLeft_ -= weight;
    }
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { guard_.levelsLeft_ += weight_; }

   private:
    StackGuard& guard_;
    int weight_;
  };

 private:
  [[noreturn, gnu::cold]] static void overflow();

  int levelsLeft_ = 1500;
  uintptr_t lowest_;
};

}  // namespace luxml::xpath3
