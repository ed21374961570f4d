#pragma once

#include <optional>
#include <vector>

#include "base/names.h"

namespace luxml::schema {

// A number in Schema::uris.
using Namespace = NameId;
constexpr Namespace kNoNamespace = 0;
// Any that the schema never names.
constexpr Namespace kOtherNamespace = UINT32_MAX;

// In order of strength.
enum class Processing : uint8_t { Skip, Lax, Strict };

struct Wildcard {
  bool allows(Namespace uri) const {
    return std::binary_search(namespaces.begin(), namespaces.end(), uri) != isNegated;
  }
  bool covers(const Wildcard& other) const;
  bool overlaps(const Wildcard& other) const;

  bool isNegated = true;
  std::vector<Namespace> namespaces;  // sorted
  Processing processing = Processing::Strict;
};

// These keep the processing of the first. Nothing if XML Schema 1.0 cannot say the result.
std::optional<Wildcard> unionOf(const Wildcard& a, const Wildcard& b);
std::optional<Wildcard> intersectionOf(const Wildcard& a, const Wildcard& b);

}  // namespace luxml::schema
