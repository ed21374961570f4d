#include "regex/xpath_syntax.h"

#include "base/error.h"

namespace luxml::regex {

Syntax readFlags(std::string_view flags) {
  if (flags.find_first_not_of("smixq") != std::string_view::npos) {
    throw BadPattern{"found the flags " + quoted(flags) + ", expected any of s, m, i, x and q"};
  }
  const auto has = [flags](char flag) { return flags.find(flag) != std::string_view::npos; };
  return {false, has('s'), has('m'), has('i'), has('x'), has('q')};
}

Program compileForXPath(std::string_view pattern, Syntax syntax) {
  try {
    return compile(pattern, syntax);
  } catch (BadPattern& bad) {
    bad.message = "in the pattern " + quoted(pattern) + ", " + bad.message;
    throw;
  }
}

// $12 is the twelfth group if there is one, and else the first and a "2". A group that the pattern lacks is "".
std::vector<ReplacementPart> readReplacement(std::string_view text, const Program& program) {
  if (program.syntax.isLiteral) return {{std::string(text)}};
  const size_t groupCount = program.groupCount;
  const auto isDigit = [](char byte) { return byte >= '0' && byte <= '9'; };
  std::vector<ReplacementPart> parts(1);
  for (size_t at = 0; at < text.size();) {
    const char first = text[at++];
    const char next = at < text.size() ? text[at] : '\0';
    if (first == '$' && isDigit(next)) {
      size_t group = text[at++] - '0';
      while (at < text.size() && isDigit(text[at]) &&
             group * 10 + (text[at] - '0') <= std::max<size_t>(groupCount, 9)) {
        group = group * 10 + (text[at++] - '0');
      }
      if (group > groupCount) continue;
      parts.back().group = group;
      parts.emplace_back();
    } else if (first == '$' || (first == '\\' && next != '$' && next != '\\')) {
      throw BadPattern{"in the replacement " + quoted(text) + ", found a lone \"" + first +
                       "\", expected $0 to $9 for a group, \\$ or \\\\"};
    } else {
      parts.back().text.push_back(first == '\\' ? text[at++] : first);
    }
  }
  return parts;
}

size_t lastGroupIn(const std::vector<ReplacementPart>& parts) {
  size_t last = 0;
  for (const ReplacementPart& part : parts) {
    if (part.group != ReplacementPart::kNoGroup) last = std::max(last, part.group);
  }
  return last;
}

}  // namespace luxml::regex
