// Functions on strings.
#include "datatypes/strings.h"

#include <cmath>

#include "regex/unicode_data.h"
#include "xpath3/functions/helpers.h"
#include "xpath3/operators/text.h"

namespace luxml::xpath3 {
namespace {

Sequence fromCodepoints(Call& call) {
  std::string text;
  forEachItem(call, 0, [&](const Item& code) {
    const auto character = static_cast<char32_t>(std::clamp<int64_t>(clamped(code), 0, 0x110000));
    if (!isXmlCharacter(character))
      failFound("FOCH0001", describe(code), "the code point of a character that XML allows");
    appendCharacter(text, character);
  });
  return asString(std::move(text));
}

Sequence toCodepoints(Call& call) {
  const std::string_view text = call.text(0);
  Sequence codes;
  for (const char* at = text.data(); at != text.data() + text.size();) codes.add(Item::ofInteger(readCharacter(at)));
  return codes;
}

Sequence compareStrings(Call& call) {
  const Collation collation = collationAt(call, 2);
  if (!call.has(0) || !call.has(1)) return {};
  return Item::ofInteger(std::clamp(collation.compare(call.text(0), call.text(1)), -1, 1));
}

Sequence containsToken(Call& call) {
  const Collation collation = collationAt(call, 2);
  const std::string_view token = trimmed(call.text(1));
  return asBoolean(!token.empty() && call[0].any(call.run().deadline, [&](const Item& item) {
    std::string_view rest = item.text();
    std::string_view word = takeWord(rest);
    while (!word.empty() && collation.compare(word, token) != 0) word = takeWord(rest);
    return !word.empty();
  }));
}

void appendStringOf(std::string& out, const Item& atom) {
  atom.is(kTexts) ? appendText(out, atom.text()) : appendText(out, stringOf(atom).text());
}

Sequence concatenate(Call& call) {
  std::string text;
  for (size_t i = 0; i < call.count; i++) {
    if (call.has(i)) appendStringOf(text, call.item(i));
  }
  return asString(std::move(text));
}

Sequence joinStrings(Call& call) {
  std::string text;
  bool isFirst = true;
  forEachItem(call, 0, [&](const Item& atom) {
    const size_t before = text.size();
    if (!std::exchange(isFirst, false)) appendText(text, call.text(1));
    appendStringOf(text, atom);
    call.run().deadline.spendOnText(text.size() - before);
  });
  return asString(std::move(text));
}

Sequence substring(Call& call) {
  const double first = roundNumber(call.item(1).number());
  const double end = call.has(2) ? first + roundNumber(call.item(2).number()) : HUGE_VAL;
  return call.item(0).withText(charactersBetween(call.text(0), first, end));
}

Sequence normalizeUnicode(Call& call) {
  const std::string form = call.has(1) ? regex::toUpperCase(trimmed(call.text(1))) : "NFC";
  if (!call.has(0)) return Item::viewing("");
  if (!form.empty() && form != "NFC" && form != "NFD" && form != "NFKC" && form != "NFKD")
    failFound("FOCH0003", "the normalization form " + quoted(form), "NFC, NFD, NFKC or NFKD");
  if (form.empty() || isAscii(call.text(0))) return call.item(0).withType(Type::String);
  return call.run().ask(Question::Normalize, {call[0], Item::viewing(form)});
}

// A change of case or a translation can make a text four times as long.
template <typename Change>
Sequence changedText(Call& call, const Change& change) {
  MemoryCap::checkRoom(uint64_t{4} * call.text(0).size());
  std::string out;
  change(call.text(0), out);
  return asString(std::move(out));
}

template <Collation::Anchor anchor>
Sequence hasPart(Call& call) {
  return asBoolean(collationAt(call, 2).find(call.text(0), call.text(1), anchor).has_value());
}

template <bool kIsBefore>
Sequence besidePart(Call& call) {
  const std::string_view text = call.text(0);
  const std::optional<Collation::Match> match = collationAt(call, 2).find(text, call.text(1));
  return call.item(0).withText(!match ? "" : kIsBefore ? text.substr(0, match->start) : text.substr(match->end));
}

}  // namespace

Definitions stringFunctions() {
  using Anchor = Collation::Anchor;
  return {
      {"fn:codepoints-to-string($arg as xs:integer*) as xs:string", fromCodepoints},
      {"fn:string-to-codepoints($arg as xs:string?) as xs:integer*", toCodepoints},
      {"fn:compare($a as xs:string?, $b as xs:string?[, $collation as xs:string]) as xs:integer?", compareStrings},
      {"fn:codepoint-equal($a as xs:string?, $b as xs:string?) as xs:boolean?",
       [](Call& call) { return call.has(0) && call.has(1) ? asBoolean(call.text(0) == call.text(1)) : Sequence(); }},
      {"fn:collation-key($key as xs:string[, $collation as xs:string]) as xs:base64Binary",
       [](Call& call) -> Sequence { return collationAt(call, 1).keyOf(call.item(0)).withType(Type::Base64Binary); }},
      {"fn:contains-token($input as xs:string*, $token as xs:string[, $collation as xs:string]) as xs:boolean",
       containsToken},
      {"fn:concat($a as xs:anyAtomicType?, $b as xs:anyAtomicType?, ..) as xs:string", concatenate},
      {"fn:string-join($items as xs:anyAtomicType*[, $separator as xs:string]) as xs:string", joinStrings},
      {"fn:substring($source as xs:string?, $start as xs:double[, $length as xs:double]) as xs:string", substring},
      {"fn:string-length([$arg as xs:string? := string(.)]) as xs:integer",
       [](Call& call) { return asCount(countCharacters(call.text(0))); }},
      {"fn:normalize-space([$arg as xs:string? := string(.)]) as xs:string",
       [](Call& call) { return changedText(call, normalizeSpace); }},
      {"fn:normalize-unicode($arg as xs:string?[, $form as xs:string]) as xs:string", normalizeUnicode},
      {"fn:upper-case($arg as xs:string?) as xs:string",
       [](Call& call) {
         return changedText(call, [](std::string_view text, std::string& out) { out = regex::toUpperCase(text); });
       }},
      {"fn:lower-case($arg as xs:string?) as xs:string",
       [](Call& call) {
         return changedText(call, [](std::string_view text, std::string& out) { out = regex::toLowerCase(text); });
       }},
      {"fn:translate($arg as xs:string?, $from as xs:string, $to as xs:string) as xs:string",
       [](Call& call) {
         return changedText(
             call, [&](std::string_view text, std::string& out) { translate(text, call.text(1), call.text(2), out); });
       }},
      {"fn:contains($text as xs:string?, $part as xs:string?[, $collation as xs:string]) as xs:boolean",
       hasPart<Anchor::Anywhere>},
      {"fn:starts-with($text as xs:string?, $part as xs:string?[, $collation as xs:string]) as xs:boolean",
       hasPart<Anchor::Start>},
      {"fn:ends-with($text as xs:string?, $part as xs:string?[, $collation as xs:string]) as xs:boolean",
       hasPart<Anchor::End>},
      {"fn:substring-before($text as xs:string?, $part as xs:string?[, $collation as xs:string]) as xs:string",
       besidePart<true>},
      {"fn:substring-after($text as xs:string?, $part as xs:string?[, $collation as xs:string]) as xs:string",
       besidePart<false>},
  };
}

}  // namespace luxml::xpath3
