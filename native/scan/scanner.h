#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/characters.h"
#include "base/names.h"
#include "base/stack.h"
#include "scan/cursor.h"
#include "scan/dtd.h"
#include "scan/entities.h"
#include "scan/input/options.h"
#include "scan/input/reporter.h"
#include "scan/input/window.h"
#include "scan/lexicon.h"
#include "scan/namespace_check.h"
#include "scan/token.h"
#include "scan/token_end.h"

namespace luxml::scan {

// The streaming tokenizer, for UTF-8. It returns only complete tokens, so no result depends on where chunks break.
// After it has thrown, a scanner must not be used again.
class Scanner {
 public:
  // Both arguments outlive the scanner.
  Scanner(const Options& options, NameTable& names);
  Scanner(const Scanner&) = delete;
  Scanner& operator=(const Scanner&) = delete;

  // Gives it the whole input, which it borrows.
  void assign(PaddedText& whole);
  // Or gives it chunks: one after each NeedInput, and `finish` after the last.
  void feed(std::string_view chunk);
  void finish();
  bool needsInput() const { return needsInput_; }

  [[gnu::always_inline]] TokenKind next() {
    if (!mayTakeShortWay()) return nextOfAnyKind();
    token_.fromEntity = false;
    token_.start = reporter_.tokenStart = offset();
    if (*at_ != syntax_.tagStart) return readPlainText() ? TokenKind::Text : nextOfAnyKind();
    if (at_[1] == syntax_.tagClose) return readMatchingEndTag() ? TokenKind::Close : nextOfAnyKind();
    return lexicon_.startsName(at_[1]) ? readStartTag() : nextOfAnyKind();
  }
  // In plain_run.h. It reads on as far as it can, which may be not at all.
  template <typename Sink>
  bool readPlainRun(Sink& sink, size_t leastDepth = 1);
  const Token& token() const { return token_; }

  // How many elements are open.
  size_t depth() const { return open_.size(); }
  // Before the root of a whole input: passes over white space, and says whether a start tag comes next.
  bool reachStartTag() {
    at_ = lexicon_.skipSpace(at_);
    return *at_ == syntax_.tagStart && lexicon_.startsName(at_[1]);
  }
  Offset offset() const { return window_.offsetOf(at_); }
  // The text that has come and passed the check of its bytes, from `offset` on.
  std::string_view rest() const { return {at_, static_cast<size_t>(window_.end() - at_)}; }
  Offset offsetOf(const char* at) const { return window_.offsetOf(at); }
  Place tokenPlace() { return placeOf(token_.start); }
  // Of text that is still here. It is quick if each call asks for a later one.
  Place placeOf(Offset offset) { return window_.placeOf(offset, offset); }
  // An input may hold several documents. This is the first DTD in it, and then that of the document being read.
  std::shared_ptr<const Dtd> dtd() const { return firstDtd_; }
  std::shared_ptr<const Dtd> currentDtd() const { return dtd_; }
  std::vector<Error>& faults() { return reporter_.faults; }
  [[noreturn]] void failAtToken(std::string message, ErrorCode code);

  // May empty the name table but for the open elements, so that an endless stream of new names takes no more
  // memory. If it says that it did, the numbers of names have changed.
  bool forgetNamesOver(size_t bytes) {
    if (names_.footprint() < bytes + 2 * keptNameMemory_) return false;
    forgetNames();
    return true;
  }

 private:
  enum class Markup { StartTag, EndTag, Comment, CData, Pi, Doctype, Stray, CutShort };

  struct OpenElement {
    NameId name;
    Offset start;
  };
  // An entity whose replacement text is being read.
  struct Frame {
    const Entity* entity;
    const char* resumeAt;
    const char* resumeEnd;
    size_t depth;
  };
  struct Delimiters {
    TokenEnd::Shape shape;
    std::string_view name;
    size_t openerSize;
    std::string_view closer;
  };
  struct NameFacts {
    uint64_t lastTag = 0;  // the latest tag with an attribute of this name
    const ElementRules* rules = nullptr;
    size_t openCount = 0;  // kept only with `recover`
    bool known = false;
    bool concernsNamespaces = false;
    bool isPlain = false;  // it is known, has no rules, and is not xml:space
    // The plain names that last came after this one. Comparing with a guess costs far less than a look-up.
    NameId firstChild = kNoName;
    NameId nextSibling = kNoName;
    NameId nextAttribute = kNoName;
  };

