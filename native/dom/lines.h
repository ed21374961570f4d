#pragma once

#include <string>
#include <string_view>

#include "dom/node.h"

// Lines and indentation in the text between nodes.
namespace luxml::dom {

// The last line break of a gap and the white space after it; empty if the gap does not end so.
std::string_view lineStartOf(std::string_view gap);
// The same without the line break.
std::string_view indentationOf(std::string_view gap);
// Of the line of `source` that `offset` is on; empty if that line is very long.
std::string_view indentationAt(std::string_view source, size_t offset);

size_t countLineBreaks(std::string_view text);

// The size of the comment or instruction that `gap` starts with, as one may that was read without them; else 0.
size_t markupSize(std::string_view gap);

// For an attribute of a tag at `tagStart`, that `separator` stands in front of.
Column columnOf(std::string_view source, size_t tagStart, std::string_view separator);
// The indentation beyond the element's.
std::string indentationFor(Column column);

// Where a node stood that goes.
struct Vacancy {
  bool isFirst;
  bool isLast;
  bool isTopLevel;
};

// What takes the place of the white space at the end of one gap and the start of the next.
struct Seam {
  size_t cutLeft;
  std::string text;
  size_t cutRight;
};

// The node takes its own line along, and two blank lines become one. Some white space stays if there was any.
Seam seamBetween(std::string_view left, std::string_view right, Vacancy vacancy);

}  // namespace luxml::dom
