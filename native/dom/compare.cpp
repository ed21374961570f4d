#include "dom/compare.h"

#include <array>

#include "dom/namespaces.h"
#include "dom/text.h"

namespace luxml::dom {
namespace {

// Reads a subtree as a flat list of steps, which two equal subtrees have in common.
class Steps {
 public:
  struct Step {
    bool operator==(const Step& other) const {
      return type == other.type && name == other.name && uri == other.uri && value == other.value &&
             attributes == other.attributes;
    }

    NodeType type = NodeType::Null;  // Null ends an element
    std::string_view name;
    std::string_view uri;
    std::string value;
    std::vector<std::array<std::string_view, 3>> attributes;  // name, URI and value, sorted
  };

  Steps(const Document& document, const Node& top)
      : document_(document), top_(top), node_(&top), scope_(document, top.parent) {}

  bool isDone() const { return !node_; }

  Step next() {
    for (;;) {
      if (isLeaving_) {
        scope_.leave(*node_);
        moveOn();
        return {};
      }
      const bool isTop = node_ == &top_;
      Step step = node_->value ? readLeaf() : readParent();
      if (isTop || step.type != NodeType::Text || !step.value.empty()) return step;
    }
  }

 private:
  Step describe(const Node& node) const {
    const Name& name = document_.names[node.name];
    Step step{node.type, name.text(), node.isElement() ? scope_.uriOf(name.prefix()) : "", {}, {}};
    for (const Attribute* attribute = node.firstAttribute; attribute; attribute = attribute->next) {
      const Name& key = document_.names[attribute->name];
      if (!attribute->isVisible() || key.declaresNamespace()) continue;
      step.attributes.push_back(
          {key.text(), key.prefixSize ? scope_.uriOf(key.prefix()) : "", markedValue(*attribute)});
    }
    std::sort(step.attributes.begin(), step.attributes.end());
    return step;
  }

  Step readParent() {
    scope_.enter(*node_);
    Step step = describe(*node_);
    isLeaving_ = !node_->firstChild;
    if (node_->firstChild) node_ = node_->firstChild;
    return step;
  }

  Step readLeaf() {
    const Node& first = *node_;
    while (node_ != &top_ && first.isText() && node_->next && node_->next->type == first.type) node_ = node_->next;
    Step step = describe(first);
    step.value = joinMarked(first, *node_);
    moveOn();
    return step;
  }

  void moveOn() {
    isLeaving_ = !node_->next;
    node_ = node_ == &top_ ? nullptr : isLeaving_ ? node_->parent : node_->next;
  }

  const Document& document_;
  const Node& top_;
  const Node* node_;
  bool isLeaving_ = false;
  NamespaceScope scope_;
};

}  // namespace

bool areEqual(const Document& firstDocument, const Node& first, const Document& secondDocument, const Node& second) {
  Steps one(firstDocument, first);
  Steps other(secondDocument, second);
  while (!one.isDone() && !other.isDone()) {
    if (!(one.next() == other.next())) return false;
  }
  return one.isDone() && other.isDone();
}

std::string fingerprintOf(const Document& document, const Node& node) {
  std::array<uint64_t, 2> state{1, 2};
  const auto addNumber = [&](uint64_t number) {
    state[0] = (state[0] ^ (state[0] >> 29) ^ number) * 0x9E3779B97F4A7C15;
    state[1] = (state[1] ^ (state[1] >> 31)) * 0xD6E8FEB86659FD93 + state[0];
  };
  const auto add = [&](std::string_view text) {
    addNumber(text.size());
    for (const char byte : text) addNumber(static_cast<uint8_t>(byte));
  };
  for (Steps steps(document, node); !steps.isDone();) {
    const Steps::Step step = steps.next();
    addNumber(static_cast<uint64_t>(step.type) | uint64_t{step.attributes.size()} << 8);
    for (const std::string_view text : {step.name, step.uri, std::string_view(step.value)}) add(text);
    for (const auto& attribute : step.attributes) std::for_each(attribute.begin(), attribute.end(), add);
  }
  return std::to_string(state[0]) + "-" + std::to_string(state[1]);
}

}  // namespace luxml::dom
