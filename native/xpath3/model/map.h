#pragma once

#include "xpath3/model/sequence.h"

namespace luxml::xpath3 {

// A persistent hash trie: a changed copy shares all but one path with the original, so adding an entry takes
// logarithmic time. It remembers the order in which its keys were added.
class Map : public Counted {
 public:
  static constexpr Type kType = Type::Map;

  struct Entry {
    Item key;
    Sequence value;
    uint64_t ordinal = 0;
  };

  size_t size() const { return size_; }
  // Null if there is none.
  const Entry* find(const Item& key) const;
  const Sequence* valueOf(std::string_view key) const {
    const Entry* entry = find(Item::viewing(key));
    return entry ? &entry->value : nullptr;
  }
  std::vector<const Entry*> entries(search::Deadline& deadline) const;

  Ref<Map> copy() const;
  // These two are only for a map that is being made. A key that is there already keeps its place.
  void put(Item key, Sequence value);
  void remove(const Item& key);

 private:
  // A leaf has one entry. A branch has a child for each bit that is set; once the hash is used up, it is a plain list.
  struct Node : Counted {
    bool isLeaf = false;
  };
  struct Leaf;
  struct Branch;

  static Branch& unshared(Ref<Node>& slot);
  static void gather(const Node& node, std::vector<const Entry*>& out);
  const Leaf* findLeaf(const Item& key, uint64_t hash) const;
  Ref<Node>& slotFor(const Item& key, uint64_t hash);

  Ref<Node> root_;
  size_t size_ = 0;
  uint64_t nextOrdinal_ = 0;
};

}  // namespace luxml::xpath3
