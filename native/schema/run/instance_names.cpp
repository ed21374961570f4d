#include "schema/run/instance_names.h"

#include "base/characters.h"

namespace luxml::schema {

InstanceNames::InstanceNames(const Schema& schema, const NameTable& names) : schema_(schema), names_(names) {
  bindingOf("").number = kNoNamespace;
  declare("xml", kXmlNamespace, 0);
}

InstanceNames::Binding& InstanceNames::bindingOf(std::string_view prefix) {
  const auto found = bindings_.find(prefix);
  return (found != bindings_.end() ? found : bindings_.emplace(prefix, Binding{"", kUnbound}).first)->second;
}

void InstanceNames::declare(std::string_view prefix, std::string_view uri, size_t depth) {
  Binding& binding = bindingOf(prefix);
  if (binding.uri == uri) return;
  declared_.push_back({depth, &binding, std::move(binding)});
  binding = {std::string(uri), uri.empty() && !prefix.empty() ? kUnbound : schema_.findUri(uri)};
}

std::optional<std::string_view> InstanceNames::uriOf(std::string_view prefix) const {
  const auto found = bindings_.find(prefix);
  if (found == bindings_.end() || found->second.number == kUnbound) return std::nullopt;
  return found->second.uri;
}

void InstanceNames::learn(std::vector<Meaning>& known, NameId id, bool isAttribute) {
  if (id >= known.size()) known.resize(std::max<size_t>(32, names_.size() * 3 / 2));
  const Name& name = names_[id];
  const std::string_view local = name.local();
  const Namespace& uri = isAttribute && name.prefixSize == 0 ? kNoNamespace : bindingOf(name.prefix()).number;
  Meaning& meaning = known[id] = {schema_.findName(uri, local), Role::Plain, uri != kUnbound, &uri};
  if (name.declaresNamespace()) meaning.role = Role::Declaration;
  if (uri != schema_.instanceNamespace) return;
  if (local == "type" || local == "nil") meaning.role = local == "type" ? Role::Type : Role::Nil;
  if (local == "schemaLocation" || local == "noNamespaceSchemaLocation") meaning.role = Role::Hint;
}

std::string InstanceNames::spell(const QualifiedName& name, bool isAttribute) const {
  const std::string_view uri = schema_.uriText(name.uri);
  std::string local = shortened(name.local);
  if (isAttribute ? uri.empty() : uriOf("") == uri) return local;
  for (const auto& [prefix, binding] : bindings_) {
    if (binding.uri == uri && !uri.empty() && !prefix.empty()) return shortened(prefix).append(":").append(local);
  }
  return "{" + std::string(uri) + "}" + local;
}

}  // namespace luxml::schema
