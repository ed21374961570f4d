// Functions that use regular expressions.
#include <unordered_map>

#include "base/platform.h"
#include "datatypes/strings.h"
#include "regex/backtracker.h"
#include "regex/searcher.h"
#include "regex/tester.h"
#include "regex/xpath_syntax.h"
#include "xpath3/functions/helpers.h"
#include "xpath3/operators/text.h"

namespace luxml::xpath3 {
namespace {

// The start and the end of each group, from 0 for the whole match. A group that took no part is unset.
using Groups = std::vector<std::pair<size_t, size_t>>;
constexpr size_t kUnsetOffset = regex::Searcher::kUnset;

class Regex {
 public:
  Regex(std::string_view source, regex::Syntax syntax) : program(regex::compileForXPath(source, syntax)) {}

  // Each thread keeps its latest few.
  static std::shared_ptr<Regex> get(std::string_view source, std::string_view flags, search::Deadline& deadline) {
    constexpr size_t kMostKept = 64;
    auto& kept = platform::ofThisThread<std::unordered_map<std::string, std::shared_ptr<Regex>>>();
    regex::Syntax syntax = regex::readFlags(flags);
    std::string key = std::string(flags).append(" ").append(source);
    if (const auto found = kept.find(key); found != kept.end()) return found->second;
    deadline.checkNow();
    MemoryCap::checkRoom(uint64_t{64} * source.size());
    syntax.allowsBackReferences = true;
    const auto compiled = std::make_shared<Regex>(source, syntax);
    if (kept.size() == kMostKept) kept.clear();
    return kept[std::move(key)] = compiled;
  }

  bool matches(std::string_view text, const regex::Spend& spend) {
    return program.hasBackReferences ? regex::Backtracker(program, text, spend).next() : tester_.matches(text, spend);
  }

  // For a pattern that matches no empty string.
  void forEachMatch(std::string_view text, size_t lastGroup, const regex::Spend& spend,
                    const std::function<void(const Groups&)>& receive) {
    Groups groups(lastGroup + 1);
    const auto search = [&](auto searcher) {
      while (searcher.next() && searcher.endOf(0) > searcher.startOf(0)) {
        for (size_t group = 0; group <= lastGroup; group++)
          groups[group] = {searcher.startOf(group), searcher.endOf(group)};
        receive(groups);
      }
    };
    if (program.hasBackReferences) return search(regex::Backtracker(program, text, spend));
    if (tester_.matches(text, spend)) search(regex::Searcher(program, text, lastGroup, spend));
  }

  const regex::Program program;

