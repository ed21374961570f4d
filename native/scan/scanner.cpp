#include "scan/scanner.h"

namespace luxml::scan {
namespace {

// A token up to this size is simply read again after each chunk.
constexpr size_t kSmallToken = 64;

}  // namespace

Scanner::Scanner(const Options& options, NameTable& names)
    : options_(options),
      names_(names),
      customLexicon_(options.syntax ? std::make_unique<Lexicon>(*options.syntax, true) : nullptr),
      lexicon_(customLexicon_ ? *customLexicon_ : Lexicon::standard()),
      syntax_(lexicon_.syntax),
      bracket_(simd::repeat(options.strict ? ']' : '\0')),
      takesLongWay_(options.recover || options.replacesInvalid),
      window_(options),
      reporter_(options, window_),
      entities_(options, syntax_, window_, reporter_),
      namespaces_(options.namespaces, reporter_),
      at_(window_.end()),
      end_(at_) {
  token_.attributes.reserve(8);
}

void Scanner::assign(PaddedText& whole) {
  window_.assign(whole);
  at_ = window_.at(0);
  end_ = window_.end();
  needsInput_ = false;
}

void Scanner::feed(std::string_view chunk) {
  const Offset resumeAt = offset();
  if (!chunk.empty()) window_.feed(chunk, resumeAt);
  at_ = window_.at(resumeAt);
  end_ = window_.end();
  needsInput_ = !mayResume();
}

void Scanner::finish() {
  const Offset resumeAt = offset();
  window_.finish();
  at_ = window_.at(resumeAt);
  end_ = window_.end();
  needsInput_ = false;
}

// Reading again at each doubling finds a fault inside a token that never ends, and is still linear.
bool Scanner::mayResume() {
  const size_t size = rest().size();
  if (!window_.expectsMore() || size <= kSmallToken || size >= 2 * suspendedSize_ || size > options_.maxBytes) {
    return true;
  }
  return awaited_ ? awaited_->search(rest()) : findTextEnd();
}

// Without a shape, the token is text.
TokenKind Scanner::suspend(std::optional<TokenEnd::Shape> shape) {
  // These faults will be met again.
  auto& faults = reporter_.faults;
  while (!faults.empty() && faults.back().file.empty() && faults.back().place->offset >= offset()) faults.pop_back();
  checkTokenSize(rest().size());
  // The search for the same token's end goes on from where it stopped.
  if (std::exchange(suspendedAt_, offset()) != offset()) awaited_.reset();
  if (!shape) {
    awaited_.reset();
  } else if (!awaited_ || awaited_->shape() != *shape) {
    awaited_.emplace(*shape, syntax_);
  }
  suspendedSize_ = rest().size();
  needsInput_ = true;
  return TokenKind::NeedInput;
}

// Whether the text ends at `at` only because more has yet to come.
bool Scanner::isCutShort(const char* at) {
  if (at < end_ || !frames_.empty()) return false;
  if (window_.expectsMore()) return true;
  checkEndOfBytes();
  return false;
}

TokenKind Scanner::nextOfAnyKind() {
  if (needsInput_) return TokenKind::NeedInput;
  for (;;) {
    token_.fromEntity = !frames_.empty();
    token_.start = reporter_.tokenStart = token_.fromEntity ? reporter_.referenceStart : offset();
    const TokenKind kind = readToken();
    if (needsAscii_ && kind != TokenKind::NeedInput) checkTokenIsAscii();
    if (window_.replacer && kind != TokenKind::NeedInput) reporter_.listReplacements(token_.end);
    if (kind != TokenKind::None) return kind;
  }
}

TokenKind Scanner::readToken() {
  if (*at_ != syntax_.tagStart) {
    if (at_ < end_) return readText();
    if (frames_.empty()) return readEnd();
    leaveEntity();
    return TokenKind::None;
  }
  if (lexicon_.startsName(at_[1])) return readStartTag();
  if (at_[1] == syntax_.tagClose && lexicon_.startsName(at_[2])) return readEndTag();
  switch (classify(at_)) {
    case Markup::Comment: return readComment();
    case Markup::CData: return readCData();
    case Markup::Pi: return readPi();
    case Markup::Doctype: return readDoctype();
    case Markup::CutShort: return suspend(TokenEnd::Shape::Unknown);
    default: return readText();
  }
}

Scanner::Markup Scanner::classify(const char* at) {
  const std::string_view rest(at + 1, end_ - at - 1);
  if (lexicon_.startsName(at[1])) return Markup::StartTag;
  const bool needsName = at[1] == syntax_.tagClose || at[1] == '?';
  if (needsName && lexicon_.startsName(at[2])) return at[1] == '?' ? Markup::Pi : Markup::EndTag;
  if (startsWith(rest, "!--")) return Markup::Comment;
  if (startsWith(rest, "![CDATA[")) return Markup::CData;
  const auto opensDoctype = [&](std::string_view start) {
    return options_.recover ? equalsIgnoringCase(start, std::string_view("!doctype").substr(0, start.size()))
                            : startsWith("!DOCTYPE", start);
  };
  if (rest.size() >= 8 && opensDoctype(rest.substr(0, 8))) return open_.empty() ? Markup::Doctype : Markup::Stray;
  const bool mayGoOn = (needsName && rest.size() == 1) || startsWith("!--", rest) || startsWith("![CDATA[", rest) ||
                       (rest.size() < 8 && opensDoctype(rest));
  return mayGoOn && isCutShort(end_) ? Markup::CutShort : Markup::Stray;
}

TokenKind Scanner::readEnd() {
  if (isCutShort(at_)) return suspend(TokenEnd::Shape::Unknown);
  token_.end = token_.start;
  if (std::exchange(ended_, true)) return TokenKind::End;
  if (!open_.empty()) reporter_.expected(at_, describeOpen(open_.back()));
  if (rootCount_ == 0 && !options_.fragment) reporter_.expected(at_, "a root element");
  return TokenKind::End;
}

void Scanner::checkTokenSize(uint64_t size) {
  if (size <= options_.maxBytes) return;
  reporter_.seenEnd = 0;
  failAtToken("this token is longer than " + std::to_string(options_.maxBytes) + " bytes; raise limits.maxBytes",
              ErrorCode::Limit);
}

void Scanner::failAtToken(std::string message, ErrorCode code) {
  reporter_.fail(window_.at(token_.start), std::move(message), code);
}

void Scanner::enterEntity(const Entity& entity, const char* resumeAt) {
  frames_.push_back({&entity, resumeAt, end_, open_.size()});
  at_ = entity.replacement.data();
  end_ = at_ + entity.replacement.size();
}

void Scanner::leaveEntity() {
  const Frame frame = frames_.back();
  if (open_.size() > frame.depth) reporter_.expected(at_, describeOpen(open_.back()));
  entities_.leave(*frame.entity);
  frames_.pop_back();
  at_ = frame.resumeAt;
  end_ = frame.resumeEnd;
}

void Scanner::forgetNames() {
  const NameTable old = std::exchange(names_, NameTable());
  for (OpenElement& element : open_) element.name = names_.intern(old[element.name].text());
  facts_.assign(names_.size(), {});
  learnedNames_.reset();
  namespaces_.forgetNames();
  for (const OpenElement& element : open_) facts_[element.name].openCount++;
  keptNameMemory_ = names_.footprint();
}

}  // namespace luxml::scan
