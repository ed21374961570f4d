#include "scan/namespace_check.h"

#include <algorithm>

#include "base/characters.h"

namespace luxml::scan {

std::string bindingFault(std::string_view prefix, std::string_view uri, NamespaceRules rules) {
  if (prefix == "xmlns" || uri == kXmlnsNamespace) {
    return "the prefix \"xmlns\" and its namespace are reserved; remove this declaration";
  }
  if ((prefix == "xml") != (uri == kXmlNamespace)) {
    return "the prefix \"xml\" and " + std::string(kXmlNamespace) + " belong only to each other";
  }
  if (uri.empty() && !prefix.empty() && rules == NamespaceRules::V10) {
    return "the prefix " + quoted(prefix) + " is bound to nothing; give it a URI (only Namespaces 1.1 allows none)";
  }
  return {};
}

void dropAdviceToIgnoreNamespaces(Error& error) {
  const std::string_view advice = kAdviceToIgnoreNamespaces;
  const size_t start = error.message.rfind(advice);
  if (start != std::string::npos) error.message.erase(start, advice.size());
}

void NamespaceCheck::open(const Token& tag, const NameTable& names, size_t depth, const char* at) {
  const auto placeOf = [at](const TokenAttribute& attribute) {
    const char* name = attribute.start;
    while (name && isSpace(*name)) name++;
    return name ? name : at;
  };
  for (const TokenAttribute& attribute : tag.attributes) {
    const Name& name = names[attribute.name];
    if (!name.declaresNamespace()) continue;
    const std::string fault = bindingFault(name.declaredPrefix(), attribute.value, rules_);
    if (!fault.empty()) reporter_.fault(placeOf(attribute), fault);
    declared_.push_back({depth, std::string(name.declaredPrefix()), ++serial_});
    Prefix& prefix = prefixes_[declared_.back().prefix];
    if (prefix.uris.empty()) prefix.proof = {declared_.size() - 1, serial_};
    prefix.uris.emplace_back(attribute.value);
    hasUndeclared_ |= attribute.value.empty() && name.prefixSize > 0;
  }

  if (names[tag.name].prefixSize > 0 && !isKnownBound(tag.name)) {
    uriOf(names[tag.name], at);
    remember(tag.name, names[tag.name].prefix());
  }
  expandedNames_.clear();
  for (const TokenAttribute& attribute : tag.attributes) {
    const Name& name = names[attribute.name];
    if (name.prefixSize == 0 || name.declaresNamespace() || attribute.repeated) continue;
    expandedNames_.emplace_back(name.local(), uriOf(name, placeOf(attribute)));
  }
  if (expandedNames_.size() < 2) return;
  std::sort(expandedNames_.begin(), expandedNames_.end());
  const auto twin = std::adjacent_find(expandedNames_.begin(), expandedNames_.end());
  if (twin == expandedNames_.end()) return;
  reporter_.fault(at, "found two attributes named " + quoted(twin->first) + " in the namespace " +
                          quoted(twin->second) + "; remove one");
}

std::string_view NamespaceCheck::uriOf(const Name& name, const char* at) {
  if (name.prefix() == "xml") return kXmlNamespace;
  const auto found = prefixes_.find(std::string(name.prefix()));
  if (found != prefixes_.end() && !found->second.uris.back().empty()) return found->second.uris.back();
  reporter_.fault(at, "the prefix of " + quoted(name.text()) + " is not bound; declare it with xmlns:" +
                          shortened(name.prefix()) + "=\"…\"" + kAdviceToIgnoreNamespaces);
  return name.prefix();
}

void NamespaceCheck::remember(NameId name, std::string_view prefix) {
  const auto found = hasUndeclared_ ? prefixes_.end() : prefixes_.find(std::string(prefix));
  if (found == prefixes_.end()) return;
  if (name >= boundBy_.size()) boundBy_.resize(2 * size_t{name} + 16);
  boundBy_[name] = found->second.proof;
}

void NamespaceCheck::forgetLast() {
  const auto found = prefixes_.find(declared_.back().prefix);
  found->second.uris.pop_back();
  if (found->second.uris.empty()) prefixes_.erase(found);
  declared_.pop_back();
}

}  // namespace luxml::scan
