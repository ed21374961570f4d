#include "xpath3/model/map.h"

#include "xpath3/model/keys.h"

namespace luxml::xpath3 {
namespace {

constexpr int kBitsPerLevel = 4;
constexpr int kHashBits = 64;

uint32_t bitAt(uint64_t hash, int shift) { return uint32_t{1} << (hash >> shift & ((1 << kBitsPerLevel) - 1)); }
int placeOf(uint32_t bit, uint32_t bits) { return __builtin_popcount(bits & (bit - 1)); }

}  // namespace

struct Map::Leaf : Node {
  Leaf(Entry entry, uint64_t hash) : entry(std::move(entry)), hash(hash) { isLeaf = true; }
  bool has(const Item& key, uint64_t keyHash) const { return hash == keyHash && isSameKey(entry.key, key); }

  Entry entry;
  uint64_t hash;
};

// A child is null where its entry was removed.
struct Map::Branch : Node {
  uint32_t bits = 0;
  std::vector<Ref<Node>> children;
};

const Map::Leaf* Map::findLeaf(const Item& key, uint64_t hash) const {
  const Node* node = root_.get();
  for (int shift = 0; node && !node->isLeaf; shift += kBitsPerLevel) {
    const auto& branch = static_cast<const Branch&>(*node);
    if (shift == kHashBits) {
      for (const Ref<Node>& child : branch.children) {
        if (child && static_cast<const Leaf&>(*child).has(key, hash)) return static_cast<const Leaf*>(child.get());
      }
      return nullptr;
    }
    const uint32_t bit = bitAt(hash, shift);
    node = branch.bits & bit ? branch.children[placeOf(bit, branch.bits)].get() : nullptr;
  }
  const auto* leaf = static_cast<const Leaf*>(node);
  return leaf && leaf->has(key, hash) ? leaf : nullptr;
}

const Map::Entry* Map::find(const Item& key) const {
  const Leaf* leaf = findLeaf(key, hashOfKey(key));
  return leaf ? &leaf->entry : nullptr;
}

Map::Branch& Map::unshared(Ref<Node>& slot) {
  if (slot->isShared()) {
    const auto& shared = static_cast<const Branch&>(*slot);
    const Ref<Branch> own = make<Branch>();
    own->charge(shared.children.size() * sizeof(Ref<Node>));
    own->bits = shared.bits;
    own->children = shared.children;
    slot = own;
  }
  return static_cast<Branch&>(*slot);
}

// Where the key's leaf is, or goes. Each branch on the way becomes this map's own.
Ref<Map::Node>& Map::slotFor(const Item& key, uint64_t hash) {
  Ref<Node>* slot = &root_;
  for (int shift = 0; *slot; shift += kBitsPerLevel) {
    if ((*slot)->isLeaf) {
      const auto& leaf = static_cast<const Leaf&>(**slot);
      if (leaf.has(key, hash)) break;
      const Ref<Branch> branch = make<Branch>();
      branch->bits = shift < kHashBits ? bitAt(leaf.hash, shift) : 0;
      branch->children.push_back(*slot);
      *slot = branch;
    }
    Branch& branch = unshared(*slot);
    if (shift == kHashBits) {
      for (Ref<Node>& child : branch.children) {
        if (child && static_cast<const Leaf&>(*child).has(key, hash)) return child;
      }
      return branch.children.emplace_back();
    }
    const uint32_t bit = bitAt(hash, shift);
    const int place = placeOf(bit, branch.bits);
    if (!(branch.bits & bit)) branch.children.emplace(branch.children.begin() + place);
    branch.bits |= bit;
    slot = &branch.children[place];
  }
  return *slot;
}

void Map::put(Item key, Sequence value) {
  const uint64_t hash = hashOfKey(key);
  Ref<Node>& slot = slotFor(key, hash);
  const uint64_t ordinal = slot ? static_cast<const Leaf&>(*slot).entry.ordinal : nextOrdinal_++;
  if (!slot) size_++;
  depth = std::max(depth, value.depth() + 1);
  slot = make<Leaf>(Entry{std::move(key), std::move(value), ordinal}, hash);
}

void Map::remove(const Item& key) {
  const uint64_t hash = hashOfKey(key);
  if (!findLeaf(key, hash)) return;
  slotFor(key, hash) = {};
  size_--;
}

Ref<Map> Map::copy() const {
  Ref<Map> copy = make<Map>();
  copy->depth = depth;
  copy->root_ = root_;
  copy->size_ = size_;
  copy->nextOrdinal_ = nextOrdinal_;
  return copy;
}

void Map::gather(const Node& node, std::vector<const Entry*>& out) {
  if (node.isLeaf) return out.push_back(&static_cast<const Leaf&>(node).entry);
  for (const Ref<Node>& child : static_cast<const Branch&>(node).children) {
    if (child) gather(*child, out);
  }
}

std::vector<const Map::Entry*> Map::entries(search::Deadline& deadline) const {
  deadline.spend(4 * size_ + 1);
  std::vector<const Entry*> found;
  found.reserve(size_);
  if (root_) gather(*root_, found);
  if (nextOrdinal_ != size_) {
    std::sort(found.begin(), found.end(), [](const Entry* a, const Entry* b) { return a->ordinal < b->ordinal; });
    return found;
  }
  // Nothing was removed, so each ordinal is a place.
  std::vector<const Entry*> ordered(size_);
  for (const Entry* entry : found) ordered[static_cast<size_t>(entry->ordinal)] = entry;
  return ordered;
}

}  // namespace luxml::xpath3
