// The scanner's reading of start tags and end tags.
#include "base/simd.h"
#include "base/unicode.h"
#include "scan/scanner.h"

namespace luxml::scan {
namespace {

std::string_view between(const char* start, const char* end) { return {start, static_cast<size_t>(end - start)}; }

}  // namespace

// STag ::= '<' Name (S Attribute)* S? '>'    EmptyElemTag ::= '<' Name (S Attribute)* S? '/>'
// Nothing changes until the end of the tag is found, so a tag that is cut short can be read again.
TokenKind Scanner::readStartTag() {
  const char* tag = at_;
  const char* nameEnd = lexicon_.skipName(tag + 1);
  token_.attributes.clear();
  token_.selfClosing = token_.hasOddNames = false;
  const char* end = *nameEnd == syntax_.tagEnd ? nameEnd + 1 : readAttributes(nameEnd);
  if (!end) return suspend(TokenEnd::Shape::Tag);
  endToken(end);

  token_.name = names_.internPadded(between(tag + 1, nameEnd));
  const NameFacts& facts = factsOf(token_.name, tag + 1);
  if (facts.rules || facts.concernsNamespaces || !token_.attributes.empty()) finishAttributes(facts, tag);
  openElement(tag);
  return TokenKind::Open;
}

// Each of these readers returns the end of what it read, or null if the text is cut short.
const char* Scanner::readAttributes(const char* at) {
  while (at) {
    const char* start = at;
    at = lexicon_.skipSpace(at);
    if (lexicon_.startsName(*at) && at > start) {
      at = readAttribute(start, at);
      continue;
    }
    if (*at == syntax_.tagEnd) return at + 1;
    const bool isSlash = *at == syntax_.tagClose;
    if (isSlash && at[1] == syntax_.tagEnd) {
      token_.selfClosing = true;
      return at + 2;
    }
    if (isCutShort(isSlash ? at + 1 : at)) return nullptr;
    if (isSlash) {
      reporter_.expected(++at, "\">\" after \"/\"");
      continue;
    }
    reporter_.expected(at,
                       lexicon_.startsName(*at) ? "white space between attributes" : "an attribute, \">\" or \"/>\"");
    if (at == end_ || *at == syntax_.tagStart) return at;
    at = *at == syntax_.equals || lexicon_.isQuote(*at) ? at + 1 : readAttribute(start, at);
  }
  return nullptr;
}

// Attribute ::= Name S? '=' S? AttValue
const char* Scanner::readAttribute(const char* start, const char* name) {
  const char* nameEnd = lexicon_.skipName(name);
  if (options_.recover) {
    const auto endsName = [this](char byte) {
      return byte == '\0' || lexicon_.isSpace(byte) || byte == syntax_.equals || byte == syntax_.tagEnd ||
             byte == syntax_.tagClose || byte == syntax_.tagStart;
    };
    const bool startsWell = lexicon_.startsName(*name);
    if (startsWell && !endsName(*nameEnd)) reporter_.expected(nameEnd, "\"=\" after the attribute's name");
    token_.hasOddNames = token_.hasOddNames || !startsWell || !endsName(*nameEnd);
    while (!endsName(*nameEnd)) nameEnd++;
  }
  const char* at = lexicon_.skipSpace(nameEnd);
  if (*at != syntax_.equals && isCutShort(at)) return nullptr;

  TokenAttribute& attribute = token_.attributes.emplace_back();
  attribute.name = names_.internPadded(between(name, nameEnd));
  attribute.start = start;
  if (*at == syntax_.equals) return attribute.end = readAttributeValue(lexicon_.skipSpace(at + 1), attribute);
  reporter_.expected(at, "\"=\" and a value for the attribute " + quoted(between(name, nameEnd)));
  return attribute.valueStart = attribute.valueEnd = attribute.end = nameEnd;
}

[[gnu::always_inline]] inline const char* Scanner::readAttributeValue(const char* at, TokenAttribute& attribute) {
  const char quote = *at;
  if (!lexicon_.isQuote(quote)) return readUnquotedValue(at, attribute);
  const simd::Bytes quotes = simd::repeat(quote);
  const char* start = at + 1;
  const char* end = simd::find(start, [&](simd::Bytes bytes) { return lexicon_.endsPlainValue(bytes, quotes); });
  if (*end != quote) {
    attribute.isRaw = true;
    end = simd::find(end, [&](simd::Bytes bytes) { return (bytes == quotes) | (bytes == 0); });
    if (isCutShort(end)) return nullptr;
    if (end == end_) reporter_.fault(at, "found the end of the input, expected the quote that ends this value");
  }
  attribute.valueStart = start;
  attribute.valueEnd = end;
  attribute.value = between(start, end);
  return end == end_ ? end : end + 1;
}

const char* Scanner::readUnquotedValue(const char* start, TokenAttribute& attribute) {
  if (isCutShort(start)) return nullptr;
  reporter_.expected(start, "a value in quotes");
  const char* end = start;
  while (end < end_ && !lexicon_.isSpace(*end) && *end != syntax_.tagEnd) end++;
  if (isCutShort(end)) return nullptr;
  if (end > start && *end == syntax_.tagEnd && end[-1] == syntax_.tagClose) end--;
  attribute.isRaw = true;
  attribute.valueStart = start;
  attribute.value = between(start, end);
  return attribute.valueEnd = end;
}

// Takes `element` by value: looking up other names may move the facts.
void Scanner::finishAttributes(NameFacts element, const char* tag) {
  tagCount_++;
  bool needsDecoding = element.rules && element.rules->anyTokenized;
  bool concernsNamespaces = element.concernsNamespaces;
  for (TokenAttribute& attribute : token_.attributes) {
    NameFacts& facts = factsOf(attribute.name, attribute.start);
    attribute.repeated = std::exchange(facts.lastTag, tagCount_) == tagCount_;
    needsDecoding |= attribute.isRaw;
    concernsNamespaces |= facts.concernsNamespaces;
    if (attribute.repeated && options_.strict) {
      reporter_.fault(lexicon_.skipSpace(attribute.start),
                      "found the attribute " + quoted(names_[attribute.name].text()) + " twice; remove one");
    }
  }
  if (needsDecoding) decodeAttributes(element.rules);
  if (element.rules) concernsNamespaces |= addDefaults(*element.rules, tag);
  if (concernsNamespaces) namespaces_.open(token_, names_, open_.size(), tag + 1);
}

void Scanner::decodeAttributes(const ElementRules* rules) {
  scratch_.clear();
  valueEnds_.clear();
  for (TokenAttribute& attribute : token_.attributes) {
    const bool mayCollapse =
        rules && rules->anyTokenized && (attribute.isRaw || attribute.value.find(' ') != std::string_view::npos);
    const AttributeRule* rule = mayCollapse ? rules->attributes.find(names_[attribute.name].text()) : nullptr;
    const bool collapses = rule && rule->tokenized;
    if (!attribute.isRaw && !collapses) continue;
    attribute.isRaw = true;
    const size_t start = scratch_.size();
    entities_.appendAttributeValue(attribute.value, scratch_);
    if (collapses) scratch_.replace(start, std::string::npos, collapseSpaces(std::string_view(scratch_).substr(start)));
    valueEnds_.push_back(scratch_.size());
  }
  // The views are made last, because the text moves as it grows.
  size_t start = 0;
  auto end = valueEnds_.begin();
  for (TokenAttribute& attribute : token_.attributes) {
    if (!attribute.isRaw) continue;
    attribute.value = std::string_view(scratch_).substr(start, *end - start);
    attribute.marked = isMarked(attribute.value);
    start = *end++;
  }
}

// Returns whether an added attribute concerns namespaces.
bool Scanner::addDefaults(const ElementRules& rules, const char* tag) {
  bool concernsNamespaces = false;
  size_t bytes = 0;
  for (const AttributeRule* rule : rules.defaults) {
    const NameId name = names_.intern(rule->name);
    const NameFacts& facts = factsOf(name, tag);
    if (facts.lastTag == tagCount_) continue;
    concernsNamespaces |= facts.concernsNamespaces;
    TokenAttribute& attribute = token_.attributes.emplace_back();
    attribute.name = name;
    attribute.value = *rule->defaultValue;
    attribute.marked = isMarked(attribute.value);
    attribute.defaulted = true;
    bytes += rule->defaultSize();
  }
  if (bytes > kFreeDefaultBytes) entities_.charge(bytes - kFreeDefaultBytes, tag);
  return concernsNamespaces;
}

void Scanner::learnName(NameId id, const char* at) {
  if (id >= facts_.size()) facts_.resize(std::max<size_t>(24, names_.size() * 5 / 4));
  const Name& name = names_[id];
  NameFacts& facts = facts_[id];
  if (learnedNames_) learnedNames_->push_back(id);
  const ElementRules* rules = dtd_ ? dtd_->elements.find(name.text()) : nullptr;
  facts.rules = rules && rules->changesAttributes() ? rules : nullptr;
  facts.known = true;
  facts.isPlain = !facts.rules && lexicon_.startsName(*name.data) && name.text() != "xml:space";
  if (!options_.strict) return;
  facts.concernsNamespaces = options_.namespaces != NamespaceRules::None &&
                             ((name.prefixSize > 0 && name.prefix() != "xml") || name.declaresNamespace());
  try {
    Cursor cursor(name.text());
    cursor.name();
    if (!cursor.rest.empty()) cursor.fail("a character that a name may hold");
    checkQualified(name.text(), options_.namespaces);
  } catch (Malformed& malformed) {
    facts.known = facts.isPlain = false;
    const bool isTyped = *at != syntax_.tagStart;
    reporter_.fault(isTyped ? lexicon_.skipSpace(at) + (malformed.at - name.data) : at, std::move(malformed.message));
  }
}

[[gnu::always_inline]] inline void Scanner::openElement(const char* tag) {
  if (open_.empty() && rootCount_++ > 0 && options_.strict && !options_.fragment) {
    reporter_.fault(tag, "found a second top-level element, expected one root; wrap them in one element");
  }
  if (open_.size() >= options_.maxDepth) {
    reporter_.fail(
        tag, "elements are nested more than " + std::to_string(options_.maxDepth) + " deep; raise limits.maxDepth",
        ErrorCode::Limit);
  }
  if (token_.selfClosing) return namespaces_.closeTo(open_.size());
  OpenElement& opened = open_.push();
  opened.name = token_.name;
  opened.start = token_.start;
  if (options_.recover) facts_[token_.name].openCount++;
}

// ETag ::= '</' Name S? '>'
TokenKind Scanner::readEndTag() {
  const char* tag = at_;
  const char* name = tag + 2;
  const char* nameEnd = lexicon_.skipName(name);
  const char* end = lexicon_.skipSpace(nameEnd);
  if (*end != syntax_.tagEnd) {
    if (isCutShort(end)) return suspend(TokenEnd::Shape::EndTag);
    reporter_.expected(end, "\">\" to end the end tag");
    while (end < end_ && *end != syntax_.tagEnd && *end != syntax_.tagStart) end++;
    if (isCutShort(end)) return suspend(TokenEnd::Shape::EndTag);
  }
  endToken(*end == syntax_.tagEnd ? end + 1 : end);

  const bool matches = open_.size() > depthOfFrame() && names_[open_.back().name].is(between(name, nameEnd));
  token_.name = matches ? open_.back().name : names_.internPadded(between(name, nameEnd));
  token_.closes = matches ? 1 : countClosed(tag);
  for (size_t count = token_.closes; count > 0; count--) {
    if (options_.recover) facts_[open_.back().name].openCount--;
    open_.pop();
  }
  namespaces_.closeTo(open_.size());
  return TokenKind::Close;
}

// For an end tag that does not match: it closes up to the nearest open element of its name, or nothing.
size_t Scanner::countClosed(const char* tag) {
  const std::string found = "found </" + shortened(names_[token_.name].text()) + ">, ";
  const bool anyOpen = open_.size() > depthOfFrame();
  reporter_.fault(tag, found + (anyOpen ? "expected " + describeOpen(open_.back()) : "but no element is open"));
  if (token_.name >= facts_.size() || facts_[token_.name].openCount == 0) return 0;
  const auto isNamed = [this](const OpenElement& element) { return element.name == token_.name; };
  // A tag in an entity closes nothing that was opened outside it.
  const std::reverse_iterator innermost(open_.end());
  const std::reverse_iterator outside(open_.begin() + std::min(depthOfFrame(), open_.size()));
  const auto nearest = std::find_if(innermost, outside, isNamed);
  return nearest == outside ? 0 : nearest - innermost + 1;
}

std::string Scanner::describeOpen(const OpenElement& element) {
  std::string tag = "</" + shortened(names_[element.name].text()) + ">";
  if (!window_.isWhole() || options_.recover) return tag;
  return tag + " for the start tag on line " + std::to_string(window_.placeOf(element.start, 0).line);
}

}  // namespace luxml::scan
