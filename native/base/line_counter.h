#pragma once

#include <cstddef>
#include <string_view>

namespace luxml {

// Lines and columns count characters from 1; the offset counts bytes of UTF-8 from 0.
struct Place {
  size_t line = 1;
  size_t column = 1;
  size_t offset = 0;
};

// Follows a place through UTF-8 text. LF, CR and CRLF each end one line.
class LineCounter {
 public:
  void advance(std::string_view text);
  const Place& place() const { return place_; }

 private:
  Place place_;
  bool afterReturn_ = false;
};

}  // namespace luxml
