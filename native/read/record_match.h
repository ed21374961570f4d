#pragma once

#include <optional>
#include <string>
#include <vector>

namespace luxml::dom {

// What one step asks of an element. With nothing set, any will do.
struct NameTest {
  std::optional<std::string> name;  // as written
  std::optional<std::string> local;
  std::optional<std::string> uri;  // "" is no namespace
};

// Which elements are records: those of one name at any depth, or those at a path from the root.
struct RecordMatch {
  std::vector<NameTest> steps;
  bool isPath = false;
};

}  // namespace luxml::dom
