#include "write/emitter.h"

#include "base/characters.h"
#include "dom/doctype.h"
#include "scan/declaration.h"
#include "scan/references.h"
#include "write/escapes.h"

namespace luxml::dom {
namespace {

// The fields of a declaration, so that they name `encoding`.
std::string withEncoding(std::string_view declaration, const std::string& encoding) {
  std::string text(declaration);
  size_t versionEnd = text.size();
  for (const scan::DeclarationField& field : scan::readDeclarationFields(declaration)) {
    const size_t start = field.value.data() - declaration.data();
    if (field.name == "encoding") return text.replace(start, field.value.size(), encoding);
    if (field.name == "version") versionEnd = std::min(start + field.value.size() + 1, text.size());
  }
  return text.insert(versionEnd, " encoding=\"" + encoding + '"');
}

constexpr Escapes kMarkup{"&&amp;", "<&lt;", ">&gt;", "\"&quot;", "'&apos;"};

}  // namespace

Emitter::Emitter(const Document& document, const WriteOptions& options, std::string newline, Output& output)
    : document_(document),
      options_(options),
      newline_(std::move(newline)),
      out_(output.text),
      isXml11_(isXml11(document)),
      highestPlain_(options.repertoire || isXml11_ || !options.escapes.empty() ? '\x7E' : '\xFE') {
  if (!options.escapes.empty() && options.escapes.begin()->first < 0x7F) highestPlain_ = '\0';
}

void Emitter::putLines(std::string_view text) {
  for (size_t at = text.find_first_of("\r\n"); at != std::string_view::npos; at = text.find_first_of("\r\n")) {
    put(text.substr(0, at));
    put(newline_);
    text.remove_prefix(at + (text.substr(at, 2) == "\r\n" ? 2 : 1));
  }
  put(text);
}

// Copies sixteen bytes at a time, and then takes back what follows the first that needs a closer look.
void Emitter::putEscaped(const char* value, char quote) {
  const simd::Bytes quotes = simd::repeat(quote);
  const simd::Bytes highest = simd::repeat(highestPlain_);
  for (;;) {
    const simd::Bytes bytes = simd::loadOverreading(value);
    simd::store(out_.reserve(simd::kWidth), bytes);
    const uint32_t special =
        simd::bits((bytes < ' ') | (bytes == '&') | (bytes == '<') | (bytes == quotes) | (bytes > highest));
    const size_t plain = simd::first(special | 1U << simd::kWidth);
    out_.resize(out_.size() + plain);
    value += plain;
    if (!special) continue;
    if (*value == '\0') return;
    value = highestPlain_ != '\0' && kMarkup.write(*value, out_) ? value + 1 : putSpecial(value, quote);
  }
}

const char* Emitter::putSpecial(const char* at, char quote) {
  if (*at == scan::kReferenceMark) {
    const std::string_view reference(at + 1, std::strchr(at, ';') - at);
    checkEncodable(reference, "the name of the entity");
    put('&');
    put(reference);
    return at + 1 + reference.size();
  }
  const char* start = at;
  const char32_t character = readCharacter(at);
  if (const auto escape = options_.escapes.find(character); escape != options_.escapes.end()) {
    checkEncodable(escape->second, "the reference");
    put(escape->second);
  } else if (character == '&' || character == '<' || character == static_cast<char32_t>(quote)) {
    kMarkup.write(*start, out_);
  } else if (quote == kInText && (character == '\n' || character == '\t')) {
    put(character == '\n' ? std::string_view(newline_) : "\t");
  } else if (character >= ' ' && canBeLiteral(character)) {
    put({start, static_cast<size_t>(at - start)});
  } else {
    putReference(character);
  }
  return at;
}

// XML 1.1 forbids typed control characters, and reads two more characters as line ends.
bool Emitter::canBeLiteral(char32_t character) const {
  const bool isRestricted =
      character < ' ' ? !isXmlCharacter(character) : character >= 0x7F && (character <= 0x9F || character == 0x2028);
  return !(isXml11_ && isRestricted) && (!options_.repertoire || options_.repertoire->has(character));
}

size_t Emitter::literalSize(std::string_view text) const {
  for (const char* at = text.data(); (options_.repertoire || isXml11_) && at < text.data() + text.size();) {
    const char* start = at;
    if (!canBeLiteral(readCharacter(at))) return start - text.data();
  }
  return text.size();
}

bool Emitter::escapesAnyOf(std::string_view text) const {
  for (const char* at = text.data(); !options_.escapes.empty() && at < text.data() + text.size();) {
    if (options_.escapes.count(readCharacter(at)) > 0) return true;
  }
  return false;
}

// Two digits at the least, as pugixml writes them.
void Emitter::putReference(char32_t character) {
  put(character < 10 ? "&#0" : "&#");
  put(std::to_string(character));
  put(';');
}

void Emitter::putReferences(std::string_view text) {
  for (const char byte : text) putReference(byte);
}

size_t Emitter::encodableSize(std::string_view text) const {
  for (const char* at = text.data(); options_.repertoire && at < text.data() + text.size();) {
    const char* start = at;
    if (!options_.repertoire->has(readCharacter(at))) return start - text.data();
  }
  return text.size();
}

void Emitter::checkEncodable(std::string_view text, std::string_view where) const {
  const size_t size = encodableSize(text);
  if (size == text.size()) return;
  const char* at = text.data() + size;
  throw Error(ErrorCode::Encoding, options_.repertoire->encoding + " has no " + codePointName(readCharacter(at)) +
                                       ", and no reference can stand for it in " + std::string(where) + " " +
                                       quoted(text) + "; save with another `encoding`");
}

// A section ends around what it cannot hold: its own terminator, a CR, a character that the encoding lacks.
void Emitter::putCData(std::string_view text) {
  put("<![CDATA[");
  for (size_t encodable = literalSize(text), at = 0, written = 0;;) {
    at = std::min(text.substr(0, encodable).find_first_of(">\r", at), encodable);
    if (at < encodable && text[at] == '>' && (at < 2 || text.substr(at - 2, 2) != "]]")) {
      at++;
      continue;
    }
    putLines(text.substr(written, at - written));
    put("]]>");
    if (at == text.size()) return;
    written = at;
    const char* next = text.data() + at;
    const char32_t character = readCharacter(next);
    at = next - text.data();
    if (character != '>') {
      putReference(character);
      written = at;
    }
    if (at > encodable) encodable = at + literalSize(text.substr(at));
    put("<![CDATA[");
  }
}

void Emitter::putLiteral(std::string_view opener, std::string_view text, std::string_view closer,
                         std::string_view where) {
  checkEncodable(text, where);
  put(opener);
  if (newline_ == "\n") {
    put(text);
  } else {
    putLines(text);
  }
  put(closer);
}

void Emitter::putLeaf(const Node& node, Spacing spacing) {
  switch (node.type) {
    case NodeType::Text: return putText(node, spacing);
    case NodeType::CData: return putCData(node.value);
    case NodeType::Comment: return putLiteral("<!--", node.value, "-->", "the comment");
    case NodeType::Doctype: return putLiteral("<!DOCTYPE ", node.value, ">", "the doctype");
    case NodeType::Declaration: return putDeclaration(&node);
    default: return putInstruction(node);
  }
}

void Emitter::putInstruction(const Node& node) {
  // The declaration of a later document is an instruction in the tree.
  const bool needsLabel = options_.repertoire && node.parent == &document_.top() && document_.nameOf(node) == "xml";
  const std::string labelled = needsLabel ? withEncoding(node.value, options_.repertoire->encoding) : "";
  const std::string_view data = needsLabel ? std::string_view(labelled) : node.value;
  put("<?");
  putName(node.name);
  putLiteral(data.empty() ? "" : " ", data, "?>", "the processing instruction");
}

// The fields come in the order that XML asks for, whatever order they were read in.
void Emitter::putDeclaration(const Node* declaration) {
  const auto putField = [&](std::string_view name, const char* fallback) {
    const Attribute* own = declaration ? findAttribute(*declaration, document_.names.find(name)) : nullptr;
    const bool isForced = name == "encoding" && options_.declaredEncoding;
    if (!own && !fallback && !isForced) return;
    put(' ');
    if (own && !isForced) return putAttribute(*own);
    put(std::string(name) + "=\"" + (isForced ? *options_.declaredEncoding : fallback) + '"');
  };
  put("<?xml");
  putField("version", "1.0");
  putField("encoding", nullptr);
  putField("standalone", nullptr);
  for (const Attribute* field = declaration ? declaration->firstAttribute : nullptr; field; field = field->next) {
    const std::string_view name = document_.nameOf(*field);
    if (name == "version" || name == "encoding" || name == "standalone") continue;
    put(' ');
    putAttribute(*field);
  }
  put("?>");
}

}  // namespace luxml::dom
