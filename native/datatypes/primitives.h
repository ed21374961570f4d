#pragma once

#include "datatypes/atom.h"

// How the values of the primitive types are written, and how they compare.
namespace luxml::datatypes {

// `text` has had its white space normalised.
bool readAtom(Primitive kind, std::string_view text, Atom& atom);

// Whether it is an xs:language.
bool isLanguageTag(std::string_view text);

// For two of one ordered kind.
Order compare(const Atom& a, const Atom& b);

// Appends a text that is the same for two atoms only if they are the same value.
void appendKey(const Atom& atom, std::string& key);

// In characters, or for binary data in bytes.
uint64_t lengthOf(const Atom& atom);

}  // namespace luxml::datatypes
