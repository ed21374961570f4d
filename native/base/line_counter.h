#pragma once

#include <string_view>

#include "base/error.h"

namespace luxml {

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
