#include "write/formatter.h"

#include "base/characters.h"
#include "base/sort.h"
#include "dom/inline_names.h"

namespace luxml::dom {
namespace {

// A node that is printed alone is not indented if it stands among text.
Spacing spacingAround(const Node& node, NameId xmlSpace) {
  const auto isText = [](const Node* other) { return other && other->isText() && !isPairSpace(other); };
  Spacing spacing;
  for (const Node* inner = &node; inner->parent && !spacing.hasText; inner = inner->parent) {
    Surroundings around;
    if (const Attribute* space = findAttribute(*inner->parent, xmlSpace)) around.applyXmlSpace(space->value);
    spacing.hasText = around.preserved || isText(inner->next) || isText(inner->previous());
  }
  return spacing;
}

bool textsTouch(const Node& before, const Node& after) {
  const Node* last = before.lastChild();
  const Node* first = after.firstChild;
  return last && last->holdsText() && before.tail == Blank::None && first && first->holdsText() &&
         first->lead == Blank::None;
}

}  // namespace

Formatter::Formatter(const Document& document, const WriteOptions& options, Output& output)
    : document_(document),
      options_(options),
      out_(document, options, options.newline.value_or("\n"), output),
      xmlSpace_(document.names.find(kXmlSpace)),
      indent_(options.indent.value_or("\t")),
      lineStart_(out_.newline() + options.margin),
      glued_(document, Joints::Kind::Glued),
      parted_(document, options.raw ? Joints::Kind::PartedInline : Joints::Kind::Parted),
      mayGlue_(!options.raw && InlineTest(document).mayPass()),
      addsSpace_(!document.traits.keepsAllSpace || options.indent || !options.margin.empty() ||
                 options.attributePerLine) {
  if (options.attributeOrder.empty()) return;
  ranks_.resize(document.names.size());
  for (size_t rank = 0; rank < options.attributeOrder.size(); rank++) {
    ranks_[document.names.find(options.attributeOrder[rank])] = rank;
  }
}

void Formatter::writeDocument() {
  const Node& top = document_.top();
  Spacing spacing = spacingIn(top, {}, kNoName);
  spacing.hasText |= options_.raw;
  const Level level{spacing, spacing.hasText ? &top : nullptr};
  const Node* declaration = firstChildOfType(top, NodeType::Declaration);
  if (options_.declaration.value_or(true)) {
    out_.putDeclaration(declaration);
    if (!spacing.hasText) out_.put(out_.newline());
  }
  for (const Node* node = top.firstChild; node; node = node->next) {
    if (node == declaration || (node->type == NodeType::Doctype && !options_.doctype)) continue;
    out_.put(spacing.hasText ? separatorAt({&top, node}, level) : options_.margin);
    writeSubtree(*node, level, carriedBy(*node));
    if (!spacing.hasText) out_.put(out_.newline());
  }
}

void Formatter::writeAlone(const Node& node) {
  if (options_.declaration.value_or(false) && node.type != NodeType::Declaration) {
    out_.putDeclaration(nullptr);
    if (!options_.raw) out_.put(out_.newline());
  }
  Spacing spacing = spacingAround(node, xmlSpace_);
  spacing.hasText |= options_.raw;
  spacing.hasWords = node.isText();
  if (!options_.raw && !node.isText()) out_.put(options_.margin);
  writeSubtree(node, {spacing}, carriedBy(node));
}

void Formatter::writeChildren(const Node& parent) {
  Spacing spacing;
  spacing.hasText = spacing.hasWords = true;
  const Level level{spacing, &parent};
  for (const Node* child = parent.firstChild; child; child = child->next) {
    out_.put(separatorAt({&parent, child}, level));
    writeSubtree(*child, level, carriedBy(*child));
  }
}

std::vector<Binding> Formatter::carriedBy(const Node& node) const {
  return node.isElement() ? bindingsToCarry(document_, node) : std::vector<Binding>();
}

void Formatter::startLine(size_t depth) {
  const uint64_t size = out_.newline().size() + options_.margin.size() + uint64_t{depth} * indent_.size();
  while (lineStart_.size() < size) lineStart_ += indent_;
  out_.put({lineStart_.data(), static_cast<size_t>(size)});
}

void Formatter::separateAttribute(size_t depth) {
  if (options_.attributePerLine && !options_.raw && depth <= kDeepestIndent) {
    startLine(depth + 1);
  } else {
    out_.put(' ');
  }
}

// All but the ">" or the "/>".
void Formatter::writeStartTag(const Node& element, size_t depth, const std::vector<Binding>& carried) {
  out_.put('<');
  out_.putName(element.name);
  const auto write = [&](const Attribute& attribute) {
    prefetchBeyond(&attribute);
    if (attribute.has(kInherited)) return;
    separateAttribute(depth);
    out_.putAttribute(attribute);
  };
  if (ranks_.empty() && carried.empty()) {
    for (const Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next) write(*attribute);
    return;
  }
  std::vector<Attribute> attributes;
  attributes.reserve(carried.size());
  for (const Binding binding : carried) {
    attributes.push_back({0, 0, document_.names.find(declarationName(binding.prefix)), binding.uri.data(), {}, {}});
  }
  for (const Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next) {
    attributes.push_back(*attribute);
  }
  if (!ranks_.empty()) {
    stableSort(attributes, [this](const Attribute& a, const Attribute& b) { return ranks_[a.name] < ranks_[b.name]; });
  }
  for (const Attribute& attribute : attributes) write(attribute);
}

Formatter::Level Formatter::levelIn(const Node& element, const Level& outer) {
  Level level{spacingIn(element, outer.spacing, xmlSpace_), outer.flat, outer.tight};
  level.spacing.hasText |= levels_.size() >= kDeepestIndent;
  if (level.spacing.hasText) {
    if (!level.flat) level.flat = &element;
  } else if (level.spacing.isTight && (mayGlue_ || level.spacing.hasPairs)) {
    // Every slot around the outermost tight element has a blank, so no joint leads out of it.
    if (!level.tight) level.tight = &element;
    level.hasClosedEdges = hasClosedEdges(element, level);
  }
  return level;
}

// Whether a slot gets no line, though its element is indented.
bool Formatter::isClosed(Slot slot, const Level& level) {
  if (level.spacing.hasPairs) {
    const Node* previous = slot.previous();
    if (isPairSpace(previous) || isPairSpace(slot.next)) return true;
    // Where spaces part some children, those that touch were meant to.
    if (previous && slot.next && slot.blank() == Blank::None && textsTouch(*previous, *slot.next)) return true;
  }
  if (slot.blank() != Blank::None || !level.tight) return false;
  const bool isOutermostEdge = slot.parent == level.tight && (!slot.next || !slot.previous());
  return !isOutermostEdge && glued_.below(*level.tight).has(slot);
}

// One edge that is closed closes the other, and so does content that is all one line of words.
bool Formatter::hasClosedEdges(const Node& element, const Level& level) {
  const Node& first = *element.firstChild;
  if (first.lead != Blank::None || element.tail != Blank::None) return false;
  if (isClosed({&element, &first}, level) || isClosed({&element, nullptr}, level)) return true;
  bool hasBranches = false;
  for (const Node* child = &first; child; child = child->next) {
    if (child != &first && !isClosed({&element, child}, level)) return false;
    hasBranches |= firstElement(*child) != nullptr && !child->has(kMixed);
  }
  return first.next && !(hasBranches && level.spacing.hasPairs);
}

std::string_view Formatter::separatorAt(Slot slot, const Level& level) {
  if (slot.blank() == Blank::None || !level.flat) return {};
  const std::string_view separator = parted_.below(*level.flat).separatorAt(slot);
  return separator != "\n" ? separator : options_.raw ? " " : std::string_view(out_.newline());
}

[[gnu::always_inline]] inline void Formatter::writeSlot(Slot slot, const Level& level, size_t depth) {
  if (level.spacing.hasText) {
    if (slot.blank() != Blank::None) out_.put(separatorAt(slot, level));
    return;
  }
  if (slot.next && slot.next->type == NodeType::Text) return;
  if (level.tight && ((level.hasClosedEdges && (!slot.next || !slot.previous())) || isClosed(slot, level))) return;
  startLine(depth);
}

Spacing Formatter::writeContent(const Node& parent, Spacing around) {
  if (!parent.firstChild) return around;
  around.hasText |= options_.raw;
  const Level level = levelIn(parent, {around});
  for (const Node* child = parent.firstChild; child; child = child->next) {
    writeSlot({&parent, child}, level, 0);
    writeSubtree(*child, level, {});
  }
  return level.spacing;
}

void Formatter::writeEmpty(const Node& element, const Level& level) {
  // White space that is all of an element may be its value, so a preserved source keeps it in any layout.
  const bool keepsSpace =
      document_.style && holdsOnlyDroppedSpace(element) && !options_.raw && !level.spacing.keepsTyped();
  const std::string space = keepsSpace ? droppedSpaceIn(document_, element) : std::string();
  const std::string_view separator = space.empty() ? separatorAt({&element, nullptr}, level) : "";
  if (space.empty() && separator.empty() && !options_.pairsEmptyElements && !element.has(kPairedTags)) {
    return out_.put(options_.raw || options_.compactsEmptyElements ? "/>" : " />");
  }
  out_.put('>');
  out_.putLines(space);
  out_.put(separator);
  out_.putEndTag(element.name);
}

void Formatter::writeSubtree(const Node& top, const Level& outer, const std::vector<Binding>& carried) {
  const std::vector<Binding> nothing;
  Level level = outer;
  level.spacing.hasText |= !addsSpace_;
  levels_.clear();
  for (const Node* node = &top; out_.size() <= options_.limit;) {
    prefetchBeyond(node);
    if (node != &top) writeSlot({node->parent, node}, level, levels_.size());
    if (node->isElement()) {
      writeStartTag(*node, levels_.size(), node == &top ? carried : nothing);
      const Node* first = node->firstChild;
      if (first && !first->next && first->type == NodeType::Text && !isSpace(*first->value) &&
          first->lead == Blank::None && node->tail == Blank::None) {
        prefetchBeyond(first);
        prefetchBeyond<2048>(first->value);
        out_.put('>');
        out_.putText(*first, level.spacing);
        out_.putEndTag(node->name);
      } else if (first) {
        out_.put('>');
        levels_.push_back(std::exchange(level, levelIn(*node, level)));
        node = first;
        continue;
      } else {
        writeEmpty(*node, level);
      }
    } else {
      out_.putLeaf(*node, level.spacing);
    }
    for (; node != &top && !node->next; levels_.pop_back()) {
      node = node->parent;
      writeSlot({node, nullptr}, level, levels_.size() - 1);
      out_.putEndTag(node->name);
      level = levels_.back();
    }
    if (node == &top) return;
    node = node->next;
  }
}

}  // namespace luxml::dom
