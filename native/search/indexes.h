#pragma once

#include <array>
#include <memory>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "search/tree_index.h"

namespace luxml::search {

// The work that an index would have saved.
enum class Work : uint8_t { Searching, Ordering, FindingIds };

// The elements of one indexed tree by their ID.
struct IdTable {
  const TreeIndex* tree = nullptr;
  std::unordered_map<std::string_view, dom::Node*> elements;
};

// Keeps a document's indexes, and decides when to build one: only after about as much work has been done without
// it. So whatever the mix of edits and queries, indexing costs at most a constant factor.
class Indexes {
 public:
  // Drops what edits have made stale.
  Indexes(dom::Document& document, Deadline& deadline);
  Indexes(const Indexes&) = delete;
  Indexes& operator=(const Indexes&) = delete;
  ~Indexes() {
    if (cache_) cache_->users--;
  }

  const TreeIndex* find(const dom::Node& node) const {
    if (!cache_) return nullptr;
    for (const auto& tree : cache_->trees) {
      if (tree->holds(node)) return tree.get();
    }
    return nullptr;
  }
  // The index of the node's tree, built now if `work` has paid for it; else null.
  const TreeIndex* findOrBuild(dom::Node& node, Work work) {
    if (const TreeIndex* tree = find(node)) return tree;
    return hasPaid(work) ? build(node, work) : nullptr;
  }

  // Records `units` of work, one for each node looked at.
  void charge(Work work, size_t units) {
    if (cache_ || createCache()) cache_->done[static_cast<size_t>(work)] += units;
  }
  bool hasPaid(Work work) const {
    return cache_ && cache_->done[static_cast<size_t>(work)] > document_.nodeCount + document_.nodeCount / 2;
  }

  // Null if there is none for this tree.
  const IdTable* findIds(const dom::Node& top) const {
    return cache_ && cache_->ids.tree && cache_->ids.tree->holds(top) ? &cache_->ids : nullptr;
  }
  // Only after hasPaid(Work::FindingIds).
  void keepIds(IdTable ids);

 private:
  struct Cache : dom::DocumentCache {
    size_t memoryUsed() const override;

    uint64_t structureVersion = 0;
    uint64_t idVersion = 0;
    std::array<size_t, 3> done{};  // by Work
    std::vector<std::unique_ptr<TreeIndex>> trees;
    IdTable ids;
    size_t users = 0;  // more than one while a caller's function runs a query
  };

  bool createCache();
  const TreeIndex* build(dom::Node& node, Work work);

  dom::Document& document_;
  Deadline& deadline_;
  Cache* cache_;
};

}  // namespace luxml::search
