#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/names.h"
#include "scan/dtd.h"
#include "scan/external_files.h"
#include "scan/input/options.h"
#include "scan/input/reporter.h"
#include "scan/input/window.h"
#include "scan/references.h"

namespace luxml::scan {

// Expands references into text, within the limit on entity expansion.
class Entities {
 public:
  Entities(const Options& options, const Syntax& syntax, Window& window, Reporter& reporter)
      : options_(options), syntax_(syntax), window_(window), reporter_(reporter), files_(options, reporter) {}

  struct Expansion {
    size_t size;           // of the reference
    const Entity* entity;  // if set, the caller reads its replacement text next, and then calls `leave`
  };

  // `text` starts at a "&". Appends what the reference stands for, unless that is a declared entity.
  Expansion expand(std::string_view text, std::string& out, bool inAttribute);
  // Starts on an entity whose reference is at `at`.
  void enter(const Entity& entity, const char* at, bool isFree = false);
  void leave(const Entity& entity);
  // The entity itself, or for an external one its file; null if that is not read.
  const Entity* withText(const Entity* entity) {
    return entity && entity->external ? files_.open(*entity, isXml11) : entity;
  }

  // Before a DTD takes the place of the one whose files these were.
  void closeFiles() { files_.closeAll(); }

  // Appends an attribute's value: references expanded, and white space as spaces.
  void appendAttributeValue(std::string_view raw, std::string& out);
  // The value of a named reference, unexpanded.
  std::optional<std::string> valueOf(const Reference& reference, const char* at);
  // Appends the character of a numeric reference at the start of `text`, and returns how much of `text` it took.
  size_t appendNumeric(const Reference& reference, std::string_view text, std::string& out);
  // Counts bytes that the DTD adds to the document.
  void charge(size_t bytes, const char* at);

  const Dtd* dtd = nullptr;
  Entity externalSubset;  // as if it were a parameter entity
  bool standalone = false;
  bool isInExternalDtd = false;
  bool isXml11 = false;

 private:
  const Entity* declared(std::string_view name, const char* at, bool inAttribute);
  const std::optional<std::string>& supplied(std::string_view name, const char* at);
  bool isOverridden(std::string_view name, const char* at) { return options_.overridesEntities && supplied(name, at); }
  void reportUnknown(std::string_view name, const char* at);

  const Options& options_;
  const Syntax& syntax_;
  Window& window_;
  Reporter& reporter_;
  uint64_t spent_ = 0;
  size_t replacedCount_ = 0;
  ExternalFiles files_;
  std::unordered_map<const Entity*, const char*> open_;  // with the reporter's referenceInFile outside each
  std::unordered_map<std::string, std::optional<std::string>> supplied_;
};

}  // namespace luxml::scan
