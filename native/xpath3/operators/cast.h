#pragma once

#include "xpath3/model/item.h"

// Casting one atomic value to a type. `namespaces` are for a QName that is read from text.
namespace luxml::xpath3 {

// Gives the code of the error, or null when it has set `out`.
const char* tryCast(const Item& value, Type target, Item& out, const Namespaces* namespaces = nullptr);
Item cast(const Item& value, Type target, const Namespaces* namespaces = nullptr);

// fn:number, of an atomic value.
double numberOf(const Item& value);

}  // namespace luxml::xpath3
