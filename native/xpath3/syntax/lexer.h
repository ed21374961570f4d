#pragma once

#include "xpath3/syntax/query.h"

namespace luxml::xpath3 {

struct Token {
  // A Name is "a", "p:a" or "Q{uri}a". A Wildcard is "p:*", "*:a" or "Q{uri}*"; "*" alone is a Symbol.
  enum class Kind : uint8_t { Name, Wildcard, Integer, Decimal, Double, String, Symbol, End };

  Kind kind;
  std::string_view text;  // as it was written
  size_t offset;
};

// Without the white space and the comments. The last is an End.
std::vector<Token> tokenize(const Query& query);

}  // namespace luxml::xpath3
