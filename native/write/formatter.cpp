#include "write/formatter.h"

#include "base/characters.h"

namespace luxml::dom {
namespace {

// A node that is printed alone is not indented if it stands among text.
Spacing spacingAround(const Node& node, NameId xmlSpace) {
  Spacing spacing;
  for (const Node* inner = &node; inner->parent && !spacing.hasText; inner = inner->parent) {
    const Attribute* space = findAttribute(*inner->parent, xmlSpace);
    spacing.hasText = (space && preservesSpace(space->value, false)) || (inner->next && inner->next->isText()) ||
                      (inner->previous() && inner->previous()->isText());
  }
  return spacing;
}

}  // namespace

Formatter::Formatter(const Document& document, const WriteOptions& options, Output& output)
    : document_(document),
      options_(options),
      out_(document, options, options.newline.value_or("\n"), output),
      xmlSpace_(document.names.find(kXmlSpace)),
      lineStart_(out_.newline() + options.margin) {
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
  const Node* declaration = firstChildOfType(top, NodeType::Declaration);
  if (options_.declaration.value_or(true)) {
    out_.putDeclaration(declaration);
    if (!spacing.hasText) out_.put(out_.newline());
  }
  for (const Node* node = top.firstChild; node; node = node->next) {
    if (node == declaration || (node->type == NodeType::Doctype && !options_.doctype)) continue;
    if (!spacing.hasText) out_.put(options_.margin);
    writeSubtree(*node, spacing, carriedBy(*node));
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
  writeSubtree(node, spacing, carriedBy(node));
}

void Formatter::writeChildren(const Node& parent) {
  Spacing spacing;
  spacing.hasText = spacing.hasWords = true;
  for (const Node* child = parent.firstChild; child; child = child->next)
    writeSubtree(*child, spacing, carriedBy(*child));
}

std::vector<Binding> Formatter::carriedBy(const Node& node) const {
  return node.isElement() ? bindingsToCarry(document_, node) : std::vector<Binding>();
}

void Formatter::startLine(size_t depth) {
  const uint64_t size = out_.newline().size() + options_.margin.size() + uint64_t{depth} * options_.indent.size();
  while (lineStart_.size() < size) lineStart_ += options_.indent;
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
    attributes.push_back({0, document_.names.find(declarationName(binding.prefix)), binding.uri.data(), {}, {}});
  }
  for (const Attribute* attribute = element.firstAttribute; attribute; attribute = attribute->next) {
    attributes.push_back(*attribute);
  }
  if (!ranks_.empty()) {
    std::stable_sort(attributes.begin(), attributes.end(),
                     [this](const Attribute& a, const Attribute& b) { return ranks_[a.name] < ranks_[b.name]; });
  }
  for (const Attribute& attribute : attributes) write(attribute);
}

void Formatter::writeSubtree(const Node& top, Spacing outer, const std::vector<Binding>& carried) {
  const std::vector<Binding> nothing;
  Spacing spacing = outer;
  for (const Node* node = &top;;) {
    prefetchBeyond(node);
    if (node != &top && !spacing.hasText && node->type != NodeType::Text) startLine(levels_.size());
    if (node->isElement()) {
      writeStartTag(*node, levels_.size(), node == &top ? carried : nothing);
      const Node* first = node->firstChild;
      if (first && !first->next && first->type == NodeType::Text && !isSpace(*first->value)) {
        prefetchBeyond(first);
        prefetchBeyond<2048>(first->value);
        out_.put('>');
        out_.putText(*first, spacing);
        out_.putEndTag(node->name);
      } else if (first) {
        out_.put('>');
        levels_.push_back(std::exchange(spacing, spacingIn(*node, spacing, xmlSpace_)));
        spacing.hasText |= levels_.size() > kDeepestIndent;
        node = first;
        continue;
      } else if (options_.pairsEmptyElements || node->has(kPairedTags)) {
        out_.put('>');
        out_.putEndTag(node->name);
      } else {
        out_.put(options_.raw ? "/>" : " />");
      }
    } else {
      out_.putLeaf(*node, spacing);
    }
    for (; node != &top && !node->next; levels_.pop_back()) {
      node = node->parent;
      if (!spacing.hasText) startLine(levels_.size() - 1);
      out_.putEndTag(node->name);
      spacing = levels_.back();
    }
    if (node == &top) return;
    node = node->next;
  }
}

}  // namespace luxml::dom
