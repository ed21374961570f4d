#include "scan/declaration.h"

#include "scan/cursor.h"

namespace luxml::scan {
namespace {

bool isDigit(char byte) { return byte >= '0' && byte <= '9'; }
bool isLetter(char byte) { return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z'; }

// VersionNum ::= '1.' [0-9]+
bool isVersion(std::string_view value) {
  return value.size() > 2 && startsWith(value, "1.") && std::all_of(value.begin() + 2, value.end(), isDigit);
}

// EncName ::= [A-Za-z] ([A-Za-z0-9._] | '-')*
bool isEncodingName(std::string_view value) {
  return !value.empty() && isLetter(value[0]) && std::all_of(value.begin(), value.end(), [](char byte) {
    return isLetter(byte) || isDigit(byte) || byte == '.' || byte == '_' || byte == '-';
  });
}

bool isYesOrNo(std::string_view value) { return value == "yes" || value == "no"; }

// Checks the field if it comes next, and says whether it did.
bool checkField(Cursor& cursor, std::string_view name, bool (*isValid)(std::string_view), std::string_view expected) {
  Cursor ahead = cursor;
  if (!ahead.skipSpace() || !ahead.accept(name)) return false;
  ahead.skipSpace();
  ahead.expect("=");
  ahead.skipSpace();
  const std::string_view value = ahead.literal();
  if (!isValid(value)) throw Malformed{value.data(), "found " + quoted(value) + ", expected " + std::string(expected)};
  cursor = ahead;
  return true;
}

}  // namespace

std::vector<DeclarationField> readDeclarationFields(std::string_view content) {
  std::vector<DeclarationField> fields;
  fields.reserve(3);
  Cursor cursor(content);
  for (cursor.skipSpace(); nameSize(cursor.rest) > 0; cursor.skipSpace()) {
    const std::string_view name = cursor.name();
    cursor.skipSpace();
    if (!cursor.accept("=")) continue;
    cursor.skipSpace();
    const std::string_view ends = cursor.peekQuote() ? cursor.take(1) : " \t\r\n";
    fields.push_back({name, cursor.take(std::min(cursor.rest.find_first_of(ends), cursor.rest.size()))});
    if (!cursor.rest.empty()) cursor.take(1);
  }
  return fields;
}

void checkTextDeclaration(std::string_view content, bool allowsXml11) {
  Cursor cursor(content);
  const auto isNot11 = [](std::string_view value) { return isVersion(value) && value != "1.1"; };
  checkField(cursor, "version", allowsXml11 ? isVersion : +isNot11, "the version of the document");
  const bool hasEncoding = checkField(cursor, "encoding", isEncodingName, "the name of an encoding, such as \"UTF-8\"");
  cursor.skipSpace();
  if (!hasEncoding) cursor.fail("an encoding, which the declaration of an external file must have");
  if (!cursor.rest.empty()) cursor.fail("\"?>\" after the encoding of an external file");
}

void checkDeclaration(std::string_view content) {
  Cursor cursor(content);
  const bool hasVersion = checkField(cursor, "version", isVersion, "a version such as \"1.0\"");
  if (hasVersion) {
    checkField(cursor, "encoding", isEncodingName, "the name of an encoding, such as \"UTF-8\"");
    checkField(cursor, "standalone", isYesOrNo, "\"yes\" or \"no\"");
  }
  cursor.skipSpace();
  if (!hasVersion) cursor.fail("version=\"1.0\" first in the declaration");
  if (!cursor.rest.empty()) cursor.fail("version, encoding and standalone in that order and apart, then \"?>\"");
}

}  // namespace luxml::scan
