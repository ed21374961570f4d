#include "xpath/values/deadline.h"

#include "base/error.h"
#include "base/platform.h"
#include "xpath/values/numbers.h"

namespace luxml::xpath {

Deadline::Deadline(std::optional<double> milliseconds) : milliseconds_(milliseconds) {
  if (milliseconds_) start_ = platform::milliseconds();
}

void Deadline::check() {
  untilCheck_ = kUnitsPerCheck;
  if (!milliseconds_ || platform::milliseconds() - start_ < *milliseconds_) return;
  std::string scratch;
  throw Error(ErrorCode::Limit, "found a query still running after " +
                                    std::string(formatNumber(*milliseconds_, scratch)) +
                                    " ms, expected it to end within the `timeout` option");
}

}  // namespace luxml::xpath
