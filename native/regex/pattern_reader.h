#pragma once

#include <map>
#include <optional>

#include "regex/program.h"

namespace luxml::regex {

// Parentheses or subtractions inside one another. It bounds the stack.
constexpr size_t kMostNesting = 200;

// The place in a pattern, and the grammar of what stands for one character.
class PatternReader {
 public:
  static constexpr char32_t kEnd = kLastCharacter + 1;

  PatternReader(std::string_view pattern, Syntax syntax);

  char32_t peek(size_t ahead = 0) const { return next_ + ahead < text_.size() ? text_[next_ + ahead] : kEnd; }
  char32_t take() { return text_[next_++]; }
  bool accept(char32_t character);
  [[noreturn]] void failExpecting(std::string_view expected) const;
  [[noreturn]] void fail(const std::string& found, std::string_view rest) const;
  static void checkNesting(size_t depth);

  // Reads a character, an escape, a class or a dot, and gives the number of its set in `sets`.
  int32_t readSet(std::vector<CharacterSet>& sets);

 private:
  void dropSpace();
  CharacterSet readAnySet();
  CharacterSet readClass(size_t depth);
  void readClassPart(bool isFirst, std::vector<Range>& plain, CharacterSet& escapes);
  std::optional<char32_t> readSingle();
  CharacterSet readClassEscape();
  CharacterSet readProperty();
  CharacterSet inEveryCase(std::vector<Range> ranges) const;

  std::u32string text_;
  Syntax syntax_;
  size_t next_ = 0;
  std::map<std::u32string_view, int32_t> numbers_;  // of the sets, by how they were typed
  size_t rangeCount_ = 0;
};

}  // namespace luxml::regex
