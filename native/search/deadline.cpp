#include "search/deadline.h"

#include "base/error.h"
#include "base/platform.h"
#include "datatypes/numbers.h"

namespace luxml::search {

Deadline::Deadline(std::optional<double> milliseconds) : milliseconds_(milliseconds) {
  if (milliseconds_) start_ = platform::milliseconds();
}

void Deadline::check() {
  untilCheck_ = kUnitsPerCheck;
  if (!milliseconds_ || platform::milliseconds() - start_ < *milliseconds_) return;
  std::string scratch;
  throw Error(ErrorCode::Limit, "found a query still running after " +
                                    std::string(datatypes::formatNumber(*milliseconds_, scratch)) +
                                    " ms, expected it to end within the `timeout` option");
}

}  // namespace luxml::search
