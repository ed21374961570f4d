#include "write/canonical_scope.h"

#include "base/characters.h"
#include "base/sort.h"
#include "dom/namespaces.h"
#include "edit/checks.h"

namespace luxml::dom {

CanonicalScope::CanonicalScope(const Document& document, const Node& top, const CanonicalOptions& options)
    : document_(document), top_(top), options_(options), byName_(document.names.size()) {
  prefixNamed("");
  for (const std::string& prefix : options.inclusivePrefixes) prefixNamed(prefix).isInclusive = true;
  for (const Binding binding : bindingsInScope(document, top.parent)) prefixNamed(binding.prefix).uri = binding.uri;
  prefixNamed("xml").uri = kXmlNamespace;
}

CanonicalScope::Prefix& CanonicalScope::prefixNamed(std::string_view text) {
  return prefixes_.try_emplace(text, Prefix{text, {}, {}, options_.method != CanonicalMethod::Exclusive}).first->second;
}

CanonicalScope::Prefix& CanonicalScope::prefixOf(NameId name) {
  if (!byName_[name]) byName_[name] = &prefixNamed(document_.names[name].prefix());
  return *byName_[name];
}

void CanonicalScope::bind(Prefix& prefix, std::string_view uri) {
  changes_.push_back({&prefix, prefix.uri, prefix.written});
  prefix.uri = uri;
}

void CanonicalScope::enter(const Node& element) {
  starts_.push_back(changes_.size());
  for (const Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next) {
    const Name& name = document_.names[attribute->name];
    if (name.declaresNamespace() && !attribute->has(kRepeated))
      bind(prefixNamed(name.declaredPrefix()), attribute->value);
  }
}

void CanonicalScope::leave() {
  for (; changes_.size() > starts_.back(); changes_.pop_back()) {
    const Change& change = changes_.back();
    change.prefix->uri = change.uri;
    change.prefix->written = change.written;
  }
  starts_.pop_back();
}

std::string_view CanonicalScope::uriOf(NameId name) {
  const Prefix& prefix = prefixOf(name);
  if (prefix.uri.empty() && !prefix.text.empty()) {
    refuseEdit("the prefix of " + quoted(document_.names[name].text()) +
               " is not declared, so there is no canonical form");
  }
  return prefix.uri;
}

// A namespace that the subset leaves out counts as none, so that it is declared again further in.
void CanonicalScope::consider(Prefix& prefix, const Node& element, bool isWritten) {
  if (std::exchange(prefix.consideredAt, serial_) == serial_ || prefix.text == "xml") return;
  const bool isSelected = !options_.subset || options_.subset->namespaces.count({&element, prefix.text}) > 0;
  const std::string_view uri = isSelected ? prefix.uri : std::string_view();
  if ((uri.data() == prefix.written.data() && uri.size() == prefix.written.size()) || uri == prefix.written) return;
  if (!uri.empty() || (prefix.text.empty() && isWritten)) declarations_.push_back({prefix.text, uri});
  if (!isWritten) return;
  changes_.push_back({&prefix, prefix.uri, prefix.written});
  prefix.written = uri;
}

const std::vector<CanonicalScope::Declaration>& CanonicalScope::declarationsFor(const Node& element, bool isWritten,
                                                                                const std::vector<NameId>& attributes) {
  declarations_.clear();
  serial_++;
  if (options_.subset || &element == &top_) {
    for (auto& [text, prefix] : prefixes_) {
      if (prefix.isInclusive) consider(prefix, element, isWritten);
    }
  }
  for (size_t at = starts_.back(), end = changes_.size(); at < end; at++) {
    if (changes_[at].prefix->isInclusive) consider(*changes_[at].prefix, element, isWritten);
  }
  if (isWritten && options_.method == CanonicalMethod::Exclusive) {
    consider(prefixOf(element.name), element, true);
    for (const NameId name : attributes) {
      if (document_.names[name].prefixSize > 0) consider(prefixOf(name), element, true);
    }
  }
  if (declarations_.size() > 1) {
    stableSort(declarations_, [](const Declaration& a, const Declaration& b) { return a.prefix < b.prefix; });
  }
  return declarations_;
}

}  // namespace luxml::dom
