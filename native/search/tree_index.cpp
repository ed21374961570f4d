#include "search/tree_index.h"

#include <numeric>

#include "base/platform.h"

namespace luxml::search {
namespace {

template <typename Element>
void reserveLarge(std::vector<Element>& list, size_t count) {
  list.reserve(count);
  platform::preferHugePages(list.data(),
                            count * sizeof(Element));  // NOLINT(bugprone-sizeof-expression): some are pointers
}

}  // namespace

TreeIndex::TreeIndex(const dom::Document& document, dom::Node& top, Deadline& deadline) {
  // A removed subtree may be a tiny part of what the document counts.
  if (&top == &document.top()) {
    reserveLarge(nodes_, document.nodeCount + 1);
    reserveLarge(entries_, document.nodeCount + 1);
  }
  nodes_.push_back(nullptr);
  entries_.push_back({kNoName, 0});
  dom::walk(
      top,
      [&](dom::Node& node) {
        deadline.spend();
        node.order = static_cast<Position>(nodes_.size());
        nodes_.push_back(&node);
        entries_.push_back({node.isElement() ? node.name : kNoName, 0});
      },
      [&](dom::Node& node) { entries_[node.order].end = static_cast<Position>(nodes_.size()); });
  groupByName(document.names.size());
}

// A counting sort. Filling from the back turns each name's end into its start.
void TreeIndex::groupByName(size_t nameCount) {
  nameStarts_.resize(nameCount + 1);
  for (const Entry& entry : entries_) {
    if (entry.name != kNoName) nameStarts_[entry.name]++;
  }
  std::partial_sum(nameStarts_.begin(), nameStarts_.end(), nameStarts_.begin());
  byName_.resize(nameStarts_.back());
  for (auto position = static_cast<Position>(entries_.size()); position-- > 0;) {
    if (const NameId name = nameAt(position)) byName_[--nameStarts_[name]] = position;
  }
}

size_t TreeIndex::memoryUsed() const {
  return nodes_.capacity() * sizeof(void*) + entries_.capacity() * sizeof(Entry) +
         (byName_.capacity() + nameStarts_.capacity()) * sizeof(Position);
}

}  // namespace luxml::search
