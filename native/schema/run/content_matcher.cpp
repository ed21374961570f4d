#include "schema/run/content_matcher.h"

namespace luxml::schema {
namespace {

using Index = ContentModel::Index;
constexpr Index kNone = ContentModel::kNone;

// Whether each node from the leaf up to `pivot`, which is left out, has occurred often enough.
bool canLeave(const ContentModel& model, const uint64_t* counts, Index leaf, Index pivot) {
  for (Index index = leaf; index != pivot; index = model.nodes[index].parent) {
    const ContentModel::Node& node = model.nodes[index];
    if (node.isCounted && counts[node.counter] < node.least) return false;
  }
  return true;
}

// Whether all that can follow with the counts `b` can with `a`.
bool isAsGood(const ContentModel& model, Index leaf, const uint64_t* a, const uint64_t* b) {
  for (Index index = leaf; index != kNone; index = model.nodes[index].parent) {
    const ContentModel::Node& node = model.nodes[index];
    if (!node.isCounted) continue;
    const uint64_t first = a[node.counter];
    const uint64_t second = b[node.counter];
    if (first < second ? first < node.least : first > second && node.particle->most != kUnbounded) return false;
  }
  return true;
}

}  // namespace

// In (a{1,2}){2}, the second a may be in either round. So there can be several ways, but all are at one leaf.
bool ContentMatcher::advanceCounting(State& state, Index leaf, bool moves) {
  const ContentModel& model = *state.model;
  if (model.isAll()) {
    if (words_[state.start + leaf]) return false;
    if (moves) words_[state.start + (state.leaf = leaf)] = 1;
    return true;
  }
  if (model.counterCount == 0) return model.anyMove(state.leaf, leaf, [](Index, bool) { return true; });
  next_.clear();
  model.anyMove(state.leaf, leaf, [&](Index pivot, bool repeats) {
    if (state.leaf == kNone) addWay(model, nullptr, kNone, leaf, pivot, repeats);
    for (size_t at = state.start; at < words_.size(); at += model.counterCount)
      addWay(model, &words_[at], state.leaf, leaf, pivot, repeats);
    return false;
  });
  if (next_.empty() || !moves) return !next_.empty();
  words_.resize(state.start);
  words_.insert(words_.end(), next_.begin(), next_.end());
  state.leaf = leaf;
  return true;
}

void ContentMatcher::addWay(const ContentModel& model, const uint64_t* way, Index from, Index to, Index pivot,
                            bool repeats) {
  const size_t start = next_.size();
  budget_.spend(model.nodes[to].depth + model.counterCount);
  if (way) {
    const ContentModel::Node& node = model.nodes[pivot];
    const bool counts = repeats && node.isCounted;
    if (!canLeave(model, way, from, pivot) || (counts && way[node.counter] >= node.particle->most)) return;
    next_.insert(next_.end(), way, way + node.counter + node.isCounted);
    if (counts) next_.back() = std::min(next_.back() + 1, node.particle->most == kUnbounded ? node.least : kUnbounded);
  }
  next_.resize(start + model.counterCount, 1);
  if (start > 0) keepIfBest(model, to);
}

// Drops the last way if another is as good, and else those that it is as good as.
void ContentMatcher::keepIfBest(const ContentModel& model, Index leaf) {
  const size_t size = model.counterCount;
  budget_.spend(next_.size() / size * (model.nodes[leaf].depth + 1));
  const size_t last = next_.size() - size;
  for (size_t at = 0; at < last; at += size) {
    if (isAsGood(model, leaf, &next_[at], &next_[last])) return next_.resize(last);
  }
  size_t kept = 0;
  for (size_t at = 0; at <= last; at += size) {
    if (at < last && isAsGood(model, leaf, &next_[last], &next_[at])) continue;
    if (kept < at) std::copy_n(&next_[at], size, &next_[kept]);
    kept += size;
  }
  next_.resize(kept);
}

bool ContentMatcher::canEnd(const State& state) const {
  const ContentModel& model = *state.model;
  if (state.leaf == kNone) return model.canBeEmpty();
  if (model.isAll()) {
    for (Index leaf = 1; leaf < model.nodes.size(); leaf++) {
      if (model.nodes[leaf].least > 0 && !words_[state.start + leaf]) return false;
    }
    return true;
  }
  if (model.nodes[state.leaf].lastIn > 0) return false;
  for (size_t at = state.start; at < words_.size(); at += model.counterCount) {
    if (canLeave(model, &words_[at], state.leaf, kNone)) return true;
  }
  return model.counterCount == 0;
}

void ContentMatcher::jump(State& state, Index leaf) {
  const ContentModel& model = *state.model;
  if (model.isAll() || std::exchange(state.leaf, leaf) == leaf) return;
  words_.resize(state.start);
  words_.resize(state.start + model.counterCount, 1);
  for (Index index = leaf; index != kNone; index = model.nodes[index].parent) {
    const ContentModel::Node& node = model.nodes[index];
    if (node.isCounted) words_[state.start + node.counter] = std::max<uint64_t>(node.least, 1);
  }
}

}  // namespace luxml::schema
