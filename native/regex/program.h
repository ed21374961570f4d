#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "regex/character_set.h"

// The regular expressions of XML Schema and of XPath. All text is valid UTF-8.
namespace luxml::regex {

struct Syntax {
  // XML Schema's own: a pattern is about the whole text, "^" and "$" are plain, and no quantifier is reluctant.
  bool isSchema = false;
  // XPath's flags.
  bool dotMatchesAll = false;  // s
  bool hasLines = false;       // m
  bool ignoresCase = false;    // i
  bool ignoresSpace = false;   // x
  bool isLiteral = false;      // q
  bool allowsBackReferences = false;
};

struct Instruction {
  enum class Kind : uint8_t {
    Character,  // takes one of the set numbered `operand`
    Fork,       // goes on with the next, and failing that `operand` instructions away
    ForkAway,   // the same, the other way round
    Jump,
    Mark,           // notes the place in the slot `operand`: twice a group's number, plus one for its end
    BackReference,  // takes what the group `operand` took
    AtStart,
    AtEnd,
    Accept,
  };

  Kind kind;
  int32_t operand;
};

// A compiled pattern: an NFA, as instructions. It is immutable, so operating-system threads can share it.
struct Program {
  std::vector<Instruction> code;
  std::vector<CharacterSet> sets;
  size_t groupCount = 0;
  std::vector<size_t> parents;     // for each group from 1, the innermost one around it, or 0
  bool hasBackReferences = false;  // and then only a Backtracker can run it
  Syntax syntax;
};

// What `compile` throws.
struct BadPattern {
  std::string message;
  bool isLimit = false;
};

Program compile(std::string_view pattern, Syntax syntax);

// A callback that is told now and then how many instructions were run. It may throw to stop the match.
using Spend = std::function<void(size_t steps)>;

}  // namespace luxml::regex
