#include "schema/compile/source.h"

#include "base/characters.h"
#include "scan/scanner.h"
#include "schema/compile/grammar.h"
#include "schema/types/value_checker.h"

namespace luxml::schema {
namespace {

using scan::TokenKind;

constexpr std::string_view kVersioningNamespace = "http://www.w3.org/2007/XMLSchema-versioning";

class SourceReader {
 public:
  SourceReader(SourceFile& file, const scan::Options& options) : file_(file), scanner_(options, names_) {
    scanner_.assign(file.text);
  }

  void read() {
    for (TokenKind kind = scanner_.next(); kind != TokenKind::End; kind = scanner_.next()) {
      if (kind == TokenKind::Open) open();
      if (kind == TokenKind::Close) close();
      if ((kind == TokenKind::Text || kind == TokenKind::CData) && !open_.empty() && !isBlank(token().text)) {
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
    if (isFree) skipContent();
    if (isFree || token().selfClosing) close();
  }

  // False if the element is marked as being for a later version only.
  bool readAttributes(Tag& tag) {
    for (const scan::TokenAttribute& attribute : token().attributes) {
      const Name& name = names_[attribute.name];
      if (name.declaresNamespace()) tag.declarations.emplace(name.declaredPrefix(), attribute.value);
    }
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

  SourceFile& file_;
  NameTable names_;
  scan::Scanner scanner_;
  std::vector<Tag*> open_;
  std::set<std::string> ids_;
  std::string scratch_;
};

}  // namespace

void readSource(const scan::ExternalFile& given, SourceFile& file) {
  file.location = given.location;
  file.text = PaddedText(given.text);
  scan::Options options;
  options.strict = true;
  options.encoding = given.encoding;
  try {
    SourceReader(file, options).read();
  } catch (Error& error) {
    error.file = file.location;
    scan::dropAdviceToIgnoreNamespaces(error);
    throw;
  }
}

}  // namespace luxml::schema
