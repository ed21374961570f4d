#pragma once

#include <map>

#include "search/prefetch.h"
#include "xpath3/model/sequence.h"

namespace luxml::xpath3 {

// Gathers nodes of any trees, and puts them in document order without repeats.
class NodeCollector {
 public:
  search::NodeSet& listOf(Tree& tree) { return &tree == first_.get() ? *firstNodes_ : findList(tree); }
  void add(const Item& node) {
    search::NodeSet& nodes = listOf(node.tree());
    search::appendTo(nodes)(node.node());
    if (nodes.size() >= sortAt_) shrink(node.tree(), nodes);
  }
  void sort();

  // Calls `receive` with each tree and its nodes until it returns true, and returns whether it did.
  template <typename Receive>
  bool anyList(const Receive& receive) {
    bool isFirstDone = !first_;
    for (auto& [number, other] : others_) {
      if (number > first_->number && !std::exchange(isFirstDone, true) && receive(*first_, *firstNodes_)) return true;
      if (receive(*other.tree, other.nodes)) return true;
    }
    return !isFirstDone && receive(*first_, *firstNodes_);
  }
  template <typename Receive>
  bool any(const Receive& receive) {
    return anyList([&](Tree& tree, const search::NodeSet& nodes) {
      Item item = Item::ofNode(tree, {});
      for (const search::Item& node : nodes) {
        search::prefetchNodesAfter(node, nodes);
        tree.deadline.spend();
        item.moveTo(node);
        if (receive(item)) return true;
      }
      return false;
    });
  }

 private:
  struct Other {
    Ref<Tree> tree;
    search::NodeSet nodes;
  };

  search::NodeSet& findList(Tree& tree);
  void shrink(Tree& tree, search::NodeSet& nodes);

  Ref<Tree> first_;
  search::ListPool::Loan firstNodes_{search::ListPool::ofThisThread()};
  std::map<uint64_t, Other> others_;
  size_t sortAt_ = size_t{1} << 20;
};

}  // namespace luxml::xpath3
