#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/names.h"
#include "scan/cursor.h"
#include "scan/dtd.h"
#include "scan/entities.h"
#include "scan/lexicon.h"
#include "scan/namespace_check.h"
#include "scan/options.h"
#include "scan/reporter.h"
#include "scan/token.h"
#include "scan/token_end.h"
#include "scan/window.h"

namespace luxml::scan {

// Cuts UTF-8 into tokens. A token is given only once all of it has come, so no result depends on where chunks break.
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

  TokenKind next();
  const Token& token() const { return token_; }

  // How many elements are open.
  size_t depth() const { return open_.size(); }
  // Before the root of a whole input: passes over white space, and says whether a start tag comes next.
  bool reachStartTag() {
    at_ = lexicon_.skipSpace(at_);
    return *at_ == syntax_.tagStart && lexicon_.startsName(at_[1]);
  }
  size_t offset() const { return window_.offsetOf(at_); }
  // The text that has come and passed the check of its bytes, from `offset` on.
  std::string_view rest() const { return {at_, static_cast<size_t>(window_.end() - at_)}; }
  size_t offsetOf(const char* at) const { return window_.offsetOf(at); }
  Place tokenPlace() { return window_.placeOf(token_.start, token_.start); }
  std::shared_ptr<const Dtd> dtd() const { return dtd_; }
  std::vector<Error>& faults() { return reporter_.faults; }
  [[noreturn]] void failAtToken(std::string message, ErrorCode code);

  // May empty the name table but for the open elements, so that an endless stream of new names takes no more
  // memory. If it says that it did, the numbers of names have changed.
  bool forgetNamesIfMany();

 private:
  enum class Markup { StartTag, EndTag, Comment, CData, Pi, Doctype, Stray, CutShort };

  struct OpenElement {
    NameId name;
    size_t start;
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
  };

  // scanner.cpp
  std::optional<TokenKind> readToken();
  Markup classify(const char* at);
  bool isCutShort(const char* at);
  TokenKind suspend(std::optional<TokenEnd::Shape> shape);
  bool mayResume();
  TokenKind readEnd();
  void endToken(const char* end);
  void checkTokenSize(size_t size);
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
  std::optional<TokenKind> readText();
  std::optional<TokenKind> readTextWithReferences();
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
  NameFacts& factsOf(NameId name, const char* at);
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

  const Options& options_;
  NameTable& names_;
  const std::unique_ptr<const Lexicon> customLexicon_;
  const Lexicon& lexicon_;
  const Syntax& syntax_;
  Window window_;
  Reporter reporter_;
  Entities entities_;
  NamespaceCheck namespaces_;
  std::shared_ptr<Dtd> dtd_;

  const char* at_;   // in the window, or in the innermost entity
  const char* end_;  // of that text; a NUL stands there
  Token token_;
  std::string scratch_;            // the token's decoded text
  std::vector<size_t> valueEnds_;  // where each decoded attribute value ends in it
  std::vector<OpenElement> open_;
  std::vector<Frame> frames_;
  std::vector<NameFacts> facts_;
  size_t keptNameMemory_ = 0;
  uint64_t tagCount_ = 0;
  size_t textSearched_ = 0;  // no text ends before this offset
  size_t textEnd_ = 0;       // the text that is being read is known to have come, up to this offset

  std::optional<TokenEnd> awaited_;
  size_t suspendedAt_ = 0;
  size_t suspendedSize_ = 0;
  bool needsInput_ = true;
  bool seenRoot_ = false;
  bool seenDeclaration_ = false;
  bool seenTopLevelText_ = false;
  bool ended_ = false;
};

}  // namespace luxml::scan
