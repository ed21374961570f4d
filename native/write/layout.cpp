#include "write/layout.h"

#include "base/characters.h"
#include "dom/lines.h"

namespace luxml::dom {
namespace {

using Fillings = std::vector<Filling>;
using Run = std::pair<Fillings::iterator, Fillings::iterator>;

bool isNewSpace(const Node& node) {
  return node.type == NodeType::Text && isBlankText(node.value) && !std::strchr(node.value, '\r');
}

bool hasBlankLine(std::string_view gap) { return isBlank(gap) && countLineBreaks(gap) > 1; }

// Where the line of the node before `gap` ends. A comment that was not read may stand on it.
size_t firstLineEnd(std::string_view gap) {
  size_t at = 0;
  while (at < gap.size() && !isLineBreak(gap[at])) at += std::max<size_t>(markupSize(gap.substr(at)), 1);
  return at;
}

class Planner {
 public:
  Planner(const Document& document, const Node& parent, const Surround& surround, LazyJoints& glued)
      : document_(document), parent_(parent), surround_(surround), glued_(glued), newline_(document.style->newline) {}

  Fillings plan(std::vector<std::unique_ptr<std::string>>& storage) {
    collect(storage);
    findChildLine();
    for (auto start = fillings_.begin(); start != fillings_.end(); ++start) {
      if (!start->isNew) {
        if (start->slot.next && !lineStartOf(start->kept).empty()) childLine_ = lineOf(start->kept);
        continue;
      }
      const auto end = std::find_if(start, fillings_.end(), [](const Filling& one) { return !one.isNew; });
      isTopLevel() ? placeAtTop({start, end}) : place({start, end});
      start = end - 1;
    }
    return std::move(fillings_);
  }

 private:
  bool isTopLevel() const { return parent_.type == NodeType::Document; }
  std::string lineOf(std::string_view gap) const { return surround_.shift.lineFor(gap); }
  bool isGlued(Slot slot) const { return slot.blank() == Blank::None && glued_.below(*topOf(&parent_)).has(slot); }

  // Source spaces count as gaps. Two that meet had a node between them, whose line goes.
  void collect(std::vector<std::unique_ptr<std::string>>& storage) {
    std::string_view spaces;
    const auto add = [&](std::string_view more, Seam seam) {
      if (spaces.empty() || more.empty()) return void(spaces = spaces.empty() ? more : spaces);
      if (storage.empty() || storage.back()->data() != spaces.data())
        storage.push_back(std::make_unique<std::string>(spaces));
      std::string& joined = *storage.back();
      joined.resize(joined.size() - seam.cutLeft);
      spaces = joined.append(seam.text).append(more.substr(seam.cutRight));
    };
    for (const Node* child = parent_.firstChild;; child = child->next) {
      const Gap& gap = child ? spanOf(*child).lead : spanOf(parent_).tail;
      add(gap.text(), {});
      if (child && !surround_.isFlat && !isTopLevel() && isSourceSpace(document_, *child)) {
        const std::string_view typed =
            document_.source.view().substr(spanOf(*child).start, spanOf(*child).end - spanOf(*child).start);
        add(typed, spaces.empty() ? Seam{} : seamBetween(spaces, typed, {fillings_.empty(), !child->next, false}));
        continue;
      }
      fillings_.push_back({{&parent_, child}, std::exchange(spaces, {}), {}, child && !gap.isSet()});
      if (!child) return;
    }
  }

  void findChildLine() {
    size_t gaps = 0;
    size_t blankLines = 0;
    bool hasBlocks = false;
    bool hasOld = false;
    for (const Filling& one : fillings_) {
      if (one.isNew || !one.slot.next) continue;
      if (childLine_.empty() && !lineStartOf(one.kept).empty()) childLine_ = lineOf(one.kept);
      if (!std::exchange(hasOld, true)) continue;
      gaps++;
      blankLines += hasBlankLine(one.kept);
      hasBlocks |= firstElement(*one.slot.next) != nullptr;
    }
    // A blank line or two may part groups. Where every sibling has one, it is the habit.
    spacesOut_ = blankLines == gaps && gaps >= (hasBlocks ? 2 : 3);
    if (isTopLevel()) childLine_ = newline_;
    if (hasOld || surround_.isFlat || isTopLevel()) return;
    const auto last =
        std::find_if(fillings_.rbegin(), fillings_.rend(), [](const Filling& one) { return !one.kept.empty(); });
    const bool hasEndLine = last != fillings_.rend() && !lineStartOf(last->kept).empty();
    opensUp_ =
        !hasEndLine && surround_.startsLine && !document_.style->steps.empty() && surround_.depth < kDeepestIndent;
    if (!hasEndLine && !opensUp_) return;
    childLine_ =
        (hasEndLine ? lineOf(last->kept) : surround_.ownLine) + std::string(document_.style->stepAt(surround_.depth));
  }

