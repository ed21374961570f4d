#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "regex/tester.h"
#include "search/deadline.h"
#include "xpath/values/item.h"

namespace luxml::xpath {

// What matches() and replace() do. A fault in any of their arguments is a regex::BadPattern.
class Pattern {
 public:
  // Each thread keeps its latest few.
  static std::shared_ptr<Pattern> get(std::string_view source, std::string_view flags, Deadline& deadline);
  Pattern(std::string_view source, std::string_view flags);

  bool matches(std::string_view text, Deadline& deadline);
  std::string replace(std::string_view text, std::string_view replacement, Deadline& deadline);

 private:
  std::string source_;
  std::string flags_;
  regex::Program program_;
  regex::Tester tester_{program_};
  bool matchesNothing_;
};

}  // namespace luxml::xpath
