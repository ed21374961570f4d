#pragma once

#include <unordered_map>

#include "schema/compile/wsdl.h"
#include "schema/types/budget.h"

namespace luxml::schema {

// `location` is as written in the file at `base`; it is missing for an import that has only a namespace.
struct FileRequest {
  const std::string* location;
  std::string_view base;
  std::string_view uri;
};
// Nothing means that it is not read.
using FileSource = std::function<std::optional<scan::ExternalFile>(const FileRequest&)>;

struct Reference {
  std::string_view uri;
  std::string_view local;
};

// What a qualified name means in `tag`.
Reference referenceIn(const Tag& tag, std::string_view name);

// All the files of a schema, and their global definitions by name.
class Library {
 public:
  Library(const std::vector<scan::ExternalFile>& roots, const FileSource& source, Budget& budget,
          bool keepsDocumentation);

  // The definition that `name` in `tag` refers to. `space` is "type", or the kind of its tag.
  const Tag& resolve(const Tag& tag, std::string_view space, std::string_view name) const;
  const Tag* find(std::string_view space, Reference name) const;
  // Null unless the tag is in a <redefine>.
  const Tag* originalOf(const Tag& tag) const;
  bool isRootNamespace(std::string_view uri) const { return rootNamespaces_.count(uri) > 0; }
  const std::deque<SourceFile>& files() const { return files_; }

  // In order, with those that were redefined, and with identity constraints.
  std::vector<const Tag*> definitions;

 private:
  using Key = std::tuple<std::string_view, std::string_view, std::string_view>;
  static Key keyOf(const Tag& tag);

  void addRoots(const std::vector<scan::ExternalFile>& roots);
  std::vector<WsdlImport> addWsdl(const scan::ExternalFile& given);
  void widenRootNamespaces();
  SourceFile& add(const scan::ExternalFile& given, const Tag* asker);
  void followLinks(SourceFile& file);
  void followImport(SourceFile& file, const Tag& tag);
  bool loadImport(const Tag& tag, const std::optional<scan::ExternalFile>& given);
  std::optional<scan::ExternalFile> fetch(const Tag& tag, std::string_view uri);
  void define(const Tag& tag);
  void applyRedefinitions(const SourceFile& file, uint32_t depth);

  const FileSource& source_;
  Budget& budget_;
  bool keepsDocumentation_;
  std::deque<SourceFile> wsdlFiles_;
  std::deque<SourceFile> files_;
  std::multimap<std::string, SourceFile*> byLocation_;
  std::map<std::pair<std::string_view, std::string_view>, SourceFile*> byContent_;  // and by namespace
  std::set<std::string, std::less<>> rootNamespaces_;
  std::set<std::string, std::less<>> namespaces_;
  std::vector<const Tag*> unread_;  // imports and includes
  std::map<Key, const Tag*> globals_;
  std::unordered_map<const Tag*, const Tag*> originals_;
  std::set<const SourceFile*> redefining_;
};

}  // namespace luxml::schema
