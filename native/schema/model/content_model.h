#pragma once

#include "schema/model/declarations.h"
#include "schema/types/budget.h"

namespace luxml::schema {

// An automaton whose states are the leaves of a particle, with a counter for each particle around a leaf whose
// occurrences have to be counted. Its moves are worked out from the tree, since a table of them would be quadratic.
class ContentModel {
 public:
  using Index = uint32_t;
  // As a state, it is the start.
  static constexpr Index kNone = UINT32_MAX;

  // In document order, so the nodes below one follow it.
  struct Node {
    const Particle* particle;
    Index parent;
    Index end;
    uint32_t depth;
    uint32_t firstIn;   // a leaf can start all nodes around it that have this depth or more
    uint32_t lastIn;    // and end them
    uint32_t required;  // how many of its earlier siblings cannot be empty
    uint32_t counter;   // how many counted nodes are around it
    uint64_t least;     // 0 if it can be empty
    bool isCounted;
    bool repeats;  // it, or one around it
  };

  // A name that a leaf takes.
  struct Entry {
    Symbol symbol;
    Index leaf;
    const ElementDeclaration* element;
    bool repeats;  // its local name can occur twice
  };

  ContentModel() = default;
  ContentModel(const Particle& particle, Budget& budget);

  // Those of one symbol lie together.
  std::pair<const Entry*, const Entry*> entriesFor(Symbol symbol) const {
    for (size_t slot = hashOf(symbol);; slot++) {
      const auto [start, end] = slots_[slot & (slots_.size() - 1)];
      if (start == end || entries[start].symbol == symbol) return {entries.data() + start, entries.data() + end};
    }
  }

  // Calls `take(pivot, repeats)` for each way from a state to a leaf, until it gives true. Either the node `pivot`
  // starts again, or it is the sequence that moves on, or kNone at the start. Counts are the caller's to check.
  template <typename Take>
  [[gnu::always_inline]] bool anyMove(Index from, Index to, Take take) const {
    const Node& target = nodes[to];
    if (from == kNone) return target.firstIn == 0 && take(kNone, false);
    const uint32_t lastIn = nodes[from].lastIn;
    Index pivot = from;
    Index left = from;
    while (to < pivot || to >= nodes[pivot].end) pivot = nodes[left = pivot].parent;
    const uint32_t depth = std::max(lastIn, target.firstIn);
    if (to > from && nodes[pivot].particle->kind == Particle::Kind::Sequence && depth <= nodes[pivot].depth + 1) {
      Index entered = to;
      while (nodes[entered].parent != pivot) entered = nodes[entered].parent;
      if (nodes[entered].required == nodes[left].required + (nodes[left].least > 0) && take(pivot, false)) return true;
    }
    for (; pivot != kNone && nodes[pivot].depth >= depth; pivot = nodes[pivot].parent) {
      if (nodes[pivot].particle->most > 1 && take(pivot, true)) return true;
    }
    return false;
  }

  bool isAll() const { return !nodes.empty() && nodes[0].particle->kind == Particle::Kind::All; }
  bool canBeEmpty() const { return nodes.empty() || nodes[0].least == 0; }

  std::vector<Node> nodes;
  std::vector<Entry> entries;  // by symbol, then in order
  std::vector<Index> wildcards;
  uint32_t counterCount = 0;

 private:
  static size_t hashOf(Symbol symbol) { return symbol * 0x9E3779B1U >> 8; }
  void add(const Particle& particle, Index parent, Budget& budget);
  void findEdges(Index group);
  void findRepeats();
  void indexEntries();

  std::vector<std::pair<uint32_t, uint32_t>> slots_{1};
};

}  // namespace luxml::schema
