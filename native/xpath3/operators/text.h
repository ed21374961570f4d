#pragma once

#include "xpath3/model/sequence.h"

// Values as text: for a result, and for a message.
namespace luxml::xpath3 {

// fn:string, of an atomic value or a node.
Item stringOf(const Item& item);
std::string formatDouble(double number, Type type = Type::Double);

// Appends within the cap on memory.
void appendText(std::string& out, std::string_view text);

// Such as `the xs:integer 3`, `the element <a>` and `3 items`.
std::string describe(const Item& item);
std::string describe(const Sequence& sequence);

}  // namespace luxml::xpath3
