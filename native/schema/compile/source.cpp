#include "schema/compile/source.h"

#include "base/characters.h"
#include "schema/compile/grammar.h"
#include "schema/types/value_checker.h"

namespace luxml::schema {
namespace {

using scan::TokenKind;

constexpr std::string_view kVersioningNamespace = "http://www.w3.org/2007/XMLSchema-versioning";

class SourceReader {
 public:
  SourceReader(scan::Scanner& scanner, const NameTable& names, const Declarations& inherited, SourceFile& file,
               bool keepsDocumentation)
      : scanner_(scanner), names_(names), inherited_(inherited), file_(file), keepsDocumentation_(keepsDocumentation) {}

  void read() {
    for (open(); !open_.empty();) {
      const TokenKind kind = scanner_.next();
      if (kind == TokenKind::Open) open();
      if (kind == TokenKind::Close) close();
      if ((kind == TokenKind::Text || kind == TokenKind::CData) && !isBlank(token().text)) {
        open_.back()->fail("<" + open_.back()->kind + "> has the text " + quoted(token().text) +
                           "; only <documentation> may have any");
      }
    }
  }

 private:
  const scan::Token& token() const { return scanner_.token(); }

  void open() {
    Tag& tag = file_.tags.emplace_back();
    tag.file = &file_;
    tag.parent = open_.empty() ? nullptr : open_.back();
    tag.offset = static_cast<size_t>(token().start);
    const Name name = names_[token().name];
    tag.kind = name.local();
    if (open_.size() > kDeepestDefinition) tag.fail("the schema's elements are nested too deeply", ErrorCode::Limit);
    if (!readAttributes(tag)) return skipContent();
    if (tag.uriOf(name.prefix()) != kSchemaNamespace || (!tag.parent && tag.kind != "schema")) {
      tag.fail("found <" + shortened(name.text()) + ">, expected " + (tag.parent ? "an element" : "<schema>") +
               " of the namespace " + std::string(kSchemaNamespace));
    }
    if (tag.parent) open_.back()->children.push_back(&tag);
    open_.push_back(&tag);
    const bool isFree = tag.kind == "documentation" || tag.kind == "appinfo";
    if (tag.kind == "documentation" && keepsDocumentation_ && open_.size() > 2) {
      open_[open_.size() - 3]->documentation.append(readDocumentation()).append("\n");
    } else if (isFree) {
      skipContent();
    }
    if (isFree || token().selfClosing) close();
  }

  // False if the element is marked as being for a later version only.
  bool readAttributes(Tag& tag) {
    for (const scan::TokenAttribute& attribute : token().attributes) {
      const Name& name = names_[attribute.name];
      if (name.declaresNamespace()) tag.declarations.emplace(name.declaredPrefix(), attribute.value);
    }
    if (!tag.parent) tag.declarations.insert(inherited_.begin(), inherited_.end());
    for (const scan::TokenAttribute& attribute : token().attributes) {
      const Name& name = names_[attribute.name];
      if (name.declaresNamespace()) continue;
      if (attribute.marked) tag.fail("the attribute " + quoted(name.text()) + " has an entity that nothing defines");
      const bool isValue = isAmong(name.text(), "default|fixed|value");
      const std::string_view value =
          normalised(attribute.value, isValue ? WhiteSpace::Preserve : WhiteSpace::Collapse, scratch_);
      const std::string_view uri = name.prefixSize ? tag.uriOf(name.prefix()).value_or("") : "";
      if (uri == kVersioningNamespace && name.local() == "minVersion" && value >= "1.1") {
        if (!tag.parent) refuseLaterVersion(tag, std::string(name.text()) + "=" + quoted(value));
        return false;
      }
      // The standard forbids an empty target namespace, but other validators read it as none.
      if (!tag.parent && name.text() == "targetNamespace" && value.empty()) continue;
      if (uri.empty() || uri == kSchemaNamespace || name.text() == "xml:lang")
        tag.attributes.emplace_back(name.text(), value);
    }
    return true;
  }

  // UBL and other users of CCTS list a dozen fields here, of which only <Definition> is meant for a reader.
  std::string readDocumentation() {
    std::string text;
    std::string definition;
    size_t definitionDepth = SIZE_MAX;
    for (const size_t depth = token().selfClosing ? SIZE_MAX : scanner_.depth(); scanner_.depth() >= depth;) {
      const TokenKind kind = scanner_.next();
      if (scanner_.depth() < definitionDepth) definitionDepth = SIZE_MAX;
      if (kind == TokenKind::Open && !token().selfClosing && names_[token().name].local() == "Definition")
        definitionDepth = scanner_.depth();
      if (kind == TokenKind::Text || kind == TokenKind::CData)
        (definitionDepth == SIZE_MAX ? text : definition) += token().text;
    }
    std::string& chosen = definition.empty() ? text : definition;
    std::replace(chosen.begin(), chosen.end(), scan::kReferenceMark, '&');
    return chosen;
  }

  void skipContent() {
    if (token().selfClosing) return;
    for (const size_t depth = scanner_.depth(); scanner_.depth() >= depth;) scanner_.next();
  }

  void close() {
    Tag& tag = *open_.back();
    open_.pop_back();
    checkGrammar(tag);
    const std::string* id = tag.find("id");
    if (id && !ids_.insert(*id).second) tag.fail("the id " + quoted(*id) + " is used twice");
    const auto isAnnotation = [](const Tag* child) { return child->kind == "annotation"; };
    tag.children.erase(std::remove_if(tag.children.begin(), tag.children.end(), isAnnotation), tag.children.end());
  }

  scan::Scanner& scanner_;
  const NameTable& names_;
  const Declarations& inherited_;
  SourceFile& file_;
  bool keepsDocumentation_;
  std::vector<Tag*> open_;
  std::set<std::string> ids_;
  std::string scratch_;
};

}  // namespace

void readSchemaElement(scan::Scanner& scanner, const NameTable& names, const Declarations& inherited, SourceFile& file,
                       bool keepsDocumentation) {
  SourceReader(scanner, names, inherited, file, keepsDocumentation).read();
}

void readSource(const scan::ExternalFile& given, SourceFile& file, bool keepsDocumentation) {
  scanSource(given, file, [&](scan::Scanner& scanner, const NameTable& names) {
    readSchemaElement(scanner, names, {}, file, keepsDocumentation);
    while (scanner.next() != TokenKind::End) continue;
  });
}

void scanSource(const scan::ExternalFile& given, SourceFile& file, const RootReader& read) {
  file.location = given.location;
  file.text = PaddedText(given.text);
  scan::Options options;
  options.strict = true;
  options.encoding = given.encoding;
  try {
    NameTable names;
    scan::Scanner scanner(options, names);
    scanner.assign(file.text);
    // A strict scanner throws at the end of a file that has no root.
    while (scanner.next() != TokenKind::Open) continue;
    read(scanner, names);
  } catch (Error& error) {
    error.file = file.location;
    scan::dropAdviceToIgnoreNamespaces(error);
    throw;
  }
}

}  // namespace luxml::schema
