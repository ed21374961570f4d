#include "dom/copy.h"

#include "dom/namespaces.h"

namespace luxml::dom {
namespace {

constexpr uint16_t kMeaningFlags = kRepeated | kLayoutSpace | kPairedTags | kInherited;
constexpr uint16_t kSourceFlags = kDefaulted | kHasSpan | kChanged | kChangedBelow | kFromEntity | kHasPosition;

class Copier {
 public:
  // `sharesSource`: the spans of `source` mean the same in `target`.
  Copier(Document& target, const Document& source, bool sharesSource)
      : target_(target),
        source_(source),
        copiesSpans_(sharesSource && source.hasSpans()),
        flags_(sharesSource ? kMeaningFlags | kSourceFlags : kMeaningFlags) {}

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
    for (const Attribute* attribute = node.firstAttribute; attribute; attribute = attribute->next) {
      Attribute& added =
          target_.newAttribute(nameFor(attribute->name), markedValue(*attribute), attribute->has(kHasReferences));
      added.flags |= attribute->flags & flags_;
      if (copiesSpans_) spanOf(added) = spanOf(*attribute);
      link(copy, added);
    }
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
  Copier copier(target, source, false);
  Subtree copy = copier.copyAlone(node);
  copier.copyChildren(*copy, node);
  inherit(target, *copy, bindingsInScope(source, node.parent));
  return copy;
}

std::unique_ptr<Document> copyDocument(const Document& source) {
  auto copy = std::make_unique<Document>(source.hasSpans());
  if (source.hasSpans()) copy->source.append(source.source.view());
  copy->dtd = source.dtd;
  copy->faults = source.faults;
  copy->places = source.places;
  copy->style = source.style;
  static_cast<Traits&>(*copy) = source;
  Copier copier(*copy, source, true);
  copier.copyFields(copy->top(), source.top());
  copier.copyChildren(copy->top(), source.top());
  return copy;
}

}  // namespace luxml::dom
