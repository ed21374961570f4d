#pragma once

#include "schema/compile/tag.h"

namespace luxml::schema {

// Checks one element's attributes, and the order of its children, as the schema for schemas would.
void checkGrammar(const Tag& tag);

[[noreturn]] void refuseLaterVersion(const Tag& tag, const std::string& feature);

// A whole number from 0. One that is too large to count up to is cut down.
std::optional<uint64_t> readCount(std::string_view text);

}  // namespace luxml::schema
