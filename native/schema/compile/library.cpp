#include "schema/compile/library.h"

#include "base/characters.h"
#include "schema/compile/grammar.h"
#include "schema/types/simple_type.h"

namespace luxml::schema {
namespace {

constexpr size_t kMostFiles = 10000;
constexpr uint64_t kStepsPerByte = 20;

constexpr std::string_view kXmlAttributes = R"(
<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="http://www.w3.org/XML/1998/namespace">
  <attribute name="base" type="anyURI"/>
  <attribute name="id" type="ID"/>
  <attribute name="lang"><simpleType><union memberTypes="language">
    <simpleType><restriction base="string"><enumeration value=""/></restriction></simpleType>
  </union></simpleType></attribute>
  <attribute name="space"><simpleType>
    <restriction base="NCName"><enumeration value="default"/><enumeration value="preserve"/></restriction>
  </simpleType></attribute>
  <attributeGroup name="specialAttrs">
    <attribute ref="xml:base"/><attribute ref="xml:id"/><attribute ref="xml:lang"/><attribute ref="xml:space"/>
  </attributeGroup>
</schema>)";

std::string describeNamespace(std::string_view uri) {
  return uri.empty() ? "no namespace" : "the namespace \"" + std::string(uri) + '"';
}

const Tag& globalAround(const Tag& tag) {
  const Tag* global = &tag;
  while (!global->isGlobal()) global = global->parent;
  return *global;
}

}  // namespace

Reference referenceIn(const Tag& tag, std::string_view name) {
  const size_t colon = name.find(':');
  const auto uri = tag.uriOf(colon == std::string_view::npos ? "" : name.substr(0, colon));
  if (!uri) tag.fail("the prefix of " + quoted(name) + " is not declared");
  // A file without a target namespace takes on that of the one that includes it.
  const bool isAdopted = uri->empty() && !tag.file->root().has("targetNamespace");
  return {isAdopted ? tag.file->targetNamespace : *uri, name.substr(colon + 1)};
}

Library::Library(const std::vector<scan::ExternalFile>& roots, const FileSource& source, Budget& budget,
                 bool keepsDocumentation)
    : source_(source), budget_(budget), keepsDocumentation_(keepsDocumentation) {
  addRoots(roots);
  namespaces_ = rootNamespaces_;
  // A namespace is looked for by its name only once no location is left that may bring it.
  for (size_t followed = 0, retried = 0; followed < files_.size() || retried < unread_.size();) {
    if (followed < files_.size()) {
      followLinks(files_[followed++]);
      continue;
    }
    const Tag& tag = *unread_[retried++];
    const std::string_view uri = tag.get("namespace");
    if (tag.kind != "import" || uri.empty() || namespaces_.count(uri) > 0) continue;
    if (!tag.has("schemaLocation") && loadImport(tag, source_({nullptr, tag.file->location, uri}))) continue;
    if (uri == kXmlNamespace) loadImport(tag, {{"xml.xsd (built in)", std::string(kXmlAttributes), ""}});
  }
  for (const SourceFile& file : files_) {
    for (const Tag* tag : file.root().children) {
      if (tag->has("name")) define(*tag);
    }
    for (const Tag& tag : file.tags) {
      if (tag.child("selector")) define(tag);
    }
  }
  for (const SourceFile& file : files_) applyRedefinitions(file, 0);
  widenRootNamespaces();
}

// What a WSDL file imports counts as listed too. It may be another WSDL file, or a schema.
void Library::addRoots(const std::vector<scan::ExternalFile>& roots) {
  std::deque<scan::ExternalFile> imported;
  std::set<std::string> wsdlLocations;
  std::string unread;
  for (size_t at = 0; at < roots.size() + imported.size(); at++) {
    const scan::ExternalFile& root = at < roots.size() ? roots[at] : imported[at - roots.size()];
    if (!isWsdl(root)) {
      rootNamespaces_.insert(add(root, nullptr).targetNamespace);
    } else if (wsdlLocations.insert(root.location).second) {
      for (const auto& [location, uri] : addWsdl(root)) {
        if (imported.size() >= kMostFiles) throw Error(ErrorCode::Limit, "the schema has too many files");
        auto given = source_({&location, root.location, uri});
        given ? void(imported.push_back(std::move(*given))) : void(unread = location);
      }
    }
  }
  if (files_.empty() && !wsdlFiles_.empty()) {
    Error error(ErrorCode::Schema, "this WSDL file has no schema in its <types>");
    if (!unread.empty()) error.message += "; \"" + unread + "\" was not read, so give that file through `resolve`";
    error.file = wsdlFiles_[0].location;
    throw std::move(error.at(wsdlFiles_[0].text.view(), 0));
  }
  // Many generators leave out the imports between the schemas of a WSDL file.
  for (SourceFile& file : files_) {
    budget_.spend(file.host ? rootNamespaces_.size() * sizeof(std::string) : 0);
    if (file.host) file.imported = rootNamespaces_;
  }
}

