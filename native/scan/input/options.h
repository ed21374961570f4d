#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace luxml::scan {

// The characters that make markup. All are ASCII.
struct Syntax {
  char tagStart = '<';
  char tagEnd = '>';
  char tagClose = '/';
  char equals = '=';
  char entityStart = '&';
  char entityEnd = ';';
  std::string quotes = "\"'";
  std::string whitespace = " \t\r\n";
};

enum class NamespaceRules { None, V10, V11 };
enum class DoctypePolicy { Keep, Reject, RejectSubset };

// Gives the plain text of an entity that the document does not declare.
using EntityResolver = std::function<std::optional<std::string>(std::string_view name)>;

// An external DTD or entity. `base` is the location of the file that names it; "" for the document.
struct ExternalRequest {
  std::string_view systemId;
  const std::optional<std::string>& publicId;
  std::string_view base;
  bool isDtd;  // what it declares decides what is asked for next
};

struct ExternalFile {
  std::string location;
  std::string text;      // UTF-8, not yet checked
  std::string encoding;  // as in Options
};

// Nothing means that it is not read.
using ExternalResolver = std::function<std::optional<ExternalFile>(const ExternalRequest&)>;

struct Options {
  bool strict = false;
  bool recover = false;
  bool replacesInvalid = false;  // with U+FFFD: bytes that are not valid, and characters that XML forbids
  bool fragment = false;         // read the content of an element, not a document
  bool expandEntities = true;
  bool rejectUnknownEntities = false;
  NamespaceRules namespaces = NamespaceRules::V10;
  DoctypePolicy doctype = DoctypePolicy::Keep;
  uint64_t maxBytes = uint64_t{4} << 30;
  uint64_t maxDepth = 10000;
  std::optional<uint64_t> maxEntityBytes;
  std::optional<Syntax> syntax;
  EntityResolver resolveEntity;
  bool overridesEntities = false;  // `resolveEntity` comes before the document's declarations
  ExternalResolver resolveExternal;
  bool placesDeclarations = false;
  // What the text was decoded from, for messages: "" for UTF-8 bytes, or kFromString.
  std::string encoding;
  bool isEncodingChosen = false;  // by the caller, whatever declarations say
};

constexpr std::string_view kFromString = "string";

}  // namespace luxml::scan
