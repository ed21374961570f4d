#include "regex/unicode_data.h"

#include <cstdlib>
#include <iterator>
#include <map>

#include "base/characters.h"
#include "base/unicode.h"

namespace luxml::regex {
namespace {

struct MappingRun {
  char32_t first;
  char32_t last;
  uint32_t step;
  int32_t distance;
};

struct Expansion {
  char32_t character;
  char16_t into[3];
};

#include "regex/unicode_data.inc"

constexpr uint32_t kCategoryBits = 5;
constexpr uint32_t kCategoryMask = (1 << kCategoryBits) - 1;

std::string_view categoryOfRun(uint32_t run) { return kCategoryNames.substr(2 * (run & kCategoryMask), 2); }

template <size_t kCount>
char32_t mapped(const MappingRun (&runs)[kCount], char32_t character) {
  const MappingRun* run = std::lower_bound(runs, runs + kCount, character,
                                           [](const MappingRun& one, char32_t wanted) { return one.last < wanted; });
  const bool applies = run != runs + kCount && run->first <= character && (character - run->first) % run->step == 0;
  return applies ? character + run->distance : character;
}

template <size_t kRuns, size_t kExpansions>
void appendMapped(std::string& out, char32_t character, const MappingRun (&runs)[kRuns],
                  const Expansion (&expansions)[kExpansions]) {
  const Expansion* found =
      std::lower_bound(expansions, expansions + kExpansions, character,
                       [](const Expansion& one, char32_t wanted) { return one.character < wanted; });
  if (found == expansions + kExpansions || found->character != character) {
    return appendCharacter(out, mapped(runs, character));
  }
  for (const char16_t part : found->into) {
    if (part) appendCharacter(out, part);
  }
}

bool isCased(char32_t character) {
  const std::string_view category = categoryOf(character);
  return category == "Lu" || category == "Ll" || category == "Lt";
}

// What may stand within a word without ending it.
bool isCaseIgnorable(char32_t character) {
  const std::string_view category = categoryOf(character);
  return category == "Mn" || category == "Me" || category == "Cf" || category == "Lm" || category == "Sk" ||
         std::u32string_view(U"'.:\u00B7\u0387\u2018\u2019\u2024\u2027").find(character) != std::u32string_view::npos;
}

bool wordGoesOn(const char* at, const char* end) {
  while (at < end) {
    if (const char32_t character = readCharacter(at); !isCaseIgnorable(character)) return isCased(character);
  }
  return false;
}

// The characters that are one letter in its cases, such as K, k and the Kelvin sign. As XPath defines it, two are
// variants if they have the same upper case or the same lower case.
std::vector<std::u32string> findCaseFamilies() {
  std::map<char32_t, std::u32string> byLowest;
  const auto addAll = [&](const auto& runs) {
    for (const MappingRun& run : runs) {
      for (char32_t character = run.first; character <= run.last; character += run.step) {
        // The full lower case of the dotted capital I is two characters, so it has no variant.
        if (character == U'\u0130') continue;
        byLowest[mapped(kLowerRuns, mapped(kUpperRuns, character))].append({character, character + run.distance});
      }
    }
  };
  addAll(kUpperRuns);
  addAll(kLowerRuns);
  std::vector<std::u32string> families;
  std::map<std::u16string, std::u32string> byExpansion;
  for (const Expansion& one : kUpperExpansions) byExpansion[{one.into, std::size(one.into)}] += one.character;
  families.reserve(byLowest.size() + byExpansion.size());
  for (auto& entry : byLowest) families.push_back(std::move(entry.second));
  for (auto& entry : byExpansion) families.push_back(std::move(entry.second));
  return families;
}

}  // namespace

std::string_view categoryOf(char32_t character) {
  const uint32_t highest = character << kCategoryBits | kCategoryMask;
  return categoryOfRun(std::upper_bound(std::begin(kCategoryRuns), std::end(kCategoryRuns), highest)[-1]);
}

std::optional<CharacterSet> categoryNamed(std::string_view name) {
  std::vector<Range> ranges;
  for (const uint32_t* run = kCategoryRuns; run != std::end(kCategoryRuns) && !name.empty(); run++) {
    if (!startsWith(categoryOfRun(*run), name)) continue;
    ranges.push_back(
        {*run >> kCategoryBits, run + 1 == std::end(kCategoryRuns) ? kLastCharacter : (run[1] >> kCategoryBits) - 1});
  }
  return ranges.empty() ? std::nullopt : std::optional(CharacterSet(std::move(ranges)));
}

std::optional<CharacterSet> blockNamed(std::string_view name) {
  if (name == "PrivateUse") return CharacterSet({{0xE000, 0xF8FF}, {0xF0000, 0xFFFFD}, {0x100000, 0x10FFFD}});
  if (name == "Greek") name = "GreekandCoptic";
  if (name == "CombiningMarksforSymbols") name = "CombiningDiacriticalMarksforSymbols";
  const size_t at = kBlocks.find(' ' + std::string(name) + '=');
  if (at == std::string_view::npos || name.find(' ') != std::string_view::npos) return std::nullopt;
  char* dots = nullptr;
  const auto first = static_cast<char32_t>(std::strtoul(kBlocks.data() + at + name.size() + 2, &dots, 16));
  return CharacterSet({{first, static_cast<char32_t>(std::strtoul(dots + 2, nullptr, 16))}});
}

CharacterSet withOtherCases(const CharacterSet& set) {
  static const std::vector<std::u32string> families = findCaseFamilies();
  std::vector<Range> ranges = set.ranges();
  for (const std::u32string& family : families) {
    if (std::none_of(family.begin(), family.end(), [&](char32_t member) { return set.has(member); })) continue;
    for (const char32_t member : family) ranges.push_back({member, member});
  }
  return CharacterSet(std::move(ranges));
}

std::string toUpperCase(std::string_view text) {
  std::string upper;
  for (const char* at = text.data(); at < text.data() + text.size();) {
    if (const char32_t character = readCharacter(at); character < 0x80) {
      upper.push_back(static_cast<char>(character >= 'a' && character <= 'z' ? character ^ 0x20 : character));
    } else {
      appendMapped(upper, character, kUpperRuns, kUpperExpansions);
    }
  }
  return upper;
}

std::string toLowerCase(std::string_view text) {
  constexpr char32_t kSigma = U'\u03A3';
  constexpr char32_t kFinalSigma = U'\u03C2';
  const bool hasSigma = text.find("\xCE\xA3") != std::string_view::npos;
  const char* end = text.data() + text.size();
  std::string lower;
  bool isInWord = false;
  for (const char* at = text.data(); at < end;) {
    const char32_t character = readCharacter(at);
    if (character < 0x80) {
      lower.push_back(static_cast<char>(character >= 'A' && character <= 'Z' ? character ^ 0x20 : character));
    } else if (character == kSigma && isInWord && !wordGoesOn(at, end)) {
      appendCharacter(lower, kFinalSigma);
    } else {
      appendMapped(lower, character, kLowerRuns, kLowerExpansions);
    }
    if (hasSigma && !isCaseIgnorable(character)) isInWord = isCased(character);
  }
  return lower;
}

}  // namespace luxml::regex
