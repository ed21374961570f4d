#pragma once

#include <string>
#include <string_view>

#include "base/characters.h"
#include "scan/input/options.h"
#include "scan/input/reporter.h"

namespace luxml::scan {

// What a Cursor throws. Its reader decides by the options whether to report it or to read on.
struct Malformed {
  const char* at;
  std::string message;
};

// Reads markup that is in memory whole and whose speed does not matter: declarations.
class Cursor {
 public:
  explicit Cursor(std::string_view text) : rest(text) {}

  const char* at() const { return rest.data(); }
  bool peek(std::string_view text) const { return startsWith(rest, text); }
  bool peekQuote() const { return peek("\"") || peek("'"); }
  std::string_view take(size_t size) { return {std::exchange(rest, rest.substr(size)).data(), size}; }

  bool accept(std::string_view text) { return peek(text) && !take(text.size()).empty(); }
  void expect(std::string_view text) {
    if (!accept(text)) fail(quoted(text));
  }
  bool skipSpace() {
    bool hasSkipped = skipTypedSpace();
    for (; gaps && gaps->pass(); skipTypedSpace()) hasSkipped = true;
    return hasSkipped;
  }
  bool skipTypedSpace() { return !take(std::find_if_not(rest.begin(), rest.end(), isSpace) - rest.begin()).empty(); }
  void expectSpace() {
    if (!skipSpace()) fail("white space");
  }
  std::string_view name() {
    const size_t size = nameSize(rest);
    if (size == 0) fail("a name");
    return take(size);
  }
  // Takes the terminator too, and returns what is before it.
  std::string_view until(std::string_view terminator) {
    const size_t size = rest.find(terminator);
    if (size == std::string_view::npos) throw Malformed{at(), "found no " + quoted(terminator) + " to end this"};
    return take(size + terminator.size()).substr(0, size);
  }
  std::string_view literal() {
    if (!peekQuote()) fail("a value in quotes");
    return until(take(1));
  }

  [[noreturn]] void fail(std::string_view expected) const { throw Malformed{at(), foundInstead(at(), expected)}; }

  // What else counts as white space: in an external DTD, the start and the end of a parameter entity.
  struct Gaps {
    virtual ~Gaps() = default;
    // Moves the cursor past one, if it is at one.
    virtual bool pass() = 0;
  };

  std::string_view rest;
  Gaps* gaps = nullptr;
};

// Comment ::= '<!--' ((Char - '-') | ('-' (Char - '-')))* '-->'
void checkComment(std::string_view content);
// PI ::= '<?' PITarget (S (Char* - (Char* '?>' Char*)))? '?>'
void checkPi(std::string_view content, NamespaceRules rules);
// Under the namespace rules, elements and attributes have qualified names and all else has no colon.
void checkQualified(std::string_view name, NamespaceRules rules);
void checkUnprefixed(std::string_view name, NamespaceRules rules);

}  // namespace luxml::scan
