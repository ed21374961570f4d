#include "dom/lines.h"

#include "base/characters.h"

namespace luxml::dom {
namespace {

constexpr size_t npos = std::string_view::npos;
constexpr std::string_view kSpaces = " \t\r\n";

size_t lineBreakSize(std::string_view text) { return startsWith(text, "\r\n") ? 2 : 1; }

}  // namespace

std::string_view lineStartOf(std::string_view gap) {
  const size_t at = gap.find_last_not_of(" \t");
  if (at == npos || !isLineBreak(gap[at])) return {};
  return gap.substr(at > 0 && gap.substr(at - 1, 2) == "\r\n" ? at - 1 : at);
}

std::string_view indentationOf(std::string_view gap) {
  const std::string_view line = lineStartOf(gap);
  return line.empty() ? line : line.substr(lineBreakSize(line));
}

std::string_view indentationAt(std::string_view source, size_t offset) {
  constexpr size_t kLongestLine = 4096;
  size_t start = offset;
  for (; start > 0 && !isLineBreak(source[start - 1]); start--) {
    if (offset - start == kLongestLine) return {};
  }
  const std::string_view line = source.substr(start, offset - start);
  return line.substr(0, line.find_first_not_of(" \t"));
}

size_t countLineBreaks(std::string_view text) {
  size_t count = 0;
  for (size_t at = 0; at < text.size(); at++) count += isLineBreak(text[at]) && text.substr(at, 2) != "\r\n";
  return count;
}

size_t markupSize(std::string_view gap) {
  const std::string_view closer = startsWith(gap, "<!--") ? "-->" : startsWith(gap, "<?") ? "?>" : "";
  if (closer.empty()) return 0;
  const size_t end = gap.find(closer, closer.size() == 3 ? 4 : 2);
  return end == npos ? gap.size() : end + closer.size();
}

Column columnOf(std::string_view source, size_t tagStart, std::string_view separator) {
  separator = separator.substr(0, separator.find_first_not_of(kSpaces));
  if (lineStartOf(separator).empty()) return 0;
  std::string_view own = indentationOf(separator);
  own.remove_prefix(std::min(own.size(), indentationAt(source, tagStart).size()));
  return std::min<size_t>(own.size() + 1, kTabColumn - 1) | (startsWith(own, "\t") ? kTabColumn : 0);
}

std::string indentationFor(Column column) {
  std::string indentation((column & ~kTabColumn) - 1, column & kTabColumn ? '\t' : ' ');
  return indentation;
}

Seam seamBetween(std::string_view left, std::string_view right, Vacancy vacancy) {
  const std::string_view before = left.substr(left.find_last_not_of(kSpaces) + 1);
  const std::string_view after = right.substr(0, right.find_first_not_of(kSpaces));
  const bool isFirst = vacancy.isFirst && before.size() == left.size();
  const bool isLast = vacancy.isLast && after.size() == right.size();
  const size_t breaksBefore = countLineBreaks(before);
  const size_t breaksAfter = countLineBreaks(after);
  const auto with = [&](std::string text) { return Seam{before.size(), std::move(text), after.size()}; };
  if (isFirst && vacancy.isTopLevel) return with(std::string(breaksAfter > 0 ? indentationOf(after) : before));
  // It shared its line with what follows, which takes its place.
  if (breaksAfter == 0) return with(std::string(before.empty() ? after : before));
  const std::string_view ownLineEnd = after.substr(after.find_first_of("\r\n"));
  if (breaksBefore == 0) return with(std::string(ownLineEnd));
  // At either end of an element, the blank lines are those that were there.
  const bool keepsBefore = isFirst != isLast ? isFirst : breaksBefore > breaksAfter;
  if (!keepsBefore) return with(std::string(before.substr(0, before.find_first_of("\r\n"))).append(ownLineEnd));
  return with(std::string(before.substr(0, before.size() - lineStartOf(before).size())).append(lineStartOf(after)));
}

}  // namespace luxml::dom