std::vector<WsdlImport> Library::addWsdl(const scan::ExternalFile& given) {
  budget_.earn(kStepsPerByte * given.text.size());
  const size_t first = files_.size();
  const auto newFile = [&]() -> SourceFile& {
    if (files_.size() >= kMostFiles) throw Error(ErrorCode::Limit, "the schema has too many files");
    return files_.emplace_back();
  };
  std::vector<WsdlImport> imports = readWsdl(given, wsdlFiles_.emplace_back(), newFile, keepsDocumentation_);
  for (size_t at = first; at < files_.size(); at++) {
    SourceFile& file = files_[at];
    file.targetNamespace = file.root().get("targetNamespace");
    // Two WSDL files often hold copies of one schema.
    file.isSecondary = rootNamespaces_.count(file.targetNamespace) > 0;
  }
  for (size_t at = first; at < files_.size(); at++) rootNamespaces_.insert(files_[at].targetNamespace);
  return imports;
}

// If the listed files declare no element, the roots are those of the files that they import.
void Library::widenRootNamespaces() {
  const auto isRoot = [&](const Tag* tag) {
    return tag->kind == "element" && isRootNamespace(tag->file->targetNamespace);
  };
  for (size_t before = 0; before < rootNamespaces_.size();) {
    if (std::any_of(definitions.begin(), definitions.end(), isRoot)) return;
    before = rootNamespaces_.size();
    budget_.spend(definitions.size() + files_.size());
    std::set<std::string, std::less<>> imported;
    for (const SourceFile& file : files_) {
      if (isRootNamespace(file.targetNamespace)) imported.insert(file.imported.begin(), file.imported.end());
    }
    rootNamespaces_.merge(imported);
  }
}

// A file is read once for each namespace that it is given.
SourceFile& Library::add(const scan::ExternalFile& given, const Tag* asker) {
  const bool isIncluded = asker && asker->kind != "import";
  const std::string_view adopted = isIncluded ? std::string_view(asker->file->targetNamespace) : "";
  for (auto [known, end] = byLocation_.equal_range(given.location); known != end; ++known) {
    SourceFile& file = *known->second;
    if (file.root().get("targetNamespace", adopted) == file.targetNamespace) return file;
  }
  if (files_.size() >= kMostFiles && asker) asker->fail("the schema has too many files", ErrorCode::Limit);
  const bool isNew = byLocation_.count(given.location) == 0;
  isNew ? budget_.earn(kStepsPerByte * given.text.size()) : budget_.spend(kStepsPerByte * given.text.size());
  SourceFile& file = files_.emplace_back();
  readSource(given, file, keepsDocumentation_);
  file.targetNamespace = file.root().get("targetNamespace", adopted);
  file.isSecondary = isIncluded ? asker->file->isSecondary : asker && namespaces_.count(file.targetNamespace) > 0;
  // One file may go by two names, as the one that was given as a string does when another includes it.
  const auto [entry, isOther] = byContent_.try_emplace({file.text.view(), file.targetNamespace}, &file);
  if (!isOther) files_.pop_back();
  return *byLocation_.emplace(given.location, entry->second)->second;
}

std::optional<scan::ExternalFile> Library::fetch(const Tag& tag, std::string_view uri) {
  const std::string* location = tag.find("schemaLocation");
  std::optional<scan::ExternalFile> given = location ? source_({location, tag.file->location, uri}) : std::nullopt;
  if (!given) unread_.push_back(&tag);
  return given;
}

void Library::followLinks(SourceFile& file) {
  for (const Tag* tag : file.root().children) {
    if (tag->kind == "import") followImport(file, *tag);
    if (tag->kind != "include" && tag->kind != "redefine") continue;
    const auto given = fetch(*tag, file.targetNamespace);
    if (!given && !tag->children.empty())
      tag->fail("the file to redefine, " + quoted(tag->get("schemaLocation")) + ", was not found");
    if (!given) continue;
    const SourceFile& part = add(*given, tag);
    if (part.targetNamespace != file.targetNamespace) {
      tag->fail("that file is for " + describeNamespace(part.targetNamespace) + ", and this one is not; use <import>");
    }
    file.parts.emplace_back(tag, &part);
  }
}

void Library::followImport(SourceFile& file, const Tag& tag) {
  const std::string_view uri = tag.get("namespace");
  if (uri == file.root().get("targetNamespace")) tag.fail("a file cannot import its own namespace; use <include>");
  file.imported.emplace(uri);
  loadImport(tag, fetch(tag, uri));
}

