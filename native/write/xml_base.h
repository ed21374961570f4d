#pragma once

#include <string>
#include <string_view>

namespace luxml::dom {

// Resolves one xml:base against another, as Canonical XML 1.1 does: RFC 3986, but a relative base keeps its "..".
std::string joinBases(std::string_view base, std::string_view reference);

}  // namespace luxml::dom
