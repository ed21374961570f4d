#include "dom/copy.h"

#include "dom/gaps.h"
#include "dom/inline_names.h"
#include "dom/namespaces.h"

namespace luxml::dom {
namespace {

constexpr uint16_t kMeaningFlags = kRepeated | kLayoutSpace | kPairedTags | kInherited | kMixed;
constexpr uint16_t kSourceFlags = kDefaulted | kHasSpan | kChanged | kChangedBelow | kFromEntity | kJoinsNext | kPlaced;

class Copier {
 public:
  // `flags` are those to keep. With kHasSpan, the spans of `source` mean the same in `target`.
  Copier(Document& target, const Document& source, uint16_t flags)
      : target_(target), source_(source), copiesSpans_((flags & kHasSpan) && source.hasSpans()), flags_(flags) {}

  Subtree copyAlone(const Node& node) {
    const NameId name = nameFor(node.name);
    Subtree copy(node.value ? &target_.newLeaf(node.type, name, markedValue(node), node.has(kHasReferences))
                            : &target_.newNode(node.type, name),
                 {&target_});
    copyFields(*copy, node);
    return copy;
  }

  void copyFields(Node& copy, const Node& node) {
    copy.flags |= node.flags & flags_;
    copy.lead = node.lead;
    copy.tail = node.tail;
    if (node.isElement() && isMarkedInline(source_, node.name)) markInline(target_, copy.name);
    if (node.has(kInlineElement)) markInline(target_, copy);
    for (const Attribute* attribute = node.firstAttribute; attribute; attribute = attribute->next) {
      Attribute& added =
          target_.newAttribute(nameFor(attribute->name), markedValue(*attribute), attribute->has(kHasReferences));
      added.flags |= attribute->flags & flags_;
      added.column = columnOf(source_, node, *attribute);
      if (copiesSpans_) spanOf(added) = spanOf(*attribute);
      link(copy, added);
    }
    if (followsBlankLine(source_, node)) copy.flags |= kAfterBlankLine;
    if (!copiesSpans_) return;
    NodeSpan& span = spanOf(copy) = spanOf(node);
    span.lead = span.tail = {};
    copyGap(span.lead, spanOf(node).lead);
    copyGap(span.tail, spanOf(node).tail);
  }

  void copyChildren(Node& copy, const Node& top) {
    Node* parent = &copy;
    walk(
        top,
        [&](const Node& node) {
          if (&node == &top) return;
          Node& child = *copyAlone(node).release();
          link(*parent, child);
          parent = &child;
        },
        [&](const Node&) { parent = parent->parent; });
  }

 private:
  NameId nameFor(NameId name) { return &target_ == &source_ ? name : target_.names.intern(source_.names[name].text()); }

  void copyGap(Gap& copy, const Gap& gap) {
    if (gap.owned) {
      target_.setGap(copy, gap.text());
    } else if (gap.isSet()) {
      copy = {target_.source.data() + (gap.data - source_.source.data()), gap.size, 0};
    }
  }

  Document& target_;
  const Document& source_;
  bool copiesSpans_;
  uint16_t flags_;
};

}  // namespace

Subtree copyNode(Document& target, const Document& source, const Node& node) {
  // A clone of a preserved node is spelt as that is, unless it came from an entity.
  const bool keepsSpelling = &target == &source && source.style && !node.has(kFromEntity);
  Copier copier(target, source, keepsSpelling ? kMeaningFlags | kSourceFlags : kMeaningFlags);
  Subtree copy = copier.copyAlone(node);
  copy->lead = Blank::None;
  copy->flags &= ~kAfterBlankLine;
  if (keepsSpelling) target.clearGap(spanOf(*copy).lead);
  copier.copyChildren(*copy, node);
  if (&target != &source) markJoinedWords(target, *copy, source);
  inherit(target, *copy, bindingsInScope(source, node.parent));
  return copy;
}

std::unique_ptr<Document> copyDocument(const Document& source) {
  auto copy = std::make_unique<Document>(source.hasSpans());
  if (source.hasSpans()) copy->source.append(source.source.view());
  for (NameId name = 1; name < source.inlineNames.size(); name++) {
    if (source.inlineNames[name]) markInline(*copy, copy->names.intern(source.names[name].text()));
  }
  copy->dtd = source.dtd;
  copy->faults = source.faults;
  copy->places = source.places;
  copy->style = source.style;
  copy->traits = source.traits;
  Copier copier(*copy, source, kMeaningFlags | kSourceFlags | kHasPosition);
  copier.copyFields(copy->top(), source.top());
  copier.copyChildren(copy->top(), source.top());
  return copy;
}

}  // namespace luxml::dom