bool Library::loadImport(const Tag& tag, const std::optional<scan::ExternalFile>& given) {
  if (!given) return false;
  const SourceFile& file = add(*given, &tag);
  if (file.targetNamespace != tag.get("namespace")) {
    tag.fail("that file is for " + describeNamespace(file.targetNamespace) + ", expected " +
             describeNamespace(tag.get("namespace")));
  }
  namespaces_.insert(file.targetNamespace);
  return true;
}

Library::Key Library::keyOf(const Tag& tag) {
  const std::string_view kind = tag.kind;
  return {tag.get("name"), endsWith(kind, "Type") ? "type" : tag.isGlobal() ? kind : "key", tag.file->targetNamespace};
}

void Library::define(const Tag& tag) {
  const auto [entry, isNew] = globals_.emplace(keyOf(tag), &tag);
  const SourceFile& other = *entry->second->file;
  if (isNew) return definitions.push_back(&tag);
  if (&other != tag.file && (tag.file->isSecondary || other.isSecondary)) return;
  tag.fail("the " + std::string(std::get<1>(entry->first)) + " " + quoted(tag.get("name")) + " is defined twice" +
           (&other == tag.file || other.location.empty() ? "" : "; the other is in " + other.location));
}

// What a file redefines may itself redefine another, so that comes first.
void Library::applyRedefinitions(const SourceFile& file, uint32_t depth) {
  if (!redefining_.insert(&file).second) return;
  if (depth > kDeepestDefinition) file.root().fail("files include one another too deeply", ErrorCode::Limit);
  for (const auto& [tag, part] : file.parts) applyRedefinitions(*part, depth + 1);
  for (const auto& [link, part] : file.parts) {
    for (const Tag* tag : link->children) {
      const auto entry = globals_.find(keyOf(*tag));
      if (entry == globals_.end() || entry->second->kind != tag->kind || entry->second->file == &file) {
        tag->fail("that file has no <" + tag->kind + "> named " + quoted(tag->get("name")) + " to redefine");
      }
      originals_[tag] = std::exchange(entry->second, tag);
      definitions.push_back(tag);
    }
  }
}

const Tag* Library::originalOf(const Tag& tag) const {
  const auto found = originals_.find(&tag);
  return found == originals_.end() ? nullptr : found->second;
}

const Tag* Library::find(std::string_view space, Reference name) const {
  const auto found = globals_.find({name.local, space, name.uri});
  return found == globals_.end() ? nullptr : found->second;
}

const Tag& Library::resolve(const Tag& tag, std::string_view space, std::string_view name) const {
  const Reference reference = referenceIn(tag, name);
  const auto [uri, local] = reference;
  const Tag& global = globalAround(tag);
  // A redefinition that names itself as its base, or as a part, means the original.
  const bool isBase = tag.has("base") && (tag.parent == &global || tag.parent->parent == &global);
  const Tag* original = originalOf(global);
  if (original && keyOf(global) == Key(local, space, uri) && (space != "type" || isBase)) return *original;

  const bool isVisible =
      uri == tag.file->targetNamespace || uri == kSchemaNamespace || tag.file->imported.count(uri) > 0;
  if (const Tag* found = find(space, reference); found && isVisible) return *found;
  if (uri == kSchemaNamespace &&
      isAmong(local, "anyAtomicType|dateTimeStamp|dayTimeDuration|yearMonthDuration|error")) {
    refuseLaterVersion(tag, "the type " + quoted(name));
  }
  std::string message = "there is no " + std::string(space) + " " + quoted(local) + " in " + describeNamespace(uri);
  if (!isVisible) tag.fail(quoted(name) + " is in " + describeNamespace(uri) + ", which this file does not import");
  for (const Tag* link : unread_) {
    if ((link->kind == "import" ? link->get("namespace") : link->file->targetNamespace) != uri) continue;
    const std::string* location = link->find("schemaLocation");
    message += "; " + (location ? '"' + *location + "\" was not read" : "its import has no location");
    message += ", so give that file ";
    if (link->kind == "import" || uri.empty()) tag.fail(message + "as one of the paths, or through `resolve`");
    // A file without a target namespace takes on this one only where it is included, so listing it does not help.
    const bool isListedInVain = find(space, {"", local}) != nullptr;
    tag.fail(message + "through `resolve`" +
             (isListedInVain ? "; a copy without a targetNamespace takes on this one only where it is included"
                             : ", or as one of the paths if it has a targetNamespace"));
  }
  tag.fail(message);
}

}  // namespace luxml::schema
