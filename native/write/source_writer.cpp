#include "write/source_writer.h"

#include <unordered_map>

#include "base/characters.h"
#include "dom/doctype.h"
#include "dom/gaps.h"
#include "dom/lines.h"
#include "dom/text.h"
#include "write/source_copier.h"

namespace luxml::dom {
namespace {

bool isPlainText(const Node* node) { return node && node->type == NodeType::Text; }

bool hasBlankBelow(const Node& top) {
  for (const Node* node = &top; node; node = nextInOrder(node, &top)) {
    if (node->tail != Blank::None || (node != &top && node->lead != Blank::None)) return true;
  }
  return false;
}

// Whether its content is more than nodes and the white space that lays them out.
bool holdsText(const Node& element) {
  for (const Node* child = element.firstChild; child; child = child->next) {
    if (child->type == NodeType::CData || isRealText(*child)) return true;
  }
  return false;
}

// Whether other text beside it could make a "]]>", a reference, a tag or a CRLF.
bool mayChangeIfJoined(std::string_view typed) {
  constexpr size_t npos = std::string_view::npos;
  const size_t ampersand = typed.rfind('&');
  return startsWith(typed, ">") || startsWith(typed, "]>") || typed.find('<') != npos ||
         (!typed.empty() && typed.back() == '\r') || (ampersand != npos && typed.find(';', ampersand) == npos);
}

// Decides what is copied whole, and writes the rest as `layOut` says.
class SourceWriter {
 public:
  SourceWriter(const Document& document, const Node& top, const WriteOptions& options, Output& output)
      : document_(document),
        top_(top),
        options_(options),
        out_(document, options, options.newline.value_or(document.style->newline), output),
        source_(document, options, out_, output),
        xmlSpace_(document.names.find(kXmlSpace)),
        glued_(document, Joints::Kind::Glued),
        parted_(document, Joints::Kind::Parted),
        step_(options.indent.value_or(document.style->commonStep.empty() ? "\t" : document.style->commonStep)),
        lacksDtd_(top.type != NodeType::Document &&
                  (document.traits.hadOtherDtd || (document.dtd && document.dtd->declaresAnything()))) {}

  void write() {
    if (options_.declaration.value_or(false) && top_.type != NodeType::Declaration &&
        !firstChildOfType(top_, NodeType::Declaration)) {
      out_.putDeclaration(nullptr);
      out_.put(out_.newline());
    }
    top_.type == NodeType::Document ? enter(top_, {false, true, true, document_.style->newline, {}, 0}) : startAlone();
    while (!levels_.empty()) {
      Level& level = levels_.back();
      const Filling& filling = level.fillings[level.next++];
      writeFilling(filling, level);
      if (filling.slot.next) {
        if (!filling.isOmitted) writeNode(*filling.slot.next, filling.isTyped);
        continue;
      }
      const Node* element = filling.slot.parent;
      levels_.pop_back();
      if (element && element->isElement()) source_.writeEndTag(*element);
    }
  }

 private:
  struct Level {
    Spacing spacing;
    Surround surround;
    std::vector<Filling> fillings;
    size_t next = 0;
    bool splitsCData = false;
    bool isFlush = false;
    std::optional<std::unordered_map<NameId, const Node*>> models;
  };

  void startAlone() {
    Level& level = levels_.emplace_back();
    for (const Node* above = top_.parent; above && above->isElement(); above = above->parent) level.surround.depth++;
    level.spacing.hasWords = top_.isText();
    level.fillings.resize(2);
    level.fillings[0].slot.next = &top_;
    if (top_.has(kHasSpan) && !options_.indentOnly)
      indentation_ = indentationAt(document_.source.view(), spanOf(top_).start);
  }

  void writeNode(const Node& node, bool isTyped) {
    Level& level = levels_.back();
    const Surround surround = surroundOf(node, level);
    if (copyIfIntact(node, surround)) return;
    if (node.type == NodeType::Declaration) return source_.writeDeclaration(node);
    if (isTyped) return out_.putLines(node.value);
    if (!node.isElement()) return out_.putLeaf(node, level.spacing);
    const bool isNew = !node.has(kHasSpan);
    const bool holdsSpace = isNew && !node.firstChild && node.tail != Blank::None && !startsLine_ &&
                            parted_.below(top_).has({&node, nullptr});
    const TagPlace place{surround, isNew && node.firstAttribute ? modelFor(node, level) : nullptr,
                         &node == &top_ ? bindingsToCarry(document_, node) : std::vector<Binding>(), holdsSpace,
                         lacksDtd_};
    if (!source_.writeStartTag(node, place)) enter(node, surround);
  }

