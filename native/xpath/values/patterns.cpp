#include "xpath/values/patterns.h"

#include "base/error.h"
#include "base/platform.h"
#include "datatypes/numbers.h"
#include "datatypes/strings.h"
#include "regex/searcher.h"
#include "regex/xpath_syntax.h"

namespace luxml::xpath {
namespace {

using regex::BadPattern;

constexpr size_t kMostPatterns = 16;
constexpr size_t kNoGroup = regex::ReplacementPart::kNoGroup;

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
      program_(regex::compileForXPath(source, regex::readFlags(flags))),
      matchesNothing_(tester_.matches("", [](size_t) {})) {}

bool Pattern::matches(std::string_view text, Deadline& deadline) {
  return text.empty() ? matchesNothing_ : tester_.matches(text, [&](size_t steps) { deadline.spend(steps); });
}

std::string Pattern::replace(std::string_view text, std::string_view replacement, Deadline& deadline) {
  if (matchesNothing_) {
    throw BadPattern{"found the pattern " + quoted(source_) +
                     ", which matches an empty string; replace() needs one that takes at least a character"};
  }
  const std::vector<regex::ReplacementPart> parts = regex::readReplacement(replacement, program_);
  if (!matches(text, deadline)) return std::string(text);
  const size_t lastGroup = regex::lastGroupIn(parts);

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
