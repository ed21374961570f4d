#pragma once

#include "xpath3/model/item.h"

// When two atomic values are the same key of a map.
namespace luxml::xpath3 {

// op:same-key
bool isSameKey(const Item& a, const Item& b);

// It differs from one process to the next, so that no input can be written to collide.
uint64_t hashOfKey(const Item& key);
uint64_t hashOfText(std::string_view text);

}  // namespace luxml::xpath3
