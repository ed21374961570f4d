#pragma once

#include "xpath3/model/dynamic_context.h"

namespace luxml::xpath3 {

constexpr std::string_view kCodepointCollation = "http://www.w3.org/2005/xpath-functions/collation/codepoint";

// A way to compare strings. Those of the Unicode Collation Algorithm are the host's.
class Collation {
 public:
  enum class Anchor : uint8_t { Anywhere, Start, End };
  struct Match {
    size_t start;
    size_t end;
  };

  // By code point.
  explicit Collation(DynamicContext& context) : context_(&context) {}
  // Throws if the URI names no collation.
  Collation(DynamicContext& context, std::string uri);

  DynamicContext& context() const { return *context_; }
  bool isByCodepoint() const { return kind_ == Kind::Codepoint; }
  int compare(std::string_view a, std::string_view b) const {
    context_->deadline.spendOnText(std::min(a.size(), b.size()));
    return isByCodepoint() ? a.compare(b) : compareOtherwise(a, b);
  }
  // A string that compares by code point as `text` does by this collation. It holds for one run.
  Item keyOf(const Item& text) const;
  // The first part of `text` that equals `part`.
  std::optional<Match> find(std::string_view text, std::string_view part, Anchor anchor = Anchor::Anywhere) const;

 private:
  enum class Kind : uint8_t { Codepoint, AsciiCaseBlind, Host };

  int compareOtherwise(std::string_view a, std::string_view b) const;
  std::optional<Match> findByComparing(std::string_view text, std::string_view part, Anchor anchor) const;

  DynamicContext* context_;
  Kind kind_ = Kind::Codepoint;
  Item uri_;
};

std::string asciiLowerCase(std::string_view text);

}  // namespace luxml::xpath3
