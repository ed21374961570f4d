#include "xpath3/model/names.h"

#include "base/characters.h"

namespace luxml::xpath3 {

QName splitName(std::string_view lexical) {
  const size_t colon = lexical.find(':');
  if (colon == std::string_view::npos) return {"", std::string(lexical)};
  return {"", std::string(lexical.substr(colon + 1)), std::string(lexical.substr(0, colon))};
}

bool isNcName(std::string_view text) { return isName(text) && text.find(':') == std::string_view::npos; }

std::optional<std::string_view> Namespaces::uriOf(std::string_view prefix) const {
  if (prefix == "xml") return kXmlNamespace;
  for (size_t at = bindings_.size(); at-- > 0;) {
    if (bindings_[at].first == prefix && (prefix.empty() || !bindings_[at].second.empty())) return bindings_[at].second;
  }
  constexpr std::pair<std::string_view, std::string_view> kStandard[] = {
      {"", ""},
      {"xs", kSchemaNamespace},
      {"fn", kFunctionNamespace},
      {"math", "http://www.w3.org/2005/xpath-functions/math"},
      {"map", "http://www.w3.org/2005/xpath-functions/map"},
      {"array", "http://www.w3.org/2005/xpath-functions/array"},
      {"err", kErrorNamespace},
  };
  for (const auto& [known, uri] : kStandard) {
    if (known == prefix) return uri;
  }
  return std::nullopt;
}

std::optional<QName> Namespaces::expand(std::string_view name) const {
  if (const size_t end = name.find('}'); startsWith(name, "Q{") && end != std::string_view::npos) {
    if (!isNcName(name.substr(end + 1))) return std::nullopt;
    return QName{std::string(name.substr(2, end - 2)), std::string(name.substr(end + 1))};
  }
  if (!isQualifiedName(name)) return std::nullopt;
  QName split = splitName(name);
  if (split.prefix.empty()) return split;
  const std::optional<std::string_view> uri = uriOf(split.prefix);
  if (!uri) return std::nullopt;
  split.uri = *uri;
  return split;
}

}  // namespace luxml::xpath3
