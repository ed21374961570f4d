#include "schema/compile/ambiguity.h"

namespace luxml::schema {
namespace {

using Index = ContentModel::Index;

// Leaves of which each two can take one same element, and how to call that.
struct Rivals {
  std::vector<Index> leaves;
  std::string what;
};

struct Move {
  Index leaf;
  Index pivot;
  bool repeats;
};

std::vector<Rivals> rivalsIn(const ContentModel& model, Budget& budget) {
  std::vector<Rivals> all;
  const auto wildcardAt = [&](Index leaf) -> const Wildcard& { return *model.nodes[leaf].particle->wildcard; };
  for (size_t at = 0; at < model.entries.size();) {
    const ElementDeclaration& first = *model.entries[at].element;
    std::vector<Index> leaves;
    for (; at < model.entries.size() && model.entries[at].symbol == first.name.symbol; at++) {
      leaves.push_back(model.entries[at].leaf);
      if (model.entries[at].element->type == first.type) continue;
      throw Error(ErrorCode::Schema,
                  "this content has two elements named " + quoted(first.name.local) + " with different types");
    }
    budget.spend(model.wildcards.size() * sizeof(Index));
    for (const Index leaf : model.wildcards) {
      if (wildcardAt(leaf).allows(first.name.uri)) leaves.push_back(leaf);
    }
    if (leaves.size() > 1) all.push_back({std::move(leaves), "<" + shortened(first.name.local) + ">"});
  }
  for (const Index leaf : model.wildcards) {
    for (const Index other : model.wildcards) {
      if (other == leaf) break;
      budget.spend(100 + wildcardAt(leaf).namespaces.size() + wildcardAt(other).namespaces.size());
      if (wildcardAt(leaf).overlaps(wildcardAt(other)))
        all.push_back({{other, leaf}, "an element that an <any> allows"});
    }
  }
  return all;
}

// A particle with a fixed count cannot both start again and be left.
bool excludes(const ContentModel& model, const Move& again, const Move& other) {
  if (!again.repeats) return false;
  const ContentModel::Node& node = model.nodes[again.pivot];
  return node.least == node.particle->most && model.nodes[other.pivot].depth < node.depth;
}

bool compete(const ContentModel& model, Index from, const Rivals& rivals, Budget& budget) {
  std::vector<Move> moves;
  for (const Index leaf : rivals.leaves) {
    const bool clashes = model.anyMove(from, leaf, [&](Index pivot, bool repeats) {
      const Move move{leaf, pivot, repeats};
      budget.spend(moves.size());
      const auto competes = [&](const Move& other) {
        return other.leaf != leaf && !excludes(model, move, other) && !excludes(model, other, move);
      };
      moves.push_back(move);
      return std::any_of(moves.begin(), moves.end(), competes);
    });
    if (clashes) return true;
    budget.spend(model.nodes[leaf].depth + (from == ContentModel::kNone ? 0 : model.nodes[from].depth));
  }
  return false;
}

}  // namespace

void checkUnambiguous(const ContentModel& model, Budget& budget) {
  for (const Rivals& rivals : rivalsIn(model, budget)) {
    bool isAmbiguous = model.isAll() || compete(model, ContentModel::kNone, rivals, budget);
    budget.spend(model.nodes.size());
    for (Index from = 0; from < model.nodes.size() && !isAmbiguous; from++) {
      isAmbiguous = !model.nodes[from].particle->isGroup() && compete(model, from, rivals, budget);
    }
    if (!isAmbiguous) continue;
    throw Error(ErrorCode::Schema, "this content is ambiguous: " + rivals.what +
                                       " could belong to either of two particles (unique particle attribution)");
  }
}

}  // namespace luxml::schema