  // For the node that is being written.
  static bool endsLine(const Level& level) {
    const Filling& following = level.fillings[level.next];
    const Node* next = following.slot.next;
    if (!following.slot.parent || !following.slot.parent->isElement()) return true;
    if (hasLineBreak(following.kept) || !following.added.empty()) return true;
    const Node* remark = isPlainText(next) && isBlankText(next->value) ? next->next : next;
    return (remark && remark->type == NodeType::Comment) || (remark != next && hasLineBreak(next->value));
  }

  // An only child that stands flush under the root, as in a property list, is a habit and no fault.
  bool keepsFlush(const Node& parent, size_t depth) const {
    const Node* child = depth == 0 && !options_.indent ? firstElement(parent) : nullptr;
    return child && !elementFrom(child->next) && firstElement(*child) && document_.style->stepAt(0).empty();
  }

  Surround surroundOf(const Node& node, const Level& outer) const {
    if (!node.isElement()) return {};
    const Surround& around = outer.surround;
    const bool isInElement = node.parent && node.parent->isElement() && &node != &top_;
    Surround surround{around.isFlat,   startsLine_,
                      endsLine(outer), document_.style->newline + indentation_,
                      around.shift,    around.depth + isInElement};
    if (node.has(kHasSpan) && (options_.indentOnly || node.has(kPlaced))) {
      const bool isLaidOut = !around.isFlat && (startsLine_ || options_.indentOnly);
      surround.shift =
          isLaidOut ? Shift{indentationAt(document_.source.view(), spanOf(node).start), indentation_} : Shift{};
    }
    return surround;
  }

  const Node* modelFor(const Node& element, Level& level) const {
    if (&element == &top_) return nullptr;
    if (!level.models) {
      level.models.emplace();
      for (const Node* other = firstElement(*element.parent); other; other = elementFrom(other->next)) {
        if (other->has(kHasSpan) && other->firstAttribute && other->firstAttribute->next)
          (*level.models)[other->name] = other;
      }
    }
    const auto found = level.models->find(element.name);
    return found == level.models->end() ? nullptr : found->second;
  }

  bool isIntact(const Node& node, const Surround& surround) const {
    if (!node.has(kHasSpan) || (node.flags & (kChanged | kChangedBelow)) || node.type == NodeType::Declaration)
      return false;
    if (lacksDtd_ && (node.isElement() || owesToDtd(document_, node))) return false;
    const bool isEdited = document_.top().has(kChangedBelow) || &top_ != &document_.top();
    if (node.has(kFromEntity) && &node == &top_) return false;
    if (node.type == NodeType::Text) {
      const bool isJoined = isEdited && (isPlainText(node.previous()) || isPlainText(node.next));
      return !out_.escapesAnyOf(node.value) && !(isJoined && mayChangeIfJoined(typedFrom(node, node)));
    }
    if (!node.isElement() || node.has(kFromEntity)) return true;
    if (&node == &top_ || !options_.escapes.empty()) return false;
    if (!surround.isFlat && (options_.indentOnly || surround.shift.isActive())) return false;
    // Its gaps would be read as text here.
    return !(isEdited && levels_.back().spacing.preserved && hasBlankBelow(node));
  }

  // The nodes that come from one entity reference are copied together.
  bool copyIfIntact(const Node& first, const Surround& surround) {
    if (first.has(kFromEntity) && &first != &top_) {
      const Node* previous = first.previous();
      if (first.parent->has(kFromEntity) || (previous && sharesEntity(*previous, &first))) return false;
    }
    const Node& last = lastFromSameEntity(first);
    for (const Node* node = &first; node != last.next; node = node->next) {
      if (!isIntact(*node, surround)) return false;
    }
    const std::string_view typed = typedFrom(first, last);
    if (!source_.canCopy(typed)) return false;
    source_.copy(typed);
    Level& level = levels_.back();
    while (level.fillings[level.next - 1].slot.next != &last) level.next++;
    return true;
  }

