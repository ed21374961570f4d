#include "schema/model/content_model.h"

#include <map>

#include "base/sort.h"

namespace luxml::schema {
namespace {

// About the bytes that each takes.
constexpr uint64_t kNodeCost = 100;
constexpr uint64_t kEntryCost = 100;

}  // namespace

ContentModel::ContentModel(const Particle& particle, Budget& budget) {
  add(particle, kNone, budget);
  for (Index index = 0; index < nodes.size(); index++) {
    Node& node = nodes[index];
    node.isCounted = node.least > 1 || (node.particle->most > 1 && node.particle->most != kUnbounded);
    if (index > 0) node.counter = nodes[node.parent].counter + nodes[node.parent].isCounted;
    counterCount = std::max(counterCount, node.counter + node.isCounted);
    findEdges(index);
  }
  findRepeats();
  indexEntries();
}

void ContentModel::add(const Particle& particle, Index parent, Budget& budget) {
  budget.spend(kNodeCost);
  const auto index = static_cast<Index>(nodes.size());
  const uint32_t depth = parent == kNone ? 0 : nodes[parent].depth + 1;
  const bool repeats = particle.most > 1 || (parent != kNone && nodes[parent].repeats);
  nodes.push_back({&particle, parent, 0, depth, 0, 0, 0, 0, particle.least, false, repeats});
  if (particle.wildcard) wildcards.push_back(index);
  if (const ElementDeclaration* element = particle.element) {
    budget.spend(kEntryCost * (1 + element->substitutes.size()));
    entries.push_back({element->name.symbol, index, element, repeats});
    for (const ElementDeclaration* other : element->substitutes)
      entries.push_back({other->name.symbol, index, other, repeats});
  }
  uint32_t required = 0;
  for (const Particle* child : particle.children) {
    const size_t at = nodes.size();
    add(*child, index, budget);
    nodes[at].required = required;
    required += nodes[at].least > 0;
  }
  const bool isChoice = particle.kind == Particle::Kind::Choice;
  if (particle.isGroup() && (isChoice ? required < particle.children.size() : required == 0)) nodes[index].least = 0;
  nodes[index].end = static_cast<Index>(nodes.size());
}

void ContentModel::findEdges(Index group) {
  const Node& parent = nodes[group];
  const bool isSequence = parent.particle->kind == Particle::Kind::Sequence;
  uint32_t required = 0;
  for (Index child = group + 1; child < parent.end; child = nodes[child].end) required += nodes[child].least > 0;
  for (Index child = group + 1; child < parent.end; child = nodes[child].end) {
    Node& node = nodes[child];
    node.firstIn = isSequence && node.required > 0 ? node.depth : parent.firstIn;
    node.lastIn = isSequence && node.required + (node.least > 0) < required ? node.depth : parent.lastIn;
  }
}

// Two leaves can both occur unless they are branches of a choice. It is enough to look at neighbours.
void ContentModel::findRepeats() {
  std::map<std::string_view, std::pair<Index, bool>> byLocal;
  for (const Entry& entry : entries) {
    auto& [latest, repeats] = byLocal.try_emplace(entry.element->name.local, entry.leaf, false).first->second;
    Index around = std::exchange(latest, entry.leaf);
    while (entry.leaf >= nodes[around].end) around = nodes[around].parent;
    repeats |= entry.repeats || (around != entry.leaf && nodes[around].particle->kind != Particle::Kind::Choice);
  }
  for (Entry& entry : entries) entry.repeats = byLocal[entry.element->name.local].second;
}

void ContentModel::indexEntries() {
  stableSort(entries, [](const Entry& a, const Entry& b) { return a.symbol < b.symbol; });
  size_t size = 1;
  while (size <= 2 * entries.size()) size *= 2;
  slots_.assign(size, {});
  for (uint32_t start = 0, end = 0; start < entries.size(); start = end) {
    while (end < entries.size() && entries[end].symbol == entries[start].symbol) end++;
    size_t slot = hashOf(entries[start].symbol);
    while (slots_[slot & (size - 1)].second != 0) slot++;
    slots_[slot & (size - 1)] = {start, end};
  }
}

}  // namespace luxml::schema
