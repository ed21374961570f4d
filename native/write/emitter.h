#pragma once

#include <string_view>

#include "dom/spacing.h"
#include "write/options.h"

namespace luxml::dom {

// Writes the pieces of XML, each escaped for its place.
class Emitter {
 public:
  Emitter(const Document& document, const WriteOptions& options, std::string newline, Output& output);

  [[gnu::always_inline]] void put(char byte) { *out_.extend(1) = byte; }
  [[gnu::always_inline]] void put(std::string_view text) { copyText(text, out_.extend(text.size())); }
  // With each line end as ours.
  void putLines(std::string_view text);
  [[gnu::always_inline]] void putName(NameId id) {
    const Name& name = document_.names[id];
    if (options_.repertoire) checkEncodable(name.text(), "the name");
    char* out = out_.extend(name.size);
    for (size_t at = 0; at < name.size; at += simd::kWidth) simd::store(out + at, simd::load(name.data + at));
  }
  void putAttribute(const Attribute& attribute, char quote = '"') {
    putName(attribute.name);
    put('=');
    put(quote);
    putValue(attribute, quote);
    put(quote);
  }
  void putValue(const Attribute& attribute, char quote) { putEscaped(storedValue(attribute), quote); }
  // `value` is from a document, so that it can be read past its end.
  void putEscaped(const char* value, char quote);
  void putEndTag(NameId name) {
    put("</");
    putName(name);
    put('>');
  }

  void putText(const Node& text, Spacing spacing) {
    if (static_cast<uint8_t>(*text.value) <= ' ' && wouldBeDropped(text, spacing)) return putReferences(text.value);
    putEscaped(storedValue(text), kInText);
  }
  // Any node but an element or the document.
  void putLeaf(const Node& node, Spacing spacing);
  // `declaration` is null where the document has none of its own.
  void putDeclaration(const Node* declaration);
  void putInstruction(const Node& node);

  // The offset of the first character that the output encoding lacks; the size of `text` if there is none.
  size_t encodableSize(std::string_view text) const;
  void checkEncodable(std::string_view text, std::string_view where) const;
  // The same for the first that has to be a reference for any reason, CR apart.
  size_t literalSize(std::string_view text) const;
  // Whether the options ask for a reference in place of one of its characters.
  bool escapesAnyOf(std::string_view text) const;
  size_t size() const { return out_.size(); }
  std::string_view since(size_t start) const { return out_.view().substr(start); }
  const std::string& newline() const { return newline_; }

 private:
  static constexpr char kInText = '>';

  template <typename Holder>
  static const char* storedValue(const Holder& holder) {
    return holder.has(kHasReferences) ? markedValue(holder).data() : holder.value;
  }
  bool canBeLiteral(char32_t character) const;
  const char* putSpecial(const char* at, char quote);
  void putReference(char32_t character);
  void putReferences(std::string_view text);
  void putCData(std::string_view text);
  void putLiteral(std::string_view opener, std::string_view text, std::string_view closer, std::string_view where);

  const Document& document_;
  const WriteOptions& options_;
  std::string newline_;
  Bytes& out_;
  bool isXml11_;
  char highestPlain_;  // any byte above it needs a closer look
};

}  // namespace luxml::dom
