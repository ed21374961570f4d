#include "search/matcher.h"

namespace luxml::search {
namespace {

using Kind = Matcher::Kind;

// Looking through more names than this for the spellings of a local name could cost more than the query.
constexpr size_t kMostNamesSearched = 512;

Matcher inNoNamespace(std::string_view local, Axis axis, const NameTable& names) {
  Matcher matcher = withName(names.find(local), axis, names);
  if (matcher.kind == Kind::Name && axis != Axis::Attribute && names.find("xmlns") != kNoName)
    matcher.kind = Kind::NameInUri;
  return matcher;
}

}  // namespace

Matcher withName(NameId id, Axis axis, const NameTable& names) {
  if (id == kNoName || (axis == Axis::Attribute && names[id].declaresNamespace())) return {};
  return {Kind::Name, id};
}

// Most documents spell a local name in one way only, and then a name test compares numbers.
Matcher withLocalName(std::string_view local, Axis axis, const NameTable& names) {
  const Matcher general{Kind::Local, kNoName, local};
  if (names.size() > kMostNamesSearched) return general;
  NameId spelling = kNoName;
  for (NameId id = 1; id < names.size(); id++) {
    if (names[id].local() != local) continue;
    if (spelling != kNoName) return general;
    spelling = id;
  }
  return withName(spelling, axis, names);
}

Matcher withExpandedName(std::string_view uri, std::string_view local, Axis axis, const NameTable& names) {
  if (uri.empty()) return inNoNamespace(local, axis, names);
  Matcher matcher = withLocalName(local, axis, names);
  if (matcher.kind == Kind::Nothing) return matcher;
  matcher.kind = matcher.kind == Kind::Name ? Kind::NameInUri : Kind::LocalInUri;
  matcher.uri = uri;
  return matcher;
}

}  // namespace luxml::search