  // The commonest tokens, in their commonest forms. Each `find` gives the token's end, or null to have it read the long
  // way, as `recover` reads them all.
  bool mayTakeShortWay() const { return !needsInput_ && !open_.empty() && frames_.empty() && !takesLongWay_; }
  [[gnu::always_inline]] const char* findPlainText(const char* start, PlainText& found) {
    // So the indentation of a file from Windows needs no copy.
    if (start[0] == '\r' && start[1] == '\n') start++;
    uint32_t words = 0;
    for (const char* at = start;; at += simd::kWidth) {
      const simd::Bytes bytes = simd::load(at);
      const uint32_t special = simd::bits(lexicon_.endsPlainText(bytes, bracket_));
      words |= simd::bits(~simd::spaces(bytes)) & ((special & -special) - 1);
      if (!special) continue;
      at += simd::first(special);
      if (*at == syntax_.tagStart) {
        found = {{start, static_cast<size_t>(at - start)}, words == 0};
        return at;
      }
      at = decodePlainText(start);
      found = {decoded_.view(), at && words == 0 && isBlank({start, static_cast<size_t>(at - start)})};
      return at;
    }
  }
  [[gnu::always_inline]] const char* findMatchingEndTag(const char* at) const {
    const Name& name = names_[open_.back().name];
    const bool matches = static_cast<size_t>(end_ - at) >= name.size + 3 && at[name.size + 2] == syntax_.tagEnd &&
                         name.is({at + 2, name.size});
    return matches ? at + name.size + 3 : nullptr;
  }
  NameId readPlainName(const char*& at, NameId& guess);
  const char* findPlainTag(const char* at, NameId& guess, PlainTag& tag, const PlainAttribute* limit);
  [[gnu::always_inline]] bool readPlainText() {
    PlainText found;
    const char* end = findPlainText(at_, found);
    if (!end) return false;
    token_.text = found.text;
    token_.blank = found.blank;
    token_.marked = false;
    endToken(end);
    return true;
  }
  [[gnu::always_inline]] bool readMatchingEndTag() {
    const char* end = findMatchingEndTag(at_);
    if (!end) return false;
    endToken(end);
    token_.name = open_.back().name;
    token_.closes = 1;
    open_.pop();
    namespaces_.closeTo(open_.size());
    return true;
  }
  [[gnu::always_inline]] void endToken(const char* end) {
    at_ = end;
    token_.end = window_.offsetOf(frames_.empty() ? end : frames_.front().resumeAt);
    reporter_.seenEnd = std::max(token_.end, textEnd_);
    if (token_.end - token_.start > options_.maxBytes) checkTokenSize(token_.end - token_.start);
  }
  // What depends on a name alone is worked out once.
  [[gnu::always_inline]] NameFacts& factsOf(NameId name, const char* at) {
    if (name >= facts_.size() || !facts_[name].known) learnName(name, at);
    return facts_[name];
  }

  // scanner.cpp
  TokenKind nextOfAnyKind();
  void forgetNames();
  TokenKind readToken();
  Markup classify(const char* at);
  bool isCutShort(const char* at);
  TokenKind suspend(std::optional<TokenEnd::Shape> shape);
  bool mayResume();
  TokenKind readEnd();
  void checkTokenSize(uint64_t size);
  void enterEntity(const Entity& entity, const char* resumeAt);
  void leaveEntity();
  size_t depthOfFrame() const { return frames_.empty() ? 0 : frames_.back().depth; }
  template <typename Check>
  void checkStrictly(Check check) {
    if (!options_.strict) return;
    try {
      check();
    } catch (Malformed& malformed) {
      reporter_.fault(malformed.at, std::move(malformed.message));
    }
  }

