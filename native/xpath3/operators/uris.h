#pragma once

#include <string>
#include <string_view>

// URIs, by RFC 3986.
namespace luxml::xpath3 {

bool hasScheme(std::string_view uri);
// What `reference` means at `base`, which may be relative itself.
std::string resolveUri(std::string_view reference, std::string_view base);

// Percent-encodes each byte that is not printable ASCII, and those of `alsoEscaped`.
std::string escapeUri(std::string_view text, std::string_view alsoEscaped);

}  // namespace luxml::xpath3
