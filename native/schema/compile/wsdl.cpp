#include "schema/compile/wsdl.h"

#include "schema/types/simple_type.h"

namespace luxml::schema {
namespace {

constexpr std::string_view kWsdlNamespace = "http://schemas.xmlsoap.org/wsdl/";

// A start tag, with all the declarations that are in scope there.
struct WsdlTag {
  WsdlTag(const scan::Token& token, const NameTable& names, Declarations around) : inScope(std::move(around)) {
    for (const scan::TokenAttribute& attribute : token.attributes) {
      const Name& name = names[attribute.name];
      if (name.declaresNamespace()) inScope[std::string(name.declaredPrefix())] = attribute.value;
      if (name.text() == "location") link.location = attribute.value;
      if (name.text() == "namespace") link.uri = attribute.value;
    }
    local = names[token.name].local();
    if (const auto found = inScope.find(names[token.name].prefix()); found != inScope.end()) uri = found->second;
  }

  bool is(std::string_view itsUri, std::string_view itsLocal) const { return uri == itsUri && local == itsLocal; }

  Declarations inScope;
  std::string uri;
  std::string local;
  WsdlImport link;
};

}  // namespace

bool isWsdl(const scan::ExternalFile& given) {
  if (given.text.find(kWsdlNamespace) == std::string::npos) return false;
  bool isDefinitions = false;
  SourceFile file;
  scanSource(given, file, [&](scan::Scanner& scanner, const NameTable& names) {
    isDefinitions = WsdlTag(scanner.token(), names, {}).is(kWsdlNamespace, "definitions");
  });
  return isDefinitions;
}

std::vector<WsdlImport> readWsdl(const scan::ExternalFile& given, SourceFile& host,
                                 const std::function<SourceFile&()>& newFile, bool keepsDocumentation) {
  std::vector<WsdlImport> imports;
  scanSource(given, host, [&](scan::Scanner& scanner, const NameTable& names) {
    const WsdlTag definitions(scanner.token(), names, {});
    std::optional<WsdlTag> section;
    for (scan::TokenKind kind = scanner.next(); kind != scan::TokenKind::End; kind = scanner.next()) {
      if (kind != scan::TokenKind::Open) continue;
      const size_t ancestors = scanner.depth() - !scanner.token().selfClosing;
      if (ancestors == 1) {
        section.emplace(scanner.token(), names, definitions.inScope);
        if (section->is(kWsdlNamespace, "import") && !section->link.location.empty()) imports.push_back(section->link);
      } else if (ancestors == 2 && section && section->is(kWsdlNamespace, "types") &&
                 WsdlTag(scanner.token(), names, section->inScope).is(kSchemaNamespace, "schema")) {
        SourceFile& file = newFile();
        file.location = host.location;
        file.host = &host;
        readSchemaElement(scanner, names, section->inScope, file, keepsDocumentation);
      }
    }
  });
  return imports;
}

}  // namespace luxml::schema
