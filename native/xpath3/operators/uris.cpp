#include "xpath3/operators/uris.h"

#include <vector>

#include "base/characters.h"
#include "xpath3/operators/binary.h"
#include "xpath3/operators/text.h"

namespace luxml::xpath3 {
namespace {

// Each part has its own punctuation, so one that is absent is empty.
struct UriParts {
  explicit UriParts(std::string_view uri) {
    const auto take = [&](size_t size) {
      const std::string_view part = uri.substr(0, size);
      uri.remove_prefix(part.size());
      return part;
    };
    if (hasScheme(uri)) scheme = take(uri.find(':') + 1);
    if (startsWith(uri, "//")) authority = take(uri.find_first_of("/?#", 2));
    path = take(uri.find_first_of("?#"));
    query = take(uri.find('#'));
    fragment = uri;
  }

  std::string_view scheme, authority, path, query, fragment;
};

std::string withoutDotSegments(std::string_view path) {
  const bool isAbsolute = startsWith(path, "/");
  std::vector<std::string_view> kept;
  for (size_t start = isAbsolute ? 1 : 0; start <= path.size();) {
    const size_t end = std::min(path.find('/', start), path.size());
    const std::string_view segment = path.substr(start, end - start);
    start = end + 1;
    const bool goesUp = segment == ".." && (isAbsolute || (!kept.empty() && kept.back() != ".."));
    if (goesUp && !kept.empty()) kept.pop_back();
    if (!goesUp && segment != ".") {
      kept.push_back(segment);
    } else if (end == path.size()) {
      kept.emplace_back();
    }
  }
  std::string joined;
  for (const std::string_view segment : kept) joined.append("/").append(segment);
  return joined.substr(isAbsolute ? 0 : 1);
}

}  // namespace

bool hasScheme(std::string_view uri) {
  const size_t end = uri.find_first_of(":/?#");
  return end != std::string_view::npos && end > 0 && uri[end] == ':';
}

std::string resolveUri(std::string_view reference, std::string_view base) {
  if (hasScheme(reference)) return std::string(reference);
  UriParts own(reference);
  const UriParts outer(base);
  std::string path(own.path);
  if (own.authority.empty()) {
    own.authority = outer.authority;
    if (path.empty()) {
      path = outer.path;
      if (own.query.empty()) own.query = outer.query;
    } else if (path[0] != '/') {
      const bool isAtRoot = outer.path.empty() && !outer.authority.empty();
      path.insert(0, isAtRoot ? "/" : outer.path.substr(0, outer.path.rfind('/') + 1));
    }
  }
  return std::string(outer.scheme)
      .append(own.authority)
      .append(withoutDotSegments(path))
      .append(own.query)
      .append(own.fragment);
}

std::string escapeUri(std::string_view text, std::string_view alsoEscaped) {
  std::string escaped;
  for (const char& byte : text) {
    const auto code = static_cast<uint8_t>(byte);
    const bool isKept = code >= ' ' && code <= '~' && alsoEscaped.find(byte) == std::string_view::npos;
    appendText(escaped, isKept ? std::string(1, byte) : '%' + encodeHex({&byte, 1}));
  }
  return escaped;
}

}  // namespace luxml::xpath3
