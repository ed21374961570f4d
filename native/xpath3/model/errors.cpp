#include "xpath3/model/errors.h"

namespace luxml::xpath3 {

void fail(std::string_view code, std::string_view message) {
  throw QueryError(ErrorCode::XPath, std::string(code), std::string(message));
}

void failFound(std::string_view code, std::string_view found, std::string_view expected) {
  fail(code, std::string("found ").append(found).append(", expected ").append(expected));
}

void failLimit(std::string_view message) { throw QueryError(ErrorCode::Limit, "XPDY0130", std::string(message)); }

}  // namespace luxml::xpath3
