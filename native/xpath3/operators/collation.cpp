#include "xpath3/operators/collation.h"

#include "datatypes/strings.h"

namespace luxml::xpath3 {
namespace {

std::optional<Collation::Match> findBytes(std::string_view text, std::string_view part, Collation::Anchor anchor) {
  size_t start = std::string_view::npos;
  if (anchor == Collation::Anchor::Anywhere) start = findPart(text, part);
  if (anchor == Collation::Anchor::Start && startsWith(text, part)) start = 0;
  if (anchor == Collation::Anchor::End && endsWith(text, part)) start = text.size() - part.size();
  if (start == std::string_view::npos) return std::nullopt;
  return Collation::Match{start, start + part.size()};
}

}  // namespace

std::string asciiLowerCase(std::string_view text) {
  std::string lower(text);
  for (char& byte : lower) {
    if (byte >= 'A' && byte <= 'Z') byte |= 0x20;
  }
  return lower;
}

Collation::Collation(DynamicContext& context, std::string uri) : context_(&context) {
  if (uri == kCodepointCollation) return;
  kind_ = Kind::AsciiCaseBlind;
  if (uri == "http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive") return;
  kind_ = Kind::Host;
  uri_ = Item::ofText(std::move(uri));
  context.ask(Question::CheckCollation, {uri_});
}

int Collation::compareOtherwise(std::string_view a, std::string_view b) const {
  if (kind_ == Kind::AsciiCaseBlind) return asciiLowerCase(a).compare(asciiLowerCase(b));
  return static_cast<int>(
      context_->ask(Question::Compare, {uri_, Item::viewing(a), Item::viewing(b)}).only().integer());
}

Item Collation::keyOf(const Item& text) const {
  if (isByCodepoint()) return text;
  if (kind_ == Kind::AsciiCaseBlind) return Item::ofText(asciiLowerCase(text.text()));
  return context_->ask(Question::CollationKey, {uri_, text}).only();
}

std::optional<Collation::Match> Collation::find(std::string_view text, std::string_view part, Anchor anchor) const {
  context_->deadline.spendOnText(anchor == Anchor::Anywhere ? text.size() : part.size());
  if (isByCodepoint()) return findBytes(text, part, anchor);
  if (kind_ == Kind::AsciiCaseBlind) return findBytes(asciiLowerCase(text), asciiLowerCase(part), anchor);
  return findByComparing(text, part, anchor);
}

// The host can only compare whole strings, so this tries each stretch. One that is greater than `part` stays so as it
// grows.
std::optional<Collation::Match> Collation::findByComparing(std::string_view text, std::string_view part,
                                                           Anchor anchor) const {
  if (compare(part, "") == 0) return Match{0, 0};
  for (size_t start = 0; start < text.size(); start += sequenceSize(text[start])) {
    size_t end = start + sequenceSize(text[start]);
    // A match neither starts nor ends with what the collation ignores.
    if (compare(text.substr(start, end - start), "") == 0) continue;
    for (end = anchor == Anchor::End ? text.size() : end;; end += sequenceSize(text[end])) {
      const int order = compare(text.substr(start, end - start), part);
      if (order == 0) return Match{start, end};
      if (order > 0 || end == text.size()) break;
    }
    if (anchor == Anchor::Start) break;
  }
  return std::nullopt;
}

}  // namespace luxml::xpath3