  // A reference between two halves of a section is real text to a reader.
  bool splitsCData(const Node& element) const {
    for (const Node* child = element.firstChild; child; child = child->next) {
      if (child->type != NodeType::CData) continue;
      if (child->has(kHasSpan) && !child->has(kChanged) && source_.canCopy(typedFrom(*child, *child))) continue;
      const std::string_view text = child->value;
      if (text.find('\r') != std::string_view::npos || out_.literalSize(text) < text.size()) return true;
    }
    return false;
  }

  std::string_view typedFrom(const Node& first, const Node& last) const {
    return source_.between(spanOf(first).start, spanOf(last).end);
  }

  void enter(const Node& parent, Surround surround) {
    const Spacing spacing = spacingIn(parent, levels_.empty() ? Spacing{} : levels_.back().spacing, xmlSpace_);
    const bool hasText = spacing.hasText && holdsText(parent);
    surround.isFlat = surround.isFlat || spacing.preserved || hasText;
    if (surround.isFlat) surround.shift = {};
    const bool isFlush = options_.indentOnly && parent.isElement() && keepsFlush(parent, surround.depth);
    std::vector<Filling> fillings = layOut(document_, parent, surround, glued_, storage_);
    levels_.push_back({spacing,
                       std::move(surround),
                       std::move(fillings),
                       0,
                       hasText && !spacing.hasWords && splitsCData(parent),
                       isFlush,
                       {}});
  }

  void writeFilling(const Filling& filling, const Level& level) {
    const Slot slot = filling.slot;
    if (!slot.parent) return;
    const size_t start = out_.size();
    const Surround& surround = level.surround;
    std::string stripped;
    std::string_view kept = filling.kept;
    if (lacksDtd_ && kept.find('&') != std::string_view::npos) kept = stripped = withoutReferences(kept);
    const auto isCData = [](const Node* node) { return node && node->type == NodeType::CData; };
    // An edit has made white space here part of a text that is to be kept exactly.
    const bool dropsSpace =
        level.spacing.preserved || (level.splitsCData && (isCData(slot.next) || isCData(slot.previous())));
    if (dropsSpace) {
      source_.copyWithoutSpace(kept);
    } else if (options_.indentOnly && !surround.isFlat) {
      const std::string own = slot.parent->isElement() ? std::string(indentationOf(surround.ownLine)) : options_.margin;
      const std::string inner =
          slot.parent->isElement() && surround.depth < kDeepestIndent && !level.isFlush ? own + step_ : own;
      const bool endsFile = !slot.next && !slot.parent->isElement();
      source_.copyIndented(kept, [&](std::string_view old, bool isLast) {
        return !isLast || slot.next ? inner : endsFile ? std::string(old) : own;
      });
      if (!filling.added.empty()) out_.put(out_.newline() + (slot.next ? inner : own));
    } else {
      source_.copyShifted(kept, surround.shift);
      source_.copy(filling.added);
    }
    std::string_view written = out_.since(start);
    const bool hasSpace = !dropsSpace && std::any_of(written.begin(), written.end(), isSpace);
    if (slot.blank() != Blank::None && !hasSpace) out_.putLines(parted_.below(top_).separatorAt(slot));
    noteLineStart(start, slot);
  }

  // A node that was written as typed may have started the line.
  void noteLineStart(size_t start, Slot slot) {
    const Node* previous = slot.previous();
    const bool followsSpace = out_.size() == start && isPlainText(previous) && isBlankText(previous->value);
    const std::string_view before = followsSpace ? previous->value : out_.since(start);
    const bool isTopLevel = !slot.parent->isElement();
    startsLine_ = isTopLevel || !lineStartOf(before).empty();
    if (startsLine_) indentation_ = indentationOf(before);
  }

  const Document& document_;
  const Node& top_;
  const WriteOptions& options_;
  Emitter out_;
  SourceCopier source_;
  NameId xmlSpace_;
  LazyJoints glued_;
  LazyJoints parted_;
  std::string step_;  // for `indentOnly`
  bool lacksDtd_;
  std::vector<Level> levels_;
  std::vector<std::unique_ptr<std::string>> storage_;
  bool startsLine_ = true;   // the next node stands first on its line
  std::string indentation_;  // of the line that is being written
};

}  // namespace

void writeSource(const Document& document, const Node& node, const WriteOptions& options, Output& output) {
  SourceWriter(document, node, options, output).write();
}

}  // namespace luxml::dom
