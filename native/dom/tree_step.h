#pragma once

#include <cstdint>

namespace luxml::dom {

// A whole tree crosses to or from JavaScript as a list of steps. A Leaf is an element with one text.
// References spell out an attribute's value as pieces, each a Text or an Entity, where it has an unknown reference.
// A Layout has a word with an element's two blanks and kLayoutBlankLine, then a count, and that many of its attributes'
// columns. Both come before their element on the way to JavaScript, and after its attributes on the way here.
enum class TreeStep : uint32_t { Open, Close, Text, CData, Comment, Pi, Entity, Node, Leaf, References, Layout };
constexpr uint32_t kTreeStepBits = 4;
constexpr uint32_t kLayoutBlankLine = 1 << 4;

}  // namespace luxml::dom
