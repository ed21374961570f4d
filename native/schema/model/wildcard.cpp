#include "schema/model/wildcard.h"

#include <functional>
#include <iterator>

namespace luxml::schema {
namespace {

template <typename Allows>
Wildcard combine(const Wildcard& a, const Wildcard& b, Allows allows) {
  Wildcard result{allows(a.isNegated, b.isNegated), {}, a.processing};
  std::vector<Namespace> named;
  std::set_union(a.namespaces.begin(), a.namespaces.end(), b.namespaces.begin(), b.namespaces.end(),
                 std::back_inserter(named));
  for (const Namespace uri : named) {
    if (allows(a.allows(uri), b.allows(uri)) != result.isNegated) result.namespaces.push_back(uri);
  }
  return result;
}

bool isEmpty(const Wildcard& wildcard) { return !wildcard.isNegated && wildcard.namespaces.empty(); }

// All that can be left out is no namespace, and with it one other.
std::optional<Wildcard> ifExpressible(Wildcard wildcard) {
  const std::vector<Namespace>& excluded = wildcard.namespaces;
  if (wildcard.isNegated && !excluded.empty() && (excluded[0] != kNoNamespace || excluded.size() > 2))
    return std::nullopt;
  return wildcard;
}

}  // namespace

bool Wildcard::covers(const Wildcard& other) const {
  return isEmpty(combine(*this, other, [](bool here, bool there) { return there && !here; }));
}

bool Wildcard::overlaps(const Wildcard& other) const { return !isEmpty(combine(*this, other, std::logical_and())); }

std::optional<Wildcard> unionOf(const Wildcard& a, const Wildcard& b) {
  return ifExpressible(combine(a, b, std::logical_or()));
}

std::optional<Wildcard> intersectionOf(const Wildcard& a, const Wildcard& b) {
  return ifExpressible(combine(a, b, std::logical_and()));
}

}  // namespace luxml::schema
