#include "xpath3/model/stack_guard.h"

#include <algorithm>

#include "base/platform.h"
#include "xpath3/model/errors.h"

namespace luxml::xpath3 {

StackGuard::StackGuard() {
  // What lies between two levels, and unwinding, need room too.
  constexpr uintptr_t kReserve = 96 << 10;
  constexpr uintptr_t kRoomIfUnknown = 416 << 10;
  const auto here = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  const uintptr_t end = platform::stackEnd();
  lowest_ = end != 0 && end < here ? end + kReserve : here - std::min(here, kRoomIfUnknown);
}

void StackGuard::overflow() {
  failLimit("found expressions, calls or values nested too deeply, expected a few hundred levels at most");
}

}  // namespace luxml::xpath3
