#include "xpath/values/patterns.h"

#include "base/error.h"
#include "base/platform.h"
#include "datatypes/numbers.h"
#include "datatypes/strings.h"
#include "regex/searcher.h"

namespace luxml::xpath {
namespace {

using regex::BadPattern;

constexpr size_t kMostPatterns = 16;
constexpr size_t kNoGroup = SIZE_MAX;

// A text, and the group that follows it.
struct Part {
  std::string text;
  size_t group = kNoGroup;
};

regex::Program compile(std::string_view source, std::string_view flags) {
  if (flags.find_first_not_of("smixq") != std::string_view::npos) {
    throw BadPattern{"found the flags " + quoted(flags) + ", expected any of s, m, i, x and q"};
  }
  const auto has = [flags](char flag) { return flags.find(flag) != std::string_view::npos; };
  try {
    return regex::compile(source, {false, has('s'), has('m'), has('i'), has('x'), has('q')});
  } catch (BadPattern& bad) {
    bad.message = "in the pattern " + quoted(source) + ", " + bad.message;
    throw;
  }
}

// $12 is the twelfth group if there is one, and else the first and a "2". A group that the pattern lacks is "".
std::vector<Part> readReplacement(std::string_view text, size_t groupCount) {
  std::vector<Part> parts(1);
  for (size_t at = 0; at < text.size();) {
    const char first = text[at++];
    const char next = at < text.size() ? text[at] : '\0';
    if (first == '$' && isDigit(next)) {
      size_t group = text[at++] - '0';
      while (at < text.size() && isDigit(text[at]) &&
             group * 10 + (text[at] - '0') <= std::max<size_t>(groupCount, 9)) {
        group = group * 10 + (text[at++] - '0');
      }
      if (group > groupCount) continue;
      parts.back().group = group;
      parts.emplace_back();
    } else if (first == '$' || (first == '\\' && next != '$' && next != '\\')) {
      throw BadPattern{"in the replacement " + quoted(text) + ", found a lone \"" + first +
                       "\", expected $0 to $9 for a group, \\$ or \\\\"};
    } else {
      parts.back().text.push_back(first == '\\' ? text[at++] : first);
    }
  }
  return parts;
}

}  // namespace

std::shared_ptr<Pattern> Pattern::get(std::string_view source, std::string_view flags, Deadline& deadline) {
  auto& recent = platform::ofThisThread<std::vector<std::shared_ptr<Pattern>>>();
  for (const std::shared_ptr<Pattern>& pattern : recent) {
    if (pattern->source_ == source && pattern->flags_ == flags) return pattern;
  }
  deadline.checkNow();
  recent.insert(recent.begin(), std::make_shared<Pattern>(source, flags));
  if (recent.size() > kMostPatterns) recent.pop_back();
  return recent.front();
}

Pattern::Pattern(std::string_view source, std::string_view flags)
    : source_(source),
      flags_(flags),
      program_(compile(source, flags)),
      matchesNothing_(tester_.matches("", [](size_t) {})) {}

bool Pattern::matches(std::string_view text, Deadline& deadline) {
  return text.empty() ? matchesNothing_ : tester_.matches(text, [&](size_t steps) { deadline.spend(steps); });
}

std::string Pattern::replace(std::string_view text, std::string_view replacement, Deadline& deadline) {
  if (matchesNothing_) {
    throw BadPattern{"found the pattern " + quoted(source_) +
                     ", which matches an empty string; replace() needs one that takes at least a character"};
  }
  const std::vector<Part> parts = program_.syntax.isLiteral ? std::vector<Part>{{std::string(replacement)}}
                                                            : readReplacement(replacement, program_.groupCount);
  if (!matches(text, deadline)) return std::string(text);
  size_t lastGroup = 0;
  for (const Part& part : parts) lastGroup = part.group == kNoGroup ? lastGroup : std::max(lastGroup, part.group);

  const regex::Spend spend = [&](size_t steps) { deadline.spend(steps); };
  regex::Searcher searcher(program_, text, lastGroup, spend);
  std::string result;
  size_t done = 0;
  while (searcher.next()) {
    const size_t sizeBefore = result.size();
    result.append(text.substr(done, searcher.startOf(0) - done));
    for (const auto& [typed, group] : parts) {
      result.append(typed);
      if (group == kNoGroup || searcher.endOf(group) == regex::Searcher::kUnset) continue;
      result.append(text.substr(searcher.startOf(group), searcher.endOf(group) - searcher.startOf(group)));
    }
    deadline.spendOnText(result.size() - sizeBefore);
    checkStringSize(result.size());
    done = searcher.endOf(0);
  }
  return result.append(text.substr(done));
}

}  // namespace luxml::xpath
