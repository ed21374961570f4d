#include "dom/habits.h"

#include "base/characters.h"
#include "dom/lines.h"
#include "dom/spacing.h"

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
  if (!step.empty()) commonStep_.add(step);
}

SourceStyle Habits::style() const {
  SourceStyle style;
  if (const size_t at = source_.find_first_of("\r\n"); at != std::string_view::npos) {
    style.newline = source_.substr(at, source_.substr(at, 2) == "\r\n" ? 2 : 1);
  }
  style.commonStep = commonStep_.choice.value_or(hasLines_ ? "" : "\t");
  for (const Vote& step : steps_) style.steps.emplace_back(step.choice.value_or(style.commonStep));
  style.spacesEmptyTags = spacedEmptyTags_ >= 0;
  style.quote = singleQuotes_ > 0 ? '\'' : '"';
  return style;
}

}  // namespace luxml::dom