  // text.cpp
  const char* decodePlainText(const char* at);
  TokenKind readText();
  bool findTextEnd();
  void checkTopLevelText();
  bool readReferenceInText();
  TokenKind readEntityToken(const Reference& reference);
  bool keepsTopLevelText() const;

  // tags.cpp
  TokenKind readStartTag();
  const char* readAttributes(const char* at);
  const char* readAttribute(const char* start, const char* name);
  const char* readAttributeValue(const char* at, TokenAttribute& attribute);
  const char* readUnquotedValue(const char* start, TokenAttribute& attribute);
  void finishAttributes(NameFacts element, const char* tag);
  void decodeAttributes(const ElementRules* rules);
  bool addDefaults(const ElementRules& rules, const char* tag);
  void learnName(NameId name, const char* at);
  void openElement(const char* tag);
  TokenKind readEndTag();
  size_t countClosed(const char* tag);
  std::string describeOpen(const OpenElement& element);

  // markup.cpp
  std::optional<std::string_view> readDelimited(const Delimiters& delimiters);
  std::string_view withLineFeeds(std::string_view text);
  TokenKind readComment();
  TokenKind readCData();
  TokenKind readPi();
  TokenKind readDeclaration(std::string_view content);
  TokenKind readDoctype();

  // later_documents.cpp
  void startLaterDocument(std::string_view declaration);
  void readLaterDoctype(std::string_view body);
  void applyDoctype(std::string_view body);
  void useDtd(std::shared_ptr<Dtd> dtd);
  bool goesByFirstEncoding() const;
  std::string inputEncoding() const;
  std::string describeOtherEncoding() const;
  std::string describeBytesAfterRoot() const;
  void checkTokenIsAscii();
  void checkEndOfBytes();

  const Options& options_;
  NameTable& names_;
  const std::unique_ptr<const Lexicon> customLexicon_;
  const Lexicon& lexicon_;
  const Syntax& syntax_;
  const simd::Bytes bracket_;  // "]" where "]]>" has to be looked for, else NUL
  bool takesLongWay_;
  Window window_;
  Reporter reporter_;
  Entities entities_;
  NamespaceCheck namespaces_;
  std::shared_ptr<Dtd> dtd_;

  const char* at_;   // in the window, or in the innermost entity
  const char* end_;  // of that text; a NUL stands there
  Token token_;
  std::string scratch_;            // the token's decoded text
  Bytes decoded_;                  // the same, for plain text
  std::vector<size_t> valueEnds_;  // where each decoded attribute value ends in it
  Stack<OpenElement> open_;
  std::vector<Frame> frames_;
  std::vector<NameFacts> facts_;
  size_t keptNameMemory_ = 0;
  uint64_t tagCount_ = 0;
  Offset textSearched_ = 0;  // no text ends before this offset
  Offset textEnd_ = 0;       // the text that is being read is known to have come, up to this offset

  std::optional<TokenEnd> awaited_;
  Offset suspendedAt_ = 0;
  size_t suspendedSize_ = 0;
  bool needsInput_ = true;
  bool seenDeclaration_ = false;
  bool seenTopLevelText_ = false;
  bool ended_ = false;

  uint64_t rootCount_ = 0;  // top-level elements so far
  uint64_t rootsBeforeDoctype_ = 0;
  std::shared_ptr<const Dtd> firstDtd_;
  std::shared_ptr<Dtd> latestDtd_;
  std::string latestDoctype_;                        // the text that it was read from
  std::optional<std::vector<NameId>> learnedNames_;  // since the DTD last changed, once it has
  std::string firstEncodingLabel_;
  std::string otherEncoding_;  // what a later document declares, if the input is not decoded as that
  bool needsAscii_ = false;    // anything else in that document would be misread
  Offset asciiEnd_ = 0;        // how far that has been checked
};

}  // namespace luxml::scan
