#include "search/indexes.h"

namespace luxml::search {
namespace {

// Below this, a walk is as fast as a look-up.
constexpr size_t kFewestIndexedNodes = 64;
// Finding a node's index tries each in turn.
constexpr size_t kMostTrees = 16;

}  // namespace

Indexes::Indexes(dom::Document& document, Deadline& deadline)
    : document_(document), deadline_(deadline), cache_(static_cast<Cache*>(document.queryCache.get())) {
  if (!cache_ || cache_->users++ > 0) return;
  if (cache_->structureVersion != document.structureVersion || cache_->trees.size() > kMostTrees) {
    cache_->structureVersion = document.structureVersion;
    keepIds({});
    cache_->trees.clear();
    cache_->done = {};
  }
  if (cache_->idVersion != document.idVersion) {
    cache_->idVersion = document.idVersion;
    keepIds({});
  }
}

bool Indexes::createCache() {
  if (document_.nodeCount < kFewestIndexedNodes || document_.nodeCount >= UINT32_MAX) return false;
  if (!document_.queryCache) {
    auto cache = std::make_unique<Cache>();
    cache->structureVersion = document_.structureVersion;
    cache->idVersion = document_.idVersion;
    document_.queryCache = std::move(cache);
  }
  cache_ = static_cast<Cache*>(document_.queryCache.get());
  cache_->users++;
  return true;
}

const TreeIndex* Indexes::build(dom::Node& node, Work work) {
  // Cleared first, so that a build which runs out of time or memory is not tried again at once.
  cache_->done[static_cast<size_t>(work)] = 0;
  return cache_->trees.emplace_back(std::make_unique<TreeIndex>(document_, *dom::topOf(&node), deadline_)).get();
}

void Indexes::keepIds(IdTable ids) {
  cache_->ids = std::move(ids);
  cache_->done[static_cast<size_t>(Work::FindingIds)] = 0;
}

size_t Indexes::Cache::memoryUsed() const {
  constexpr size_t kBytesPerId = 56;
  size_t bytes = sizeof(Cache) + ids.elements.size() * kBytesPerId;
  for (const auto& tree : trees) bytes += tree->memoryUsed();
  return bytes;
}

}  // namespace luxml::search
