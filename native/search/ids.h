#pragma once

#include <string_view>

#include "search/indexes.h"

namespace luxml::search {

// The first element of `top`'s tree whose xml:id, or an attribute that the DTD declares as an ID, is `id`; or null.
dom::Node* findById(const dom::Document& document, dom::Node& top, std::string_view id, Indexes& indexes,
                    Deadline& deadline);

}  // namespace luxml::search
