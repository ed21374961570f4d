#include "write/source_writer.h"

#include "base/characters.h"
#include "dom/gaps.h"
#include "write/source_copier.h"

namespace luxml::dom {
namespace {

bool isPlainText(const Node* node) { return node && node->type == NodeType::Text; }
// White space that was typed between two elements is layout again once an edit has taken one of them away.
bool wouldAbsorbSpace(const Node* node) { return isPlainText(node) && !node->has(kLayoutSpace); }

// Decides what is copied whole, and what white space stands between nodes.
class SourceWriter {
 public:
  SourceWriter(const Document& document, const WriteOptions& options, Output& output)
      : document_(document),
        options_(options),
        out_(document, options, options.newline.value_or(document.style->newline), output),
        source_(document, options, out_, output),
        xmlSpace_(document.names.find(kXmlSpace)) {}

  void write() {
    const Node& top = document_.top();
    if (options_.declaration.value_or(false) && !firstChildOfType(top, NodeType::Declaration)) {
      out_.putDeclaration(nullptr);
      out_.put(out_.newline());
    }
    levels_.push_back({spacingIn(top, {}, kNoName), document_.style->newline, document_.style->newline, false});
    for (const Node* node = top.firstChild; node;) {
      writeLead(*node);
      if (const Node* last = copyIfIntact(*node)) {
        node = last;
      } else if (node->type == NodeType::Declaration) {
        source_.writeDeclaration(*node);
      } else if (!node->isElement()) {
        out_.putLeaf(*node, levels_.back().spacing);
      } else if (!source_.writeStartTag(*node)) {
        enter(*node);
        if (node->firstChild) {
          node = node->firstChild;
          continue;
        }
        leave(*node);
      }
      for (; !node->next && node->parent != &top; node = node->parent) leave(*node->parent);
      node = node->next;
    }
    writeGap(spanOf(top).tail.text(), top.lastChild(), nullptr);
  }

 private:
  struct Level {
    Spacing spacing;
    std::string childLine;  // what starts a child's line; empty if children share a line
    std::string ownLine;    // the same for the element itself
    bool isAllNew;
  };

  bool isIntact(const Node& node) const {
    if (!node.has(kHasSpan) || (node.flags & (kChanged | kChangedBelow)) || node.type == NodeType::Declaration)
      return false;
    if (!document_.top().has(kChangedBelow)) return true;
    // Its gaps would be read as text here.
    if (node.isElement()) return !spanOf(node).hasGaps || !levels_.back().spacing.keepsAll();
    // Joined to other text, a "]]" or a "&" could become markup.
    return node.type != NodeType::Text || (!isPlainText(node.previous()) && !isPlainText(node.next));
  }

  // Gives the last node that was copied: more than one if they come from one entity reference.
  const Node* copyIfIntact(const Node& first) {
    if (first.has(kFromEntity)) {
      const Node* previous = first.previous();
      if (first.parent->has(kFromEntity) || (previous && sharesEntity(*previous, &first))) return nullptr;
    }
    const Node& last = lastFromSameEntity(first);
    for (const Node* node = &first; node != last.next; node = node->next) {
      if (!isIntact(*node)) return nullptr;
    }
    const std::string_view typed = typedFrom(first, last);
    if (!source_.canCopy(typed)) return nullptr;
    source_.copy(typed);
    return &last;
  }

  // A reference between two halves of a section is real text to a reader.
  bool splitsCData(const Node& element) const {
    for (const Node* child = element.firstChild; child; child = child->next) {
      if (child->type != NodeType::CData) continue;
      if (child->has(kHasSpan) && !child->has(kChanged) && source_.canCopy(typedFrom(*child, *child))) continue;
      const std::string_view text = child->value;
      if (text.find('\r') != std::string_view::npos || out_.encodableSize(text) < text.size()) return true;
    }
    return false;
  }

  std::string_view typedFrom(const Node& first, const Node& last) const {
    return source_.between(spanOf(first).start, spanOf(last).end);
  }

  void enter(const Node& element) {
    const Level& outer = levels_.back();
    Level level{spacingIn(element, outer.spacing, xmlSpace_), {}, startedLine_ ? outer.childLine : "", true};
    for (const Node* child = element.firstChild; child && level.childLine.empty(); child = child->next) {
      level.isAllNew = level.isAllNew && !spanOf(*child).lead.isSet();
      level.childLine = lineStartOf(spanOf(*child).lead.text());
    }
    if (level.spacing.hasText && !level.spacing.keepsAll()) level.spacing.hasReferences = splitsCData(element);
    if (level.isAllNew && !level.spacing.hasText) {
      const std::optional<std::string>& indent = document_.style->indent;
      const std::string_view endLine = lineStartOf(spanOf(element).tail.text());
      if (!endLine.empty()) {
        level.childLine = std::string(endLine) + indent.value_or("\t");
      } else if (indent && !level.ownLine.empty() && levels_.size() <= kDeepestIndent) {
        level.childLine = level.ownLine + *indent;
      }
    }
    levels_.push_back(std::move(level));
  }

  void leave(const Node& element) {
    const Level& level = levels_.back();
    const std::string_view tail = spanOf(element).tail.text();
    const bool needsLine = element.firstChild && level.isAllNew && !level.childLine.empty() && tail.empty();
    writeGap(needsLine ? level.ownLine : tail, element.lastChild(), nullptr);
    levels_.pop_back();
    source_.writeEndTag(element);
  }

  void writeLead(const Node& node) {
    Level& level = levels_.back();
    const Gap& lead = spanOf(node).lead;
    const Node* previous = node.previous();
    const bool isTopLevel = levels_.size() == 1;
    std::string_view gap = lead.isSet() ? lead.text() : node.isText() ? "" : std::string_view(level.childLine);
    if (isTopLevel && !previous && !lead.isSet()) gap = "";
    if (isTopLevel && gap.empty() && previous && !spanOf(*previous).lead.isSet()) gap = level.childLine;
    writeGap(gap, previous, &node);
    const std::string_view line = lineStartOf(gap);
    startedLine_ = isTopLevel || !line.empty();
    if (lead.isSet() && !line.empty()) level.childLine = line;
  }

  // White space is left out where an edit has made it text.
  void writeGap(std::string_view gap, const Node* before, const Node* after) {
    if (gap.empty()) return;
    if (levels_.size() == 1) return source_.copy(gap);
    const bool isInline = isBlank(gap) && !hasLineBreak(gap) && keepsInlineSpace(before, after);
    if (isInline || levels_.back().spacing.keepsAll() || wouldAbsorbSpace(before) || wouldAbsorbSpace(after)) {
      source_.copyWithoutSpace(gap);
    } else {
      source_.copy(gap);
    }
  }

  const Document& document_;
  const WriteOptions& options_;
  Emitter out_;
  SourceCopier source_;
  NameId xmlSpace_;
  std::vector<Level> levels_;
  bool startedLine_ = false;  // the latest node stands first on its line
};

}  // namespace

void writeSource(const Document& document, const WriteOptions& options, Output& output) {
  SourceWriter(document, options, output).write();
}

}  // namespace luxml::dom
