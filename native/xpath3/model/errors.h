#pragma once

#include "base/error.h"

namespace luxml::xpath3 {

// An error that the standards give a code, such as XPTY0004. Whoever knows the expression at fault adds the place.
struct QueryError : Error {
  QueryError(ErrorCode kind, std::string standardCode, std::string message)
      : Error(kind, std::move(message)), standardCode(std::move(standardCode)) {}

  std::string standardCode;
};

[[noreturn]] void fail(std::string_view code, std::string_view message);
// "found …, expected …"
[[noreturn]] void failFound(std::string_view code, std::string_view found, std::string_view expected);
// For a query that needs more than it may have.
[[noreturn]] void failLimit(std::string_view message);

}  // namespace luxml::xpath3
