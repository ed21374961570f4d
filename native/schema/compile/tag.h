#pragma once

#include <deque>
#include <functional>
#include <map>
#include <set>

#include "base/error.h"
#include "base/memory.h"

// The files of a schema, as trees of their elements without the annotations.
namespace luxml::schema {

// Definitions may be built on, or written inside, one another this deep. The compiler recurses no further.
constexpr uint32_t kDeepestDefinition = 256;

struct SourceFile;

// Namespaces by prefix.
using Declarations = std::map<std::string, std::string, std::less<>>;

// An element of the XML Schema namespace.
struct Tag {
  // With its white space collapsed, unless it is a value of some other type. Null if it is missing.
  const std::string* find(std::string_view attribute) const;
  std::string_view get(std::string_view attribute, std::string_view otherwise = "") const;
  bool has(std::string_view attribute) const { return find(attribute) != nullptr; }
  bool isTrue(std::string_view attribute) const { return get(attribute) == "true" || get(attribute) == "1"; }
  // The first child that has one of these names, which are parted by "|".
  const Tag* child(std::string_view kinds) const;
  bool isGlobal() const { return parent && (parent->kind == "schema" || parent->kind == "redefine"); }
  // Nothing if the prefix is not bound.
  std::optional<std::string_view> uriOf(std::string_view prefix) const;

  [[noreturn]] void fail(std::string message, ErrorCode code = ErrorCode::Schema) const;

  std::string kind;
  std::vector<std::pair<std::string, std::string>> attributes;
  Declarations declarations;
  std::string documentation;  // if it is kept
  std::vector<const Tag*> children;
  const Tag* parent = nullptr;
  const SourceFile* file = nullptr;
  size_t offset = 0;
};

struct SourceFile {
  const Tag& root() const { return tags.front(); }

  std::string location;
  PaddedText text;
  // For a schema inside a WSDL file: that file, which has the text.
  const SourceFile* host = nullptr;
  std::deque<Tag> tags;
  // Its own, or that of the file that includes it if it has none.
  std::string targetNamespace;
  std::set<std::string, std::less<>> imported;
  // It was imported for a namespace that another file had already brought, so what both define is no clash.
  bool isSecondary = false;
  std::vector<std::pair<const Tag*, const SourceFile*>> parts;  // what its includes and redefines led to
};

bool isAmong(std::string_view word, std::string_view words, char separator = '|');
std::vector<std::string_view> wordsOf(std::string_view text, char separator = ' ');

}  // namespace luxml::schema
