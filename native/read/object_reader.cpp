#include "read/object_reader.h"

#include "dom/inline_names.h"
#include "dom/spacing.h"
#include "dom/text.h"
#include "scan/plain_run.h"

namespace luxml::dom {
namespace {

using scan::TokenKind;

// Follows TreeBuilder's rule for white space, with no tree to put any back into.
class ObjectReader {
 public:
  ObjectReader(const scan::Token& token, const NameTable& names, bool keepsAllSpace, ObjectTape& out)
      : token_(token), names_(names), keepsAllSpace_(keepsAllSpace), out_(out) {
    levels_.push() = {};
  }

  // False if real text comes after white space that was dropped.
  [[gnu::always_inline]] bool add(TokenKind kind) {
    if (kind == TokenKind::Text) return addText(token_);
    if (kind == TokenKind::Open) {
      open(token_);
    } else if (kind == TokenKind::Close) {
      close();
    } else {
      endSpace(false);
      previous_ = Previous::Other;
      if (kind == TokenKind::CData) addCData();
    }
    return true;
  }

  bool mayHavePartedWords(ObjectOrder order) const {
    if (order == ObjectOrder::None || droppedCount_ == 0) return false;
    const bool hasSpaceRule = names_.find(kXmlSpace) != kNoName;
    return hasCDataBesideElement_ ||
           (order == ObjectOrder::All && (out_.hasMixed || hasSpaceRule || mayHavePhrasing(names_)));
  }

 private:
  friend class scan::Scanner;
  enum class Previous : uint8_t { StartTag, EndTag, Other };
  struct Level {
    Surroundings inside;
    bool hasCData;
    bool hasElements;
    uint64_t droppedBefore;
  };

  [[gnu::always_inline]] std::string_view plain(std::string_view text, bool marked) {
    if (!marked) return text;
    std::replace_copy(text.begin(), text.end(), unmarked_.assign(text).begin(), scan::kReferenceMark, '&');
    return unmarked_;
  }

  [[gnu::always_inline]] void write(std::string_view text) {
    const std::string_view separator = joiner_.separatorBefore(text);
    if (!separator.empty()) out_.text(separator);
    out_.text(text);
  }

  template <typename Text>
  [[gnu::always_inline]] bool addText(const Text& token) {
    Level& level = levels_.back();
    const std::string_view text = token.text;
    if (token.blank && !keepsAllSpace_ && !level.inside.hasWords && !level.inside.preservesSpace) {
      if (text[0] == '\n' || hasLineBreak(text)) {
        drop(Blank::Break);
      } else {
        inlineSpace_ = text;
      }
      return true;
    }
    if (!token.blank && !std::exchange(level.inside.hasWords, true) && droppedCount_ > level.droppedBefore)
      return false;
    write(plain(text, token.marked));
    previous_ = Previous::Other;
    return true;
  }

  void addCData() {
    write(token_.text);
    levels_.back().hasCData = true;
  }

  void drop(Blank blank) {
    joiner_.pass(blank);
    droppedCount_++;
  }

  [[gnu::always_inline]] void endSpace(bool keepsIt) {
    if (inlineSpace_.empty()) return;
    keepsIt ? write(inlineSpace_) : drop(Blank::Space);
    inlineSpace_.clear();
  }

  template <typename Tag>
  [[gnu::always_inline]] void open(const Tag& tag) {
    endSpace(previous_ == Previous::EndTag);
    Surroundings inside = levels_.back().inside;
    levels_.back().hasElements = true;
    out_.open(tag.name);
    uint32_t count = 0;
    for (const auto& attribute : tag.attributes) {
      if (attribute.repeated) continue;
      out_.attribute(attribute.name, plain(attribute.value, attribute.marked));
      count++;
    }
    out_.endAttributes(count);
    if constexpr (!Tag::kIsPlain) inside.preservesSpace = preservesSpaceIn(tag, names_, inside.preservesSpace);
    Level& level = levels_.push();
    level.inside.hasWords = inside.hasWords;
    level.inside.preservesSpace = inside.preservesSpace;
    level.hasCData = level.hasElements = false;
    level.droppedBefore = droppedCount_;
    previous_ = Previous::StartTag;
    joiner_ = {};
    if (tag.selfClosing) close();
  }

  [[gnu::always_inline]] void close() {
    endSpace(previous_ == Previous::StartTag);
    hasCDataBesideElement_ |= levels_.back().hasCData && levels_.back().hasElements;
    levels_.pop();
    out_.close();
    previous_ = Previous::EndTag;
    joiner_ = {};
  }

  const scan::Token& token_;
  const NameTable& names_;
  bool keepsAllSpace_;
  ObjectTape& out_;
  Stack<Level> levels_;
  Previous previous_ = Previous::Other;
  std::string inlineSpace_;  // the last token, if it was white space with no line break
  std::string unmarked_;
  TextJoiner joiner_;
  uint64_t droppedCount_ = 0;
  bool hasCDataBesideElement_ = false;
};

}  // namespace

bool readObject(PaddedText& source, const LoadOptions& options, ObjectOrder order, NameTable& names, ObjectTape& out) {
  // Tag soup is mended in a tree, which also joins the text around a node that is left out.
  if (options.scan.recover || !options.tree.comments || !options.tree.processingInstructions) return false;
  checkInputSize(source.size(), options.scan);
  scan::Scanner scanner(options.scan, names);
  scanner.assign(source);
  out.tape.reserve(source.size() / 4 * 3);
  ObjectReader reader(scanner.token(), names, options.tree.keepsAllSpace, out);
  for (TokenKind kind = scanner.next(); kind != TokenKind::End; kind = scanner.next()) {
    if (!reader.add(kind) || !scanner.readPlainRun(reader)) return false;
  }
  return !reader.mayHavePartedWords(order);
}

}  // namespace luxml::dom
