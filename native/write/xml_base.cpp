#include "write/xml_base.h"

#include <algorithm>
#include <vector>

#include "base/characters.h"

namespace luxml::dom {
namespace {

// Each part has its delimiters, so one that is missing is empty.
struct UriParts {
  explicit UriParts(std::string_view text) {
    const auto take = [&text](size_t size) {
      const std::string_view part = text.substr(0, size);
      text.remove_prefix(part.size());
      return part;
    };
    const size_t colon = text.find_first_of(":/?#");
    if (colon != std::string_view::npos && text[colon] == ':') scheme = take(colon + 1);
    if (startsWith(text, "//")) authority = take(text.find_first_of("/?#", 2));
    path = take(text.find_first_of("?#"));
    query = take(text.find('#'));
  }

  std::string_view scheme;
  std::string_view authority;
  std::string_view path;
  std::string_view query;
};

std::string withoutDots(std::string_view path) {
  const bool isAbsolute = startsWith(path, "/");
  std::vector<std::string_view> steps;
  bool endsInFolder = false;
  for (size_t start = 0; start <= path.size();) {
    const std::string_view step = path.substr(start, path.find('/', start) - start);
    start += step.size() + 1;
    endsInFolder = step.empty() || step == "." || step == "..";
    if (step == ".." && !steps.empty() && steps.back() != "..") {
      steps.pop_back();
    } else if (!endsInFolder || (step == ".." && !isAbsolute)) {
      steps.push_back(step);
    }
  }
  std::string result = isAbsolute ? "/" : "";
  for (const std::string_view step : steps) result.append(step).append("/");
  if (!endsInFolder) result.pop_back();
  return result;
}

}  // namespace

std::string joinBases(std::string_view base, std::string_view reference) {
  const UriParts outer(base);
  UriParts inner(reference);
  std::string path(inner.path);
  if (inner.scheme.empty() && inner.authority.empty()) {
    inner.authority = outer.authority;
    if (path.empty()) {
      path = outer.path;
      if (inner.query.empty()) inner.query = outer.query;
    } else if (path[0] != '/') {
      const std::string folder = outer.path.empty() && !outer.authority.empty() ? "/" : withoutDots(outer.path);
      path.insert(0, folder.substr(0, folder.rfind('/') + 1));
    }
  }
  return std::string(inner.scheme.empty() ? outer.scheme : inner.scheme)
      .append(inner.authority)
      .append(withoutDots(path))
      .append(inner.query);
}

}  // namespace luxml::dom
