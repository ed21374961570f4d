#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace luxml::xpath3 {

constexpr std::string_view kSchemaNamespace = "http://www.w3.org/2001/XMLSchema";
constexpr std::string_view kFunctionNamespace = "http://www.w3.org/2005/xpath-functions";
constexpr std::string_view kErrorNamespace = "http://www.w3.org/2005/xqt-errors";

struct QName {
  bool operator==(const QName& other) const { return local == other.local && uri == other.uri; }
  // "p:a"
  std::string lexical() const { return prefix.empty() ? local : prefix + ':' + local; }
  // "Q{uri}a"
  std::string expanded() const { return "Q{" + uri + '}' + local; }
  // For a message.
  std::string shown() const {
    return prefix.empty() && !uri.empty() && uri != kFunctionNamespace ? expanded() : lexical();
  }

  std::string uri;
  std::string local;
  std::string prefix = {};
};

// Splits a valid "p:a" or "a". The URI is left empty.
QName splitName(std::string_view lexical);
bool isNcName(std::string_view text);

// The statically known namespaces.
class Namespaces {
 public:
  // "" is the default for elements and types. The later of two bindings counts.
  void bind(std::string prefix, std::string uri) { bindings_.emplace_back(std::move(prefix), std::move(uri)); }
  // The standard's prefixes are bound unless they are bound to something else. "" always has an answer.
  std::optional<std::string_view> uriOf(std::string_view prefix) const;
  // Reads "a", "p:a" or "Q{uri}a"; a name without a prefix is in no namespace. Nothing if it cannot be read.
  std::optional<QName> expand(std::string_view name) const;

 private:
  std::vector<std::pair<std::string, std::string>> bindings_;
};

}  // namespace luxml::xpath3
