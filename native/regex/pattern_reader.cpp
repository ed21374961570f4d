#include "regex/pattern_reader.h"

#include "base/characters.h"
#include "base/error.h"
#include "base/unicode.h"
#include "regex/unicode_data.h"

namespace luxml::regex {
namespace {

constexpr size_t kMostRanges = 1 << 20;

bool isOneOf(char32_t character, std::u32string_view list) { return list.find(character) != list.npos; }

// Beyond the first plane, names take everything up to U+EFFFF.
CharacterSet nameCharacters(bool (*belongs)(char32_t)) {
  std::vector<Range> ranges{{0x10000, 0xEFFFF}};
  for (char32_t character = 1; character < 0x10000; character++) {
    if (!belongs(character)) continue;
    if (ranges.back().last + 1 != character) ranges.push_back({character, character});
    ranges.back().last = character;
  }
  return CharacterSet(std::move(ranges));
}

// MultiCharEsc, by its small letter.
std::optional<CharacterSet> setOfEscape(char32_t letter) {
  switch (letter) {
    case 's': return CharacterSet({{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}});
    case 'd': return categoryNamed("Nd");
    case 'w': return categoryNamed("P")->with(*categoryNamed("Z")).with(*categoryNamed("C")).complement();
    case 'i': {
      static const CharacterSet starts = nameCharacters(isNameStart);
      return starts;
    }
    case 'c': {
      static const CharacterSet all = nameCharacters(isNameCharacter);
      return all;
    }
    default: return std::nullopt;
  }
}

std::string shown(char32_t character) {
  if (character == PatternReader::kEnd) return "the end";
  std::string text;
  appendCharacter(text, character);
  return character <= ' ' ? codePointName(character) : quoted(text);
}

}  // namespace

PatternReader::PatternReader(std::string_view pattern, Syntax syntax) : syntax_(syntax) {
  for (const char* at = pattern.data(); at < pattern.data() + pattern.size();) text_.push_back(readCharacter(at));
  if (syntax.ignoresSpace && !syntax.isLiteral) dropSpace();
}

// Everywhere but in a class.
void PatternReader::dropSpace() {
  size_t kept = 0;
  size_t depth = 0;
  bool isEscaped = false;
  for (const char32_t character : text_) {
    if (depth == 0 && isOneOf(character, U" \t\r\n")) continue;
    if (!isEscaped && character == '[') depth++;
    if (!isEscaped && character == ']' && depth > 0) depth--;
    isEscaped = !isEscaped && character == '\\';
    text_[kept++] = character;
  }
  text_.resize(kept);
}

bool PatternReader::accept(char32_t character) {
  if (peek() != character) return false;
  next_++;
  return true;
}

void PatternReader::fail(const std::string& found, std::string_view rest) const {
  const std::string place = peek() == kEnd ? "" : " at character " + std::to_string(next_ + 1);
  throw BadPattern{"found " + found + place + std::string(rest)};
}

void PatternReader::failExpecting(std::string_view expected) const {
  fail(shown(peek()), ", expected " + std::string(expected));
}

void PatternReader::checkNesting(size_t depth) {
  if (depth > kMostNesting) throw BadPattern{"it is nested more than " + std::to_string(kMostNesting) + " deep", true};
}

int32_t PatternReader::readSet(std::vector<CharacterSet>& sets) {
  const size_t start = next_;
  CharacterSet set = readAnySet();
  const auto [entry, isNew] =
      numbers_.emplace(std::u32string_view(text_).substr(start, next_ - start), static_cast<int32_t>(sets.size()));
  if (!isNew) return entry->second;
  rangeCount_ += sets.emplace_back(std::move(set)).ranges().size();
  if (rangeCount_ > kMostRanges) throw BadPattern{"it has too many large classes", true};
  return entry->second;
}

CharacterSet PatternReader::inEveryCase(std::vector<Range> ranges) const {
  CharacterSet set(std::move(ranges));
  return syntax_.ignoresCase ? withOtherCases(set) : set;
}

// atom ::= Char | charClassEsc | charClassExpr | '.'
CharacterSet PatternReader::readAnySet() {
  if (!syntax_.isLiteral) {
    if (accept('[')) return readClass(0);
    if (accept('.')) {
      return (syntax_.dotMatchesAll ? CharacterSet() : CharacterSet({{'\n', '\n'}, {'\r', '\r'}})).complement();
    }
    if (isOneOf(peek(), U"?*+{}]")) failExpecting("a character; write a backslash before this one to match it");
  }
  const std::optional<char32_t> single = syntax_.isLiteral ? take() : readSingle();
  return single ? inEveryCase({{*single, *single}}) : readClassEscape();
}

// SingleCharEsc ::= '\' [nrt\|.?*+(){}#x2D#x5B#x5D#x5E]; or a plain character. Nothing at any other escape.
std::optional<char32_t> PatternReader::readSingle() {
  if (peek() != '\\') return take();
  const char32_t escaped = peek(1);
  // XPath adds \$. Many schemas escape other punctuation, as in \/, which the grammar forbids but validators accept.
  const std::u32string_view others = syntax_.isSchema ? U"!\"#$%&',/:;<=>@_`~" : U"$";
  if (!isOneOf(escaped, U"nrt\\|.?*+(){}-[]^") && !isOneOf(escaped, others)) return std::nullopt;
  next_ += 2;
  return escaped == 'n' ? '\n' : escaped == 'r' ? '\r' : escaped == 't' ? '\t' : escaped;
}

// MultiCharEsc ::= '\' [sSiIcCdDwW]      catEsc ::= '\p{' charProp '}'      complEsc ::= '\P{' charProp '}'
CharacterSet PatternReader::readClassEscape() {
  const char32_t letter = peek(1);
  if (letter >= '1' && letter <= '9' && !syntax_.isSchema && !syntax_.allowsBackReferences) {
    fail("a back-reference", "; patterns match in linear time, so they can have none");
  }
  take();
  const bool isCapital = letter >= 'A' && letter <= 'Z';
  const char32_t small = isCapital ? letter | 0x20 : letter;
  std::optional<CharacterSet> set = setOfEscape(small);
  if (!set && small != 'p') {
    const std::string hint = syntax_.isSchema ? "" : "; a character such as / or : takes no backslash";
    failExpecting("a class such as \\d, \\s, \\w or \\p{L}" + hint);
  }
  take();
  if (!set) set = readProperty();
  return isCapital ? set->complement() : *set;
}

// charProp ::= IsCategory | IsBlock
CharacterSet PatternReader::readProperty() {
  if (!accept('{')) failExpecting("\"{\"");
  const size_t start = next_;
  std::string name;
  while (peek() != '}' && peek() != kEnd) appendCharacter(name, take());
  if (!accept('}')) failExpecting("\"}\"");
  if (auto set = startsWith(name, "Is") ? blockNamed(name.substr(2)) : categoryNamed(name)) return *set;
  next_ = start;
  fail(quoted(name), ", expected a Unicode category such as Lu, or a block such as IsGreek");
}

// charClassExpr ::= '[' '^'? (charRange | charClassEsc)+ ('-' charClassExpr)? ']'
CharacterSet PatternReader::readClass(size_t depth) {
  checkNesting(depth);
  const bool isNegated = accept('^');
  std::vector<Range> plain;
  CharacterSet escapes;
  readClassPart(true, plain, escapes);
  while (peek() != ']' && !(peek() == '-' && peek(1) == '[')) readClassPart(false, plain, escapes);
  CharacterSet set = inEveryCase(std::move(plain)).with(escapes);
  if (isNegated) set = set.complement();
  if (accept('-') && accept('[')) set = set.without(readClass(depth + 1));
  if (!accept(']')) failExpecting("\"]\"");
  return set;
}

// charRange ::= charOrEsc '-' charOrEsc | XmlCharIncDash
void PatternReader::readClassPart(bool isFirst, std::vector<Range>& plain, CharacterSet& escapes) {
  if (peek() == kEnd) failExpecting("\"]\"");
  if (peek() == '[' || peek() == ']') failExpecting("a character; write a backslash before this one to match it");
  const auto endsGroup = [this](size_t ahead) {
    return peek(ahead) == ']' || (peek(ahead) == '-' && peek(ahead + 1) == '[');
  };
  const bool isDash = peek() == '-';
  // Many schemas have [0-9-_] or [\w-.], as XML Schema 1.1 allows. Before a letter or a digit it may be meant as a
  // range.
  const bool mayBeRange = peek(1) > 0x7F || (peek(1) | 0x20) - 'a' < 26 || peek(1) - '0' < 10;
  if (isDash && !isFirst && mayBeRange && syntax_.isSchema) {
    failExpecting("a character; a \"-\" stands first or last in a class, or after a backslash");
  }
  const std::optional<char32_t> first = readSingle();
  if (!first) {
    escapes = escapes.with(readClassEscape());
    return;
  }
  char32_t last = *first;
  if (!isDash && peek() == '-' && peek(1) != '[' && !endsGroup(1) && peek(1) != kEnd) {
    const size_t start = ++next_;
    const std::optional<char32_t> end = peek() == '-' ? std::nullopt : readSingle();
    if (!end || *end < *first) {
      next_ = start;
      failExpecting("the end of a range, which is one character from " + shown(*first) + " on");
    }
    last = *end;
  }
  plain.push_back({*first, last});
}

}  // namespace luxml::regex
