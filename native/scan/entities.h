#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "base/names.h"
#include "scan/dtd.h"
#include "scan/input/options.h"
#include "scan/input/reporter.h"
#include "scan/input/window.h"
#include "scan/references.h"

namespace luxml::scan {

// Turns references into text, within the limit on expansion.
class Entities {
 public:
  Entities(const Options& options, const Syntax& syntax, Window& window, Reporter& reporter)
      : options_(options), syntax_(syntax), window_(window), reporter_(reporter) {}

  struct Expansion {
    size_t size;           // of the reference
    const Entity* entity;  // if set, the caller reads its replacement text next, and then calls `leave`
  };

  // `text` starts at a "&". Appends what the reference stands for, unless that is a declared entity.
  Expansion expand(std::string_view text, std::string& out, bool inAttribute);
  // Starts on an entity whose reference is at `at`.
  void enter(const Entity& entity, const char* at);
  void leave(const Entity& entity) { open_.erase(&entity); }

  // Appends an attribute's value: references expanded, and white space as spaces.
  void appendAttributeValue(std::string_view raw, std::string& out);
  // The value of a named reference, unexpanded.
  std::optional<std::string> valueOf(const Reference& reference, const char* at);
  // Appends the character of a numeric reference at the start of `text`, and returns how much of `text` it took.
  size_t appendNumeric(const Reference& reference, std::string_view text, std::string& out);
  // Counts bytes that the DTD adds to the document.
  void charge(size_t bytes, const char* at);

  const Dtd* dtd = nullptr;
  bool standalone = false;
  bool isXml11 = false;

 private:
  const Entity* declared(std::string_view name, const char* at, bool inAttribute);
  const std::optional<std::string>& supplied(std::string_view name, const char* at);
  void reportUnknown(std::string_view name, const char* at);

  const Options& options_;
  const Syntax& syntax_;
  Window& window_;
  Reporter& reporter_;
  uint64_t spent_ = 0;
  size_t replacedCount_ = 0;
  std::unordered_set<const Entity*> open_;
  std::unordered_map<std::string, std::optional<std::string>> supplied_;
};

}  // namespace luxml::scan
