#pragma once

#include <string>
#include <string_view>

#include "scan/input/options.h"

namespace luxml::scan {

// Looks for the end of one token in text that keeps growing, and never reads a byte twice. A token that is cut
// short is read again only once its end has come, which keeps a huge token in small chunks linear.
class TokenEnd {
 public:
  enum class Shape { Unknown, Tag, EndTag, Comment, CData, Pi, Doctype };

  TokenEnd(Shape shape, const Syntax& syntax);

  // `token` runs from the token's start to the end of what has come. True the first time that an end is found:
  // tag soup can hold any number of false ends, and reading the token again at each would be quadratic.
  bool search(std::string_view token);
  Shape shape() const { return shape_; }
  // After a search that succeeded: the token's size.
  size_t size() const { return at_; }

 private:
  bool skipPast(std::string_view token);
  bool searchTag(std::string_view token);
  bool searchDoctype(std::string_view token);
  bool enterDoctypeMarkup(std::string_view rest);

  Shape shape_;
  const Syntax* syntax_;
  size_t at_ = 0;
  std::string terminator_;  // of the part that the search is in, if any
  size_t depth_ = 0;
  bool afterEquals_ = false;
  bool found_ = false;
};

}  // namespace luxml::scan
