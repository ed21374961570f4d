// The scanner's reading of character data.
#include "base/simd.h"
#include "base/unicode.h"
#include "scan/scanner.h"

namespace luxml::scan {
namespace {

const char* skipSpaces(const char* at) {
  return simd::find(at, [](simd::Bytes bytes) { return ~simd::spaces(bytes); });
}

// Joining files, or a template's blank first line, leaves byte-order marks around the root.
const char* skipSpacesAndMarks(const char* at) {
  for (at = skipSpaces(at); at[0] == '\xEF' && at[1] == '\xBB' && at[2] == '\xBF';) at = skipSpaces(at + 3);
  return at;
}

}  // namespace

// For text whose references are all to characters that XML allows. It leaves that text in `decoded_`.
const char* Scanner::decodePlainText(const char* at) {
  // Searching again for the end of a text that entities cut into many tokens would take quadratic time.
  if (options_.syntax || window_.offsetOf(at) < textEnd_) return nullptr;
  // No decoding makes text longer.
  const auto* end = static_cast<const char*>(std::memchr(at, '<', end_ - at));
  if (!end) return nullptr;
  decoded_.resize(0);
  char* out = decoded_.reserve(end - at);
  const Lexicon& lexicon = lexicon_;
  const simd::Bytes bracket = bracket_;
  const bool expands = options_.expandEntities;
  for (;;) {
    const simd::Bytes first = simd::load(at);
    const simd::Bytes second = simd::load(at + simd::kWidth);
    simd::store(out, first);
    simd::store(out + simd::kWidth, second);
    const uint32_t special = simd::bits(lexicon.endsPlainText(first, bracket)) |
                             simd::bits(lexicon.endsPlainText(second, bracket)) << simd::kWidth;
    const size_t plain = special ? simd::first(special) : 2 * simd::kWidth;
    at += plain;
    out += plain;
    if (!special) continue;
    if (*at == '&' && expands) {
      if (const Predefined* entity = findPredefined(at)) {
        *out++ = entity->character;
        at += entity->size;
        continue;
      }
      const Reference reference = readReference({at, static_cast<size_t>(end - at)});
      if (!isXmlCharacter(reference.character)) return nullptr;
      out = writeCharacter(out, reference.character);
      at += reference.size;
    } else if (*at == '\r') {
      *out++ = '\n';
      at += at[1] == '\n' ? 2 : 1;
    } else if (*at == ']' && (at[1] != ']' || at[2] != '>')) {
      *out++ = *at++;
    } else {
      decoded_.resize(out - decoded_.data());
      return at == end ? end : nullptr;
    }
  }
}

// Says whether all of the text has come, and leaves `textSearched_` at its end.
bool Scanner::findTextEnd() {
  const char* at = window_.at(std::max(offset(), textSearched_));
  for (;; at++) {
    at = static_cast<const char*>(std::memchr(at, syntax_.tagStart, end_ - at));
    if (!at) at = end_;
    textSearched_ = window_.offsetOf(at);
    if (isCutShort(at)) return false;
    if (at == end_ || !options_.recover) return true;
    const Markup markup = classify(at);
    if (markup == Markup::CutShort) return false;
    if (markup != Markup::Stray) return true;
  }
}

// CharData ::= [^<&]* - ([^<&]* ']]>' [^<&]*)
TokenKind Scanner::readText() {
  const char* start = at_;
  if (*start == syntax_.tagStart && !options_.recover) {
    const bool wantsName = start[1] == syntax_.tagClose || start[1] == '?';
    if (start[1] == '!')
      reporter_.fail(start, "found \"<!\", expected <!--, <![CDATA[, or <!DOCTYPE in capitals before the root");
    reporter_.expected(start + (wantsName ? 2 : 1), wantsName ? "a name" : "a name; write a literal \"<\" as &lt;");
  }
  const bool isTopLevel = open_.empty() && !options_.fragment;
  if (frames_.empty() && offset() >= textEnd_) {
    if (isTopLevel) checkTopLevelText();
    // Entities cannot be left half read, so the text must be here before they start.
    if (!findTextEnd()) return suspend(std::nullopt);
    textEnd_ = reporter_.seenEnd = textSearched_;
  }

  scratch_.clear();
  token_.blank = true;
  for (;;) {
    const char* stop = simd::find(at_, [this](simd::Bytes bytes) { return lexicon_.endsPlainText(bytes, bracket_); });
    token_.blank = token_.blank && skipSpaces(at_) >= stop;
    scratch_.append(at_, stop);
    at_ = stop;
    if (at_ == end_) {
      if (frames_.empty()) break;
      leaveEntity();
    } else if (*at_ == syntax_.entityStart) {
      if (readReferenceInText()) continue;
      if (scratch_.empty()) return readEntityToken(readReference(rest(), syntax_.entityEnd));
      break;
    } else if (*at_ == '\r') {
      // A CR in an entity's text came from a character reference.
      const bool isLineEnd = frames_.empty();
      scratch_.push_back(isLineEnd ? '\n' : '\r');
      at_ += isLineEnd && at_[1] == '\n' ? 2 : 1;
    } else {
      if (*at_ == syntax_.tagStart) {
        // An entity that opens an element can change what this "<" starts, but not how far the text was found to go.
        if (!options_.recover || (frames_.empty() && offset() >= textEnd_) || classify(at_) != Markup::Stray) break;
        reporter_.fault(at_, "found a \"<\" that starts no tag; write it as &lt;");
      } else if (at_[1] == ']' && at_[2] == '>') {
        reporter_.fault(at_, "found \"]]>\" in text; write it as ]]&gt;");
      }
      token_.blank = false;
      scratch_.push_back(*at_++);
    }
  }
  token_.text = scratch_;
  token_.marked = isMarked(scratch_);
  endToken(at_);
  if (scratch_.empty() || (isTopLevel && !keepsTopLevelText())) return TokenKind::None;
  return TokenKind::Text;
}

// Comes before the search for the text's end, so that input that is not XML at all fails at once.
void Scanner::checkTopLevelText() {
  const char* first = options_.strict ? skipSpaces(at_) : skipSpacesAndMarks(at_);
  if (first == end_ || (*first == syntax_.tagStart && (!options_.recover || classify(first) != Markup::Stray))) return;
  reporter_.seenEnd = 0;
  const bool mayBeMisdecoded = (*first & 0x80) && skipSpacesAndMarks(first) == first && !options_.encoding.empty();
  if (rootCount_ > 0 && mayBeMisdecoded && goesByFirstEncoding()) {
    reporter_.fault(first, describeBytesAfterRoot());
  } else {
    reporter_.expected(first, rootCount_ > 0 ? "no text after the root element" : "the root element");
  }
  seenTopLevelText_ = true;
}

// False if the reference is to be a token of its own.
bool Scanner::readReferenceInText() {
  const std::string_view text(at_, end_ - at_);
  if (!options_.expandEntities) {
    const Reference reference = readReference(text, syntax_.entityEnd);
    if (reference.kind != Reference::Kind::Malformed && !reference.isNumeric()) return false;
  }
  const Entities::Expansion expansion = entities_.expand(text, scratch_, false);
  at_ += expansion.size;
  token_.fromEntity = token_.fromEntity || (expansion.entity && expansion.entity->hasMarkup);
  if (expansion.entity) enterEntity(*expansion.entity, at_);
  // White space that is all a reference gives was meant.
  if (!expansion.entity || (at_ < end_ && skipSpaces(at_) == end_)) token_.blank = false;
  return true;
}

TokenKind Scanner::readEntityToken(const Reference& reference) {
  const std::optional<std::string> value = entities_.valueOf(reference, at_);
  scratch_ = value.value_or("");
  token_.name = names_.intern(reference.name);
  token_.text = scratch_;
  token_.defined = value.has_value();
  endToken(at_ + reference.size);
  return TokenKind::Entity;
}

// White space around the root is not text. In tag soup it is, where it may stand between words.
bool Scanner::keepsTopLevelText() const {
  // Text with more than byte-order marks in it has been seen by `checkTopLevelText`.
  if (!token_.blank) return seenTopLevelText_;
  return options_.recover && (seenTopLevelText_ || (rootCount_ > 0 && !hasLineBreak(token_.text)));
}

}  // namespace luxml::scan
