#pragma once

#include <array>

#include "scan/scanner.h"

// The scanner's fast path, which reads the bulk of a typical document. It handles only the commonest, error-free forms
// of three tokens, and leaves the rest to Scanner::next. `positions` turns it off, which is how tests compare the two.
namespace luxml::scan {

// Hands tokens to the sink's `addText`, `open` and `close`, until one is not plain, an end tag would leave fewer than
// `leastDepth` elements open, or `addText` gives false. That last is also what this gives.
template <typename Sink>
[[gnu::always_inline]] inline bool Scanner::readPlainRun(Sink& sink, size_t leastDepth) {
  if (!mayTakeShortWay() || options_.syntax || rest().size() > options_.maxBytes) return true;
  std::array<PlainAttribute, 32> attributes;
  const char* at = at_;
  size_t depth = open_.size();
  NameId* guess = &facts_[open_.back().name].firstChild;
  for (;;) {
    if (*at != '<') {
      PlainText text;
      const char* end = findPlainText(at, text);
      if (!end) break;
      if (!sink.addText(text)) return false;
      at = end;
    }
    if (at[1] == '/') {
      const char* end = depth > leastDepth ? findMatchingEndTag(at) : nullptr;
      if (!end) break;
      guess = &facts_[open_.back().name].nextSibling;
      open_.pop();
      namespaces_.closeTo(--depth);
      sink.close();
      at = end;
      continue;
    }
    PlainTag tag{kNoName, {attributes.data(), attributes.data()}, false};
    const char* end =
        depth < options_.maxDepth ? findPlainTag(at, *guess, tag, attributes.data() + attributes.size()) : nullptr;
    if (!end) break;
    guess = tag.selfClosing ? &facts_[tag.name].nextSibling : &facts_[tag.name].firstChild;
    if (!tag.selfClosing) {
      OpenElement& opened = open_.push();
      opened.name = tag.name;
      opened.start = window_.offsetOf(at);
      depth++;
    }
    sink.open(tag);
    at = end;
  }
  if (at != at_) {
    token_.start = offset();
    endToken(at);
  }
  return true;
}

// kNoName unless the name is plain.
[[gnu::always_inline]] inline NameId Scanner::readPlainName(const char*& at, NameId& guess) {
  const Name& guessed = names_[guess];
  if (guessed.is({at, guessed.size}) && !lexicon_.isInName(at[guessed.size])) {
    at += guessed.size;
    return guess;
  }
  const char* start = std::exchange(at, Lexicon::skipStandardName(at));
  const NameId name = names_.findPadded({start, static_cast<size_t>(at - start)});
  if (name >= facts_.size() || !facts_[name].isPlain) return kNoName;
  // Comparing with a longer one could read past the padding.
  if (names_[name].size < kPadding) guess = name;
  return name;
}

// A start tag whose names were met before, and whose values need no decoding.
[[gnu::always_inline]] inline const char* Scanner::findPlainTag(const char* at, NameId& guess, PlainTag& tag,
                                                                const PlainAttribute* limit) {
  tag.name = readPlainName(++at, guess);
  if (tag.name == kNoName) return nullptr;
  if (facts_[tag.name].concernsNamespaces && !namespaces_.isKnownBound(tag.name)) return nullptr;
  if (*at == '>') return at + 1;

  const uint64_t thisTag = ++tagCount_;
  for (NameId name = tag.name; lexicon_.isSpace(*at);) {
    at = lexicon_.skipSpace(at + 1);
    if (*at == '/' || *at == '>') break;
    name = readPlainName(at, facts_[name].nextAttribute);
    if (name == kNoName || *at != '=' || tag.attributes.last == limit) return nullptr;
    NameFacts& facts = facts_[name];
    const char quote = at[1];
    if (facts.concernsNamespaces || (quote != '"' && quote != '\'')) return nullptr;
    if (std::exchange(facts.lastTag, thisTag) == thisTag) return nullptr;
    const char* value = at + 2;
    const simd::Bytes quotes = quote == '"' ? simd::repeat('"') : simd::repeat('\'');
    at = simd::find(value, [&](simd::Bytes bytes) { return lexicon_.endsPlainValue(bytes, quotes); });
    if (*at != quote) return nullptr;
    PlainAttribute& attribute = *tag.attributes.last++;
    attribute.name = name;
    attribute.value = {value, static_cast<size_t>(at++ - value)};
  }
  tag.selfClosing = *at == '/';
  at += tag.selfClosing;
  return *at == '>' ? at + 1 : nullptr;
}

}  // namespace luxml::scan
