#include "schema/run/exact_tape.h"

namespace luxml::schema {
namespace {

bool mayHoldName(const SimpleType& type) {
  if (type.item) return mayHoldName(*type.item);
  return type.primitive >= Primitive::QName ||
         std::any_of(type.members.begin(), type.members.end(), [](const SimpleType* one) { return mayHoldName(*one); });
}

}  // namespace

std::string expandedName(std::string_view uri, std::string_view local) {
  return uri.empty() ? std::string(local) : "{" + std::string(uri).append("}").append(local);
}

void ExactTape::open(ContentModel::Index leaf, std::string_view name, std::string_view type, bool isNil) {
  const auto bit = [](OpenFlag flag, bool isSet) { return isSet ? static_cast<uint32_t>(flag) : 0; };
  const uint32_t flags =
      bit(OpenFlag::HasName, !name.empty()) | bit(OpenFlag::HasType, !type.empty()) | bit(OpenFlag::IsNil, isNil);
  tape_.add((leaf << kOpenFlagBits | flags) << kExactStepBits | static_cast<uint32_t>(ExactStep::Open));
  if (!name.empty()) tape_.addText(name);
  if (!type.empty()) tape_.addText(type);
}

std::string NameExpander::expandName(std::string_view name) const {
  const size_t colon = name.find(':');
  const auto uri = context_.uriOf(colon == std::string_view::npos ? "" : name.substr(0, colon));
  return uri ? expandedName(*uri, name.substr(colon + 1)) : std::string(name);
}

std::string_view NameExpander::expandAny(const SimpleType& type, std::string_view text, const GivenValue* given) {
  if (!mayHoldName(type)) return text;
  if (given && text.data() == given->text.data() && type.variety == Variety::Atomic) {
    // The prefix is one of the schema's. The key is a byte for the type, the local name, a space, the namespace and
    // NUL.
    const std::string_view key = std::string_view(given->key).substr(1, given->key.size() - 2);
    const size_t space = key.find(' ');
    return expanded_ = expandedName(key.substr(space + 1), key.substr(0, space));
  }
  expanded_.clear();
  append(type, text);
  return expanded_;
}

void NameExpander::append(const SimpleType& type, std::string_view text) {
  if (type.item) {
    for (size_t start = 0; start < text.size();) {
      const std::string_view item = text.substr(start, text.find(' ', start) - start);
      if (start > 0) expanded_ += ' ';
      append(*type.item, item);
      start += item.size() + 1;
    }
    return;
  }
  for (const SimpleType* member : type.members) {
    if (checker_.check(*member, text, false)) return append(*member, text);
  }
  type.primitive >= Primitive::QName ? expanded_ += expandName(text) : expanded_ += text;
}

}  // namespace luxml::schema
