#pragma once

#include <string_view>
#include <vector>

#include "xpath/compile/query.h"

namespace luxml::xpath {

// Whether "*" or a name such as "div" is an operator depends on where it stands, so the parser decides that.
struct Token {
  // Prefix is "p:*". A Symbol is punctuation, or any one character that fits nothing else.
  enum class Kind : uint8_t { Name, Prefix, Variable, Literal, Number, Symbol, End };

  // The text between a Literal's quotes.
  std::string_view content() const { return text.substr(1, text.size() - 2); }

  Kind kind;
  std::string_view text;  // as written
  size_t offset;
};

// The last token is End.
std::vector<Token> tokenize(const Query& query);

// Refuses `found`, which is valid only in XPath 2 or 3.
[[noreturn]] void failLaterSyntax(const Query& query, size_t offset, const std::string& found);

}  // namespace luxml::xpath
