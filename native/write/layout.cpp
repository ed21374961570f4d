#include "write/layout.h"

#include "base/characters.h"
#include "dom/lines.h"

namespace luxml::dom {
namespace {

using Fillings = std::vector<Filling>;
using Run = std::pair<Fillings::iterator, Fillings::iterator>;

// A CR alone would not read back even as a line break of the same kind.
bool isNewSpace(const Node& node) {
  if (node.type != NodeType::Text || !isBlankText(node.value)) return false;
  const char* at = std::strchr(node.value, '\r');
  while (at && at[1] == '\n') at = std::strchr(at + 1, '\r');
  return !at;
}

// Whether what follows this white space stays on its line.
bool endsWithinLine(const Node& space) {
  return space.holdsText() && !isLineBreak(std::string_view(space.value).back());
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

  bool isStale(const Node& node) const {
    return !surround_.isFlat && node.type == NodeType::Text && node.has(kLayoutSpace) && hasLineBreak(node.value);
  }
  bool takesLine(const Filling& one) const {
    const Blank lead = one.slot.next->lead;
    return lead == Blank::Break || (lead == Blank::None && !surround_.isFlat && !isGlued(one.slot));
  }

  // Source spaces count as gaps. Two that meet had a node between them, whose line goes.
  void collect(std::vector<std::unique_ptr<std::string>>& storage) {
    std::string_view spaces;
    const auto add = [&](std::string_view more, const Seam& seam) {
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

  bool takesSeveralLines(const Node& node) const {
    if (firstElement(node)) return true;
    const NodeSpan& span = spanOf(node);
    return node.isElement() && node.has(kHasSpan) &&
           hasLineBreak(document_.source.view().substr(span.start, span.contentStart - span.start));
  }

  void findChildLine() {
    size_t gaps = 0;
    size_t blankLines = 0;
    bool hasBlocks = false;
    bool hasOld = false;
    for (const Filling& one : fillings_) {
      if (!one.slot.next) continue;
      if (childLine_.empty() && !lineStartOf(one.kept).empty()) childLine_ = lineOf(one.kept);
      if (one.isNew) continue;
      if (!std::exchange(hasOld, true) && !hasBlankLine(one.kept)) continue;
      gaps++;
      blankLines += hasBlankLine(one.kept);
      hasBlocks = hasBlocks || (blankLines == gaps && takesSeveralLines(*one.slot.next));
    }
    // A blank line or two may part groups. Where every sibling has one, it is the habit.
    spacesOut_ = blankLines == gaps && gaps >= (hasBlocks ? 2 : 3);
    if (isTopLevel()) childLine_ = newline_;
    if (hasOld || surround_.isFlat || isTopLevel()) return;
    const auto last =
        std::find_if(fillings_.rbegin(), fillings_.rend(), [](const Filling& one) { return !one.kept.empty(); });
    const bool hasEndLine = last != fillings_.rend() && !lineStartOf(last->kept).empty();
    opensUp_ = !hasEndLine && surround_.startsLine && surround_.endsLine && !document_.style->steps.empty() &&
               surround_.depth < kDeepestIndent;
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

  // Whether the program gave the run its own lines.
  bool isLaidOut(Run run) const {
    const Node& opening = *run.first->slot.next;
    const Node& closing = *(run.second - 1)->slot.next;
    if (!isNewSpace(closing) || !hasLineBreak(closing.value) || isStale(closing)) return false;
    if (isWhole(run) && isNewSpace(opening) && hasLineBreak(opening.value)) return true;
    const bool startsWithIndent = isNewSpace(opening) && !hasLineBreak(opening.value);
    return document_.traits.keepsAllSpace && (startsWithIndent || endsWithinLine(closing));
  }

  bool isWhole(Run run) const { return run.first == fillings_.begin() && !run.second->slot.next; }

  // Whether it is all the content, and reads as one line of words.
  bool isOneLine(Run run) const {
    if (!isWhole(run) || !opensUp_ || run.second - run.first < 2) return false;
    return std::all_of(run.first + 1, run.second, [&](const Filling& one) {
      return isPairSpace(one.slot.next) || isPairSpace(one.slot.previous()) || isGlued(one.slot);
    });
  }

  // With all white space read, new nodes may have been put behind the space that lays out what follows. They are moved
  // in front of that. False if the run is to stay as it is.
  bool takeSpaceAlong(Run run) {
    const auto [first, next] = run;
    auto last = next - 1;
    while (last != first && last->kept.empty()) --last;
    if (last->kept.empty() || !next->kept.empty()) return true;
    if (lineStartOf(last->kept).empty() || isGlued(next->slot)) return false;
    std::swap(last->kept, next->kept);
    return true;
  }

  // False if the run is to be written as it is.
  bool prepare(Run run) {
    const auto [first, next] = run;
    const auto isWords = [](const Filling& one) { return one.slot.next->isText() && !isNewSpace(*one.slot.next); };
    if (childLine_.empty() || std::any_of(first, next, isWords)) return false;
    const auto isSpace = [](const Filling& one) { return one.slot.next->isText(); };
    if ((isWhole(run) && std::all_of(first, next, isSpace)) || isOneLine(run)) return false;
    if (isLaidOut(run) || (document_.traits.keepsAllSpace && !takeSpaceAlong(run))) {
      markTyped(run);
      return false;
    }
    // What follows shares a line with what precedes, and so does the run. A comment only ends that line.
    const Node* following = next->slot.next;
    const bool onlyEndsLine = following && following->type == NodeType::Comment && !first->slot.next->has(kJoinsNext);
    if (following && !hasLineBreak(next->kept) && first->kept.empty() && !onlyEndsLine) return false;
    markTyped(run);
    return true;
  }

  // Stale white space goes wherever a new line will stand for it. Its blank lines stay.
  bool omit(Fillings::iterator one, Fillings::iterator end) const {
    const auto after = one + 1;
    const bool isFollowed =
        after == end ? opensUp_ || hasLineBreak(end->kept) : !after->slot.next->isText() && takesLine(*after);
    if (!isStale(*one->slot.next) || !isFollowed) return false;
    if (!one->kept.empty() && (after == end || !after->kept.empty())) return false;
    if (!one->kept.empty()) std::swap(one->kept, after->kept);
    for (size_t breaks = countLineBreaks(one->slot.next->value); breaks > 1; breaks--) one->added += newline_;
    return one->isOmitted = true;
  }

  void place(Run run) {
    if (!prepare(run)) return;
    const auto [first, next] = run;
    const std::string spacedLine = newline_ + childLine_;
    bool hasMovedGap = false;
    bool isWithinLine = false;
    for (auto one = first; one != next; ++one) {
      const Node& node = *one->slot.next;
      if ((!isWithinLine && omit(one, next)) || !one->kept.empty()) continue;
      const bool startsLine = !node.isText() && takesLine(*one) && !isWithinLine;
      if (!hasMovedGap && startsLine && node.has(kJoinsNext) && next->slot.next && !lineStartOf(next->kept).empty()) {
        hasMovedGap = true;
        next->added = spacesOut_ ? spacedLine : lineOf(next->kept);
        std::swap(one->kept, next->kept);
        continue;
      }
      if (one == first && hasLineBreak(next->kept) && (startsLine || node.isText())) {
        one->kept = next->kept.substr(0, firstLineEnd(next->kept));
        next->kept.remove_prefix(one->kept.size());
      }
      const Node* previous = one == fillings_.begin() ? nullptr : (one - 1)->slot.next;
      const bool isSpaced = spacesOut_ && previous && previous->isElement();
      const bool wasSpaced = node.has(kAfterBlankLine) && !(previous && previous->isText());
      if (startsLine) one->added = isSpaced || wasSpaced ? spacedLine : childLine_;
      if (node.lead == Blank::Space && !node.isText() && !surround_.isFlat && !isWithinLine) one->added = " ";
      isWithinLine = node.isText() && endsWithinLine(node);
    }
    if (isWithinLine && next->slot.next && next->kept.empty()) next->added.clear();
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
