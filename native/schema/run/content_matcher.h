#pragma once

#include "schema/model/content_model.h"

namespace luxml::schema {

// Follows the children of the open elements through their content models. Only the innermost one moves.
class ContentMatcher {
 public:
  using Index = ContentModel::Index;

  // Without counters, the state is `leaf`. With them, it is the words from `start` on: the counts for each way that the
  // children so far can be counted. For an <all>, there is a word for each node.
  struct State {
    const ContentModel* model;
    Index leaf;
    size_t start;
  };

  explicit ContentMatcher(Budget& budget) : budget_(budget) {}

  State begin(const ContentModel& model) {
    const State state{&model, ContentModel::kNone, words_.size()};
    if (model.isAll()) words_.resize(state.start + model.nodes.size());
    budget_.spend(words_.size() - state.start);
    return state;
  }
  void end(const State& state) { words_.resize(state.start); }

  // Moves to the leaf, if it may come next.
  [[gnu::always_inline]] bool advance(State& state, Index leaf) {
    const ContentModel& model = *state.model;
    if (model.counterCount > 0 || model.isAll()) return advanceCounting(state, leaf, true);
    if (!model.anyMove(state.leaf, leaf, [](Index, bool) { return true; })) return false;
    state.leaf = leaf;
    return true;
  }
  bool allows(State state, Index leaf) { return advanceCounting(state, leaf, false); }
  bool canEnd(const State& state) const;
  // After a fault: goes on as if the leaf had been allowed.
  void jump(State& state, Index leaf);

 private:
  bool advanceCounting(State& state, Index leaf, bool moves);
  void addWay(const ContentModel& model, const uint64_t* way, Index from, Index to, Index pivot, bool repeats);
  void keepIfBest(const ContentModel& model, Index leaf);

  Budget& budget_;
  std::vector<uint64_t> words_;
  std::vector<uint64_t> next_;
};

}  // namespace luxml::schema
