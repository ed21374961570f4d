#include "schema/run/instance_names.h"

#include "base/characters.h"

namespace luxml::schema {

void InstanceNames::declare(std::string_view prefix, std::string_view uri, size_t depth) {
  if (uriOf(prefix) == uri) return;
  const auto [entry, isNew] = uris_.try_emplace(std::string(prefix));
  declared_.push_back({depth, entry->first, isNew ? std::nullopt : std::optional(std::move(entry->second))});
  entry->second = uri;
  version_++;
}

void InstanceNames::forgetLast() {
  Declared& last = declared_.back();
  if (last.hidden) {
    uris_[last.prefix] = std::move(*last.hidden);
  } else {
    uris_.erase(last.prefix);
  }
  declared_.pop_back();
  version_++;
}

std::optional<std::string_view> InstanceNames::uriOf(std::string_view prefix) const {
  if (prefix == "xml") return kXmlNamespace;
  const auto found = uris_.find(prefix);
  const std::string_view uri = found == uris_.end() ? std::string_view() : found->second;
  return uri.empty() && !prefix.empty() ? std::nullopt : std::optional(uri);
}

void InstanceNames::learn(std::vector<Meaning>& known, NameId id, bool isAttribute) {
  if (id >= known.size()) known.resize(std::max<size_t>(32, names_.size() * 3 / 2));
  const Name& name = names_[id];
  const std::string_view local = name.local();
  const auto uri = isAttribute && name.prefixSize == 0 ? "" : uriOf(name.prefix());
  Meaning& meaning = known[id] = {schema_.findName(uri.value_or(""), local), Role::Plain, uri.has_value(), version_};
  if (name.declaresNamespace()) meaning.role = Role::Declaration;
  if (uri != kInstanceNamespace) return;
  if (local == "type" || local == "nil") meaning.role = local == "type" ? Role::Type : Role::Nil;
  if (local == "schemaLocation" || local == "noNamespaceSchemaLocation") meaning.role = Role::Hint;
}

std::string InstanceNames::spell(const QualifiedName& name, bool isAttribute) const {
  const std::string_view uri = schema_.uriText(name.uri);
  std::string local = shortened(name.local);
  if (isAttribute ? uri.empty() : uriOf("") == uri) return local;
  if (uri == kXmlNamespace) return "xml:" + local;
  for (const auto& [prefix, bound] : uris_) {
    if (bound == uri && !uri.empty() && !prefix.empty()) return shortened(prefix).append(":").append(local);
  }
  return "{" + std::string(uri) + "}" + local;
}

}  // namespace luxml::schema
