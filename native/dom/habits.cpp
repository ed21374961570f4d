#include "dom/habits.h"

#include "base/characters.h"
#include "dom/lines.h"
#include "dom/spacing.h"
#include "dom/text.h"

namespace luxml::dom {

void Habits::learn(const Node& element, size_t depth) {
  if (element.has(kFromEntity)) return;
  const NodeSpan& span = spanOf(element);
  if (const Attribute* first = element.firstAttribute; first && first->has(kHasSpan)) {
    singleQuotes_ += source_[spanOf(*first).valueStart - 1] == '\'' ? 1 : -1;
  }
  if (span.contentStart == span.end && span.end - span.start >= 4 && source_[span.end - 2] == '/') {
    spacedEmptyTags_ += isSpace(source_[span.end - 3]) ? 1 : -1;
  }

  const Node* child = element.firstChild;
  if (!child || element.has(kMixed) || depth >= kDeepestIndent) return;
  const bool isSpaceNode = child->has(kLayoutSpace) && child->next;
  const std::string_view lead = isSpaceNode ? child->value : spanOf(*child).lead.text();
  if (lineStartOf(lead).empty()) return;
  hasLines_ = true;
  const std::string_view own = indentationAt(source_, span.start);
  std::string_view step = indentationOf(lead);
  if (!startsWith(step, own)) return;
  step.remove_prefix(own.size());
  if (depth >= steps_.size()) steps_.resize(depth + 1);
  steps_[depth].add(step);
  if (!step.empty()) count(step, element);
}

// A step counts for its first few lines, so that one stray line does not outweigh a tidy element.
void Habits::count(std::string_view step, const Node& element) {
  constexpr size_t kMostLines = 3;
  constexpr size_t kMostSteps = 16;
  size_t lines = 0;
  for (const Node* child = firstElement(element); child && lines < kMostLines; child = elementFrom(child->next))
    lines++;
  const auto known =
      std::find_if(stepCounts_.begin(), stepCounts_.end(), [&](const auto& one) { return one.first == step; });
  if (known != stepCounts_.end()) {
    known->second += lines;
  } else if (stepCounts_.size() < kMostSteps) {
    stepCounts_.emplace_back(step, lines);
  }
}

SourceStyle Habits::style() const {
  SourceStyle style;
  if (const size_t at = source_.find_first_of("\r\n"); at != std::string_view::npos) {
    style.newline = source_.substr(at, source_.substr(at, 2) == "\r\n" ? 2 : 1);
  }
  // Of two that are as common, the shorter.
  const auto common = std::max_element(stepCounts_.begin(), stepCounts_.end(), [](const auto& a, const auto& b) {
    return a.second != b.second ? a.second < b.second : a.first.size() > b.first.size();
  });
  style.commonStep = common != stepCounts_.end() ? common->first : hasLines_ ? "" : "\t";
  for (const Vote& step : steps_) style.steps.emplace_back(step.choice.value_or(style.commonStep));
  style.spacesEmptyTags = spacedEmptyTags_ >= 0;
  style.quote = singleQuotes_ > 0 ? '\'' : '"';
  return style;
}

}  // namespace luxml::dom
