#include "xpath3/operators/node_collector.h"

namespace luxml::xpath3 {

search::NodeSet& NodeCollector::findList(Tree& tree) {
  if (!first_) {
    first_ = Ref<Tree>(&tree);
    return *firstNodes_;
  }
  Other& other = others_[tree.number];
  other.tree = Ref<Tree>(&tree);
  return other.nodes;
}

// Sorting now and then keeps repeats from filling the memory.
void NodeCollector::shrink(Tree& tree, search::NodeSet& nodes) {
  if (nodes.size() > tree.document.nodeCount) tree.order.sort(nodes);
  sortAt_ = std::max(sortAt_, 2 * nodes.size());
}

void NodeCollector::sort() {
  anyList([](Tree& tree, search::NodeSet& nodes) {
    tree.order.sort(nodes);
    return false;
  });
}

}  // namespace luxml::xpath3
