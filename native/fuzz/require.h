#pragma once

#include <cstdio>
#include <cstdlib>

// Stops the fuzzer, which then keeps the input.
inline void require(bool condition, const char* claim) {
  if (condition) return;
  std::fprintf(stderr, "Failed: %s\n", claim);
  std::abort();
}