  void placeAtTop(Run run) {
    auto [one, next] = run;
    const bool joinsNext = one->slot.next->has(kJoinsNext) && one->slot.previous() && !lineStartOf(next->kept).empty();
    if (joinsNext) std::swap(one->kept, next->kept);
    for (; one != next; ++one) {
      if (one->slot.previous() && one->kept.empty()) one->added = childLine_;
    }
    if (next->slot.next && next->kept.empty()) next->added = childLine_;
  }

  // With all white space read, a run may have been put behind the space that lays out what follows. It is moved in
  // front of that, unless the program laid it out itself. False if the run is to stay as it is.
  bool takeSpaceAlong(Run run) {
    const auto [first, next] = run;
    const Node& opening = *first->slot.next;
    const Node& closing = *(next - 1)->slot.next;
    const bool endsWithLine = isNewSpace(closing) && hasLineBreak(closing.value);
    const bool startsWithIndent = isNewSpace(opening) && !hasLineBreak(opening.value);
    if (endsWithLine && (startsWithIndent || !indentationOf(closing.value).empty())) return false;
    if (first->kept.empty() || !next->kept.empty()) return true;
    if (lineStartOf(first->kept).empty() || isGlued(next->slot)) return false;
    std::swap(first->kept, next->kept);
    return true;
  }

  void place(Run run) {
    const auto [first, next] = run;
    const auto isWords = [](const Filling& one) { return one.slot.next->isText() && !isNewSpace(*one.slot.next); };
    if (childLine_.empty() || std::any_of(first, next, isWords)) return;
    const auto isSpace = [](const Filling& one) { return one.slot.next->isText(); };
    if (parent_.firstChild == first->slot.next && !next->slot.next && std::all_of(first, next, isSpace)) return;
    if (document_.keepsAllSpace && !takeSpaceAlong(run)) return markTyped(run);
    // What follows shares a line with what precedes, and so does the run.
    if (next->slot.next && !hasLineBreak(next->kept) && first->kept.empty()) return;
    markTyped(run);

    const std::string line = spacesOut_ ? newline_ + childLine_ : childLine_;
    bool hasMovedGap = false;
    bool endsInLine = false;
    for (auto one = first; one != next; ++one) {
      const Node& node = *one->slot.next;
      const bool isFirstChild = one == fillings_.begin();
      const bool takesLine = node.lead == Blank::Break || (!surround_.isFlat && !isGlued(one->slot));
      if (!one->kept.empty()) continue;
      if (!hasMovedGap && !node.isText() && takesLine && node.has(kJoinsNext) && next->slot.next &&
          !lineStartOf(next->kept).empty() && !endsInLine) {
        hasMovedGap = true;
        next->added = spacesOut_ ? line : lineOf(next->kept);
        std::swap(one->kept, next->kept);
        continue;
      }
      if (one == first && hasLineBreak(next->kept) && (takesLine || node.isText())) {
        one->kept = next->kept.substr(0, firstLineEnd(next->kept));
        next->kept.remove_prefix(one->kept.size());
      }
      if (!node.isText() && takesLine && !endsInLine)
        one->added = isFirstChild || !(one - 1)->slot.next->isElement() ? childLine_ : line;
      endsInLine = node.isText() && !indentationOf(node.value).empty();
    }
    if (endsInLine && next->slot.next && next->kept.empty()) next->added.clear();
    if (opensUp_ && !isGlued(next->slot)) next->added = surround_.ownLine;
  }

  void markTyped(Run run) const {
    for (auto one = run.first; one != run.second; ++one) one->isTyped = !surround_.isFlat && one->slot.next->isText();
  }

  const Document& document_;
  const Node& parent_;
  const Surround& surround_;
  LazyJoints& glued_;
  const std::string& newline_;
  Fillings fillings_;
  std::string childLine_;   // what starts a child's line; empty if children share a line
  bool spacesOut_ = false;  // a blank line parts each child from the next
  bool opensUp_ = false;    // it had no line of its own for its end tag, and gets one
};

}  // namespace

std::string Shift::apply(std::string_view indentation) const {
  return startsWith(indentation, from) ? to + std::string(indentation.substr(from.size())) : std::string(indentation);
}

std::string Shift::lineFor(std::string_view gap) const {
  const std::string_view line = lineStartOf(gap);
  const std::string_view indentation = indentationOf(gap);
  return std::string(line.substr(0, line.size() - indentation.size())) + apply(indentation);
}

std::vector<Filling> layOut(const Document& document, const Node& parent, const Surround& surround, LazyJoints& glued,
                            std::vector<std::unique_ptr<std::string>>& storage) {
  return Planner(document, parent, surround, glued).plan(storage);
}

}  // namespace luxml::dom