 private:
  regex::Tester tester_{program};
};

// The pattern is the second argument.
template <Sequence (*use)(Call&, Regex&, const regex::Spend&), size_t kFlagsAt, bool kMayMatchNothing = false>
Sequence withRegex(Call& call) {
  search::Deadline& deadline = call.run().deadline;
  const regex::Spend spend = [&](size_t steps) { deadline.spend(steps); };
  const char* code = call.text(kFlagsAt).find_first_not_of("smixq") == std::string_view::npos ? "FORX0002" : "FORX0001";
  try {
    const std::shared_ptr<Regex> pattern = Regex::get(call.text(1), call.text(kFlagsAt), deadline);
    if (!kMayMatchNothing && pattern->matches("", spend))
      failFound("FORX0003", "the pattern " + quoted(call.text(1)) + ", which matches an empty string",
                "one that takes at least a character");
    code = "FORX0004";
    return use(call, *pattern, spend);
  } catch (const regex::BadPattern& bad) {
    bad.isLimit ? failLimit(bad.message) : fail(code, bad.message);
  }
}

Sequence testMatch(Call& call, Regex& pattern, const regex::Spend& spend) {
  return asBoolean(pattern.matches(call.text(0), spend));
}

Sequence replaceMatches(Call& call, Regex& pattern, const regex::Spend& spend) {
  constexpr size_t kNoGroup = regex::ReplacementPart::kNoGroup;
  const std::string_view text = call.text(0);
  const std::vector<regex::ReplacementPart> parts = regex::readReplacement(call.text(2), pattern.program);
  const size_t lastGroup = regex::lastGroupIn(parts);
  std::string result;
  size_t done = 0;
  pattern.forEachMatch(text, lastGroup, spend, [&](const Groups& groups) {
    const size_t before = result.size();
    appendText(result, text.substr(done, groups[0].first - done));
    for (const auto& [typed, group] : parts) {
      appendText(result, typed);
      if (group != kNoGroup && groups[group].second != kUnsetOffset)
        appendText(result, text.substr(groups[group].first, groups[group].second - groups[group].first));
    }
    spend(parts.size() + (result.size() - before) / 8);
    done = groups[0].second;
  });
  appendText(result, text.substr(done));
  return asString(std::move(result));
}

Sequence splitAtMatches(Call& call, Regex& pattern, const regex::Spend& spend) {
  const std::string_view text = call.text(0);
  Sequence tokens;
  size_t done = 0;
  pattern.forEachMatch(text, 0, spend, [&](const Groups& groups) {
    tokens.add(call.item(0).withText(text.substr(done, groups[0].first - done)));
    done = groups[0].second;
  });
  if (!text.empty()) tokens.add(call.item(0).withText(text.substr(done)));
  return tokens;
}

Sequence splitAtSpaces(Call& call) {
  Sequence words;
  std::string_view rest = call.text(0);
  for (std::string_view word = takeWord(rest); !word.empty(); word = takeWord(rest))
    words.add(call.item(0).withText(word));
  return words;
}

// Writes a group's text, with the groups inside it. In a repetition, one may be left over from an earlier round.
void addGroup(size_t outer, const Groups& groups, const regex::Program& program, std::string_view text,
              ResultTree& out) {
  std::vector<size_t> inner;
  for (size_t group = outer + 1; group < groups.size(); group++) {
    if (program.parents[group - 1] == outer && groups[group].second <= groups[outer].second) inner.push_back(group);
  }
  std::sort(inner.begin(), inner.end(),
            [&](size_t a, size_t b) { return std::pair(groups[a], a) < std::pair(groups[b], b); });
  size_t done = groups[outer].first;
  for (const size_t group : inner) {
    if (groups[group].first < done) continue;
    out.text(text.substr(done, groups[group].first - done));
    out.open("group");
    out.attribute("nr", std::to_string(group));
    addGroup(group, groups, program, text, out);
    out.close();
    done = groups[group].second;
  }
  out.text(text.substr(done, groups[outer].second - done));
}

Sequence analyse(Call& call, Regex& pattern, const regex::Spend& spend) {
  const std::string_view text = call.text(0);
  ResultTree out;
  size_t done = 0;
  const auto addNonMatch = [&](size_t end) {
    if (end == done) return;
    out.open("non-match");
    out.text(text.substr(done, end - done));
    out.close();
  };
  out.open("analyze-string-result");
  pattern.forEachMatch(text, pattern.program.groupCount, spend, [&](const Groups& groups) {
    addNonMatch(groups[0].first);
    out.open("match");
    addGroup(0, groups, pattern.program, text, out);
    out.close();
    done = groups[0].second;
  });
  addNonMatch(text.size());
  return out.element(call.run());
}

}  // namespace

Definitions regexFunctions() {
  return {
      {"fn:matches($input as xs:string?, $pattern as xs:string[, $flags as xs:string]) as xs:boolean",
       withRegex<testMatch, 2, true>},
      {"fn:replace($input as xs:string?, $pattern as xs:string, $replacement as xs:string[, $flags as xs:string]) as "
       "xs:string",
       withRegex<replaceMatches, 3>},
      {"fn:tokenize($input as xs:string?) as xs:string*", splitAtSpaces},
      {"fn:tokenize($input as xs:string?, $pattern as xs:string[, $flags as xs:string]) as xs:string*",
       withRegex<splitAtMatches, 2>},
      {"fn:analyze-string($input as xs:string?, $pattern as xs:string[, $flags as xs:string]) as "
       "element(fn:analyze-string-result)",
       withRegex<analyse, 2>, Builtin::kIsImpure},
  };
}

}  // namespace luxml::xpath3
