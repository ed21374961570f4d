#pragma once

#include <cstdint>
#include <string_view>

namespace luxml {

// A position in an input. A stream can be too long for size_t, which has 32 bits in WebAssembly.
using Offset = uint64_t;

// Lines and columns count characters from 1; the offset counts bytes of UTF-8 from 0.
struct Place {
  uint64_t line = 1;
  uint64_t column = 1;
  Offset offset = 0;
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
