#pragma once

#include "regex/program.h"

// How XPath writes the flags of a pattern, and a replacement. A fault in either is a BadPattern.
namespace luxml::regex {

Syntax readFlags(std::string_view flags);

// As `compile`, with the pattern in each message.
Program compileForXPath(std::string_view pattern, Syntax syntax);

// A text, and the group that follows it.
struct ReplacementPart {
  static constexpr size_t kNoGroup = SIZE_MAX;

  std::string text;
  size_t group = kNoGroup;
};

std::vector<ReplacementPart> readReplacement(std::string_view text, const Program& program);
// The highest group that a search has to capture for these.
size_t lastGroupIn(const std::vector<ReplacementPart>& parts);

}  // namespace luxml::regex
