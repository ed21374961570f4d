#include "read/object_reader.h"

#include "dom/space_rule.h"
#include "dom/text.h"
#include "scan/plain_run.h"

namespace luxml::dom {
namespace {

using scan::TokenKind;

// Follows the rule for white space as TreeBuilder does, but has no tree to put any back into.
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
      endSpace(kOther);
      previous_ = kOther;
      if (kind == TokenKind::CData) addCData();
    }
    return true;
  }

  bool mayHavePartedWords(ObjectOrder order) const {
    return order != ObjectOrder::None && droppedCount_ > 0 && hasCDataBesideElement_;
  }

 private:
  friend class scan::Scanner;
  // The rule treats all nodes but elements alike.
  static constexpr NodeType kOther = NodeType::Text;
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
    if (token.blank && !keepsAllSpace_ && !level.inside.keepsTyped()) {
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
    previous_ = kOther;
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

  [[gnu::always_inline]] void endSpace(NodeType next) {
    if (inlineSpace_.empty()) return;
    keepsInlineSpace(previous_, next) ? write(inlineSpace_) : drop(Blank::Space);
    inlineSpace_.clear();
  }

  template <typename Tag>
  [[gnu::always_inline]] void open(const Tag& tag) {
    endSpace(NodeType::Element);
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
    if constexpr (!Tag::kIsPlain) inside = surroundingsIn(tag, names_, inside);
    Level& level = levels_.push();
    level.inside.hasWords = inside.hasWords;
    level.inside.preserved = inside.preserved;
    level.hasCData = level.hasElements = false;
    level.droppedBefore = droppedCount_;
    previous_ = NodeType::Null;
    joiner_ = {};
    if (tag.selfClosing) close();
  }

  [[gnu::always_inline]] void close() {
    endSpace(NodeType::Null);
    hasCDataBesideElement_ |= levels_.back().hasCData && levels_.back().hasElements;
    levels_.pop();
    out_.close();
    previous_ = NodeType::Element;
    joiner_ = {};
  }

  const scan::Token& token_;
  const NameTable& names_;
  bool keepsAllSpace_;
  ObjectTape& out_;
  Stack<Level> levels_;
  NodeType previous_ = kOther;  // the previous sibling; Null if there is none
  std::string inlineSpace_;     // the last token, if it was white space with no line break
  std::string unmarked_;
  TextJoiner joiner_;
  uint64_t droppedCount_ = 0;
  bool hasCDataBesideElement_ = false;
};

}  // namespace

bool readObject(const ReadSource& read, const LoadOptions& options, ObjectOrder order, NameTable& names,
                ObjectTape& out) {
  // Tag soup is mended in a tree, which also joins the text around a node that is left out.
  if (options.scan.recover || !options.tree.comments || !options.tree.processingInstructions) return false;
  if (order == ObjectOrder::All || options.parser == Parser::Pugixml) return false;
  PaddedText source = read();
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
