#pragma once

#include "write/canonical_options.h"

// Canonical XML 1.0 and 1.1, and Exclusive XML Canonicalization 1.0.
namespace luxml::dom {

// Of the nodes from `top` down. It refuses a tree that lacks something that the result needs.
Bytes canonicalForm(const Document& document, const Node& top, const CanonicalOptions& options);

}  // namespace luxml::dom
