#include "schema/interleaving.h"

#include "schema/run/content_matcher.h"

namespace luxml::schema {
namespace {

using Leaf = ContentModel::Index;

constexpr uint64_t kSearchSteps = 1'000'000;
constexpr uint64_t kSearchStepsPerChoice = 200;

// Each round of a repeating group has a child of the queue `each`, and at most one of the queue `once`.
struct Pairing {
  size_t once;
  size_t each;
};

// The one repeating node around a leaf that does not repeat itself; else kNone.
Leaf onlyRepeatAround(const ContentModel& model, Leaf leaf) {
  Leaf group = leaf;
  while (group != ContentModel::kNone && model.nodes[group].particle->most == 1) group = model.nodes[group].parent;
  if (group == leaf || group == ContentModel::kNone) return ContentModel::kNone;
  const Leaf outer = model.nodes[group].parent;
  return outer != ContentModel::kNone && model.nodes[outer].repeats ? ContentModel::kNone : group;
}

bool isInEachRound(const ContentModel& model, Leaf leaf, Leaf group) {
  if (leaf <= group || leaf >= model.nodes[group].end) return false;
  for (Leaf at = leaf; at != group; at = model.nodes[at].parent) {
    const Particle& parent = *model.nodes[model.nodes[at].parent].particle;
    if (model.nodes[at].least == 0 || parent.kind != Particle::Kind::Sequence) return false;
  }
  return true;
}

class OrderSearch {
 public:
  OrderSearch(const ContentModel& model, std::vector<ChildQueue> queues) : model_(model), queues_(std::move(queues)) {
    for (const ChildQueue& queue : queues_) total_ += queue.count;
    budget_.earn(kSearchStepsPerChoice * total_ * std::min<size_t>(queues_.size(), 32));
  }

  Interleaving run() {
    findPairings();
    Interleaving found;
    ContentMatcher first(budget_);
    const ContentMatcher::State start = first.begin(model_);
    for (path_.push_back({first, start, 0}); !path_.empty();) {
      if (path_.size() > total_ && path_.back().matcher.canEnd(path_.back().state)) {
        if (!found.order.empty()) return {true, {}};
        for (size_t at = 0; at < total_; at++) found.order.push_back(path_[at].nextQueue - 1);
      }
      if (advance()) continue;
      path_.pop_back();
      if (!path_.empty()) queues_[path_.back().nextQueue - 1].count++;
    }
    return found;
  }

 private:
  struct Step {
    ContentMatcher matcher;
    ContentMatcher::State state;
    uint32_t nextQueue;
  };

  void findPairings() {
    for (size_t once = 0; once < queues_.size(); once++) {
      if (queues_[once].leaves.size() != 1) continue;
      const Leaf group = onlyRepeatAround(model_, queues_[once].leaves[0]);
      for (size_t each = 0; group != ContentModel::kNone && each < queues_.size(); each++) {
        budget_.spend(1);
        const std::vector<Leaf>& leaves = queues_[each].leaves;
        const bool isAlone = leaves.size() == 1 && model_.nodes[leaves[0]].particle->element &&
                             model_.nodes[leaves[0]].particle->element->substitutes.empty();
        if (each != once && isAlone && isInEachRound(model_, leaves[0], group)) pairings_.push_back({once, each});
      }
    }
  }

  // Without this, (k, v?)+ would try every way to leave out a v before it found that some are left over.
  bool hasEnoughRounds(Leaf current) {
    budget_.spend(pairings_.size());
    return std::all_of(pairings_.begin(), pairings_.end(), [&](const Pairing& pairing) {
      const ChildQueue& once = queues_[pairing.once];
      const ChildQueue& each = queues_[pairing.each];
      const bool fitsThisRound = each.leaves[0] <= current && current < once.leaves[0];
      return once.count <= uint64_t{each.count} + fitsThisRound;
    });
  }

  // Takes a child from the next queue whose name may come here.
  bool advance() {
    Step& from = path_.back();
    while (from.nextQueue < queues_.size()) {
      ChildQueue& queue = queues_[from.nextQueue++];
      budget_.spend(queue.leaves.size() + 1);
      const auto fits = [&](Leaf leaf) { return queue.count > 0 && from.matcher.allows(from.state, leaf); };
      const auto leaf = std::find_if(queue.leaves.begin(), queue.leaves.end(), fits);
      if (leaf == queue.leaves.end()) continue;
      queue.count--;
      if (!hasEnoughRounds(*leaf)) {
        queue.count++;
        continue;
      }
      Step next{from.matcher, from.state, 0};
      next.matcher.advance(next.state, *leaf);
      path_.push_back(std::move(next));
      return true;
    }
    return false;
  }

  const ContentModel& model_;
  std::vector<ChildQueue> queues_;
  size_t total_ = 0;
  Budget budget_{kSearchSteps, ""};
  std::vector<Pairing> pairings_;
  std::vector<Step> path_;
};

}  // namespace

Interleaving interleave(const ContentModel& model, std::vector<ChildQueue> queues) {
  try {
    return OrderSearch(model, std::move(queues)).run();
  } catch (const Error&) {
    // The budget runs out only where very many orders begin well.
    return {true, {}};
  }
}

}  // namespace luxml::schema
