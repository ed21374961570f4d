#include "xpath/deadline.h"

#include "base/error.h"
#include "xpath/numbers.h"

namespace luxml::xpath {

using Clock = std::chrono::steady_clock;

Deadline::Deadline(std::optional<double> milliseconds) : milliseconds_(milliseconds) {
  if (milliseconds_) start_ = Clock::now();
}

void Deadline::check() {
  untilCheck_ = kUnitsPerCheck;
  if (!milliseconds_ || std::chrono::duration<double, std::milli>(Clock::now() - start_).count() < *milliseconds_)
    return;
  std::string scratch;
  throw Error(ErrorCode::Limit, "found a query still running after " +
                                    std::string(formatNumber(*milliseconds_, scratch)) +
                                    " ms, expected it to end within the `timeout` option");
}

}  // namespace luxml::xpath
