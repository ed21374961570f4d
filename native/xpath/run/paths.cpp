#include "xpath/run/interpreter.h"

// Location paths, stage by stage. Between stages the nodes are listed, in document order.
namespace luxml::xpath {

bool Interpreter::visitPath(const Expr& path, const Context& context, const Sink& sink) {
  if (!isOneStage(path)) return visitStages(path, context, sink);
  const Stage& stage = path.stages[0];
  if (path.origin == Expr::Origin::Context) return visitSteps(stage.begin, stage.end, context.item, sink);
  return visitSteps(stage.begin, stage.end, {&rootOf(context)}, sink);
}

bool Interpreter::visitStages(const Expr& path, const Context& context, const Sink& sink) {
  auto from = lists_.borrow();
  collectBeforeLastStage(path, context, *from, kAll);
  const Stage& stage = path.stages.back();
  if (from->size() == 1) return visitSteps(stage.begin, stage.end, from->front(), sink);
  return visitLeads(stage, *from, [&](const Item& lead) { return visitSteps(stage.tail(), stage.end, lead, sink); });
}

void Interpreter::collectPath(const Expr& path, const Context& context, NodeSet& out, size_t limit) {
  if (searchesInOrder(path)) {
    visitPath(path, context, appendTo(out, limit));
    return;
  }
  auto from = lists_.borrow();
  // Every later node of a stage lies inside the first, or after all that the first holds.
  if (limit == 1 && path.probes) {
    collectBeforeLastStage(path, context, *from, 1);
    if (from->empty() && path.stages.size() == 2) return;
    collectStage(path.stages.back(), *from, out, 1);
    if (!out.empty()) return;
    from->clear();
  }
  collectBeforeLastStage(path, context, *from, kAll);
  collectStage(path.stages.back(), *from, out, limit);
}

void Interpreter::collectBeforeLastStage(const Expr& path, const Context& context, NodeSet& out, size_t limit) {
  switch (path.origin) {
    case Expr::Origin::Context: out.push_back(context.item); break;
    case Expr::Origin::Root: out.push_back({&rootOf(context)}); break;
    case Expr::Origin::Operand: collect(*path.operands[0], context, out); break;
  }
  for (size_t i = 0; i + 1 < path.stages.size() && !out.empty(); i++) {
    auto next = lists_.borrow();
    collectStage(path.stages[i], out, *next, limit);
    out.swap(*next);
  }
}

void Interpreter::collectStage(const Stage& stage, const NodeSet& from, NodeSet& out, size_t limit) {
  if (stage.tail() == stage.end) {
    visitLeads(stage, from, appendTo(out, limit));
    return;
  }
  if (!stage.hasChildStep) {
    visitLeads(stage, from,
               [&](const Item& lead) { return visitSteps(stage.tail(), stage.end, lead, appendTo(out, limit)); });
    return;
  }

  // The result is in order unless a lead that adds to it lies inside another that did.
  const dom::Node* outer = nullptr;
  bool nested = false;
  visitLeads(stage, from, [&](const Item& lead) {
    const auto isInside = [&] { return outer && order_.contains(*outer, *lead.node); };
    const size_t had = out.size();
    if (had >= limit && !isInside()) return true;
    visitSteps(stage.tail(), stage.end, lead, appendTo(out, limit == kAll ? kAll : had + limit));
    if (out.size() == had) return false;
    if (isInside()) {
      nested = true;
      return false;
    }
    outer = lead.node;
    return out.size() >= limit && !mayLeadBetween(stage, lead, out.back());
  });
  if (nested) order_.sort(out);
  if (out.size() > limit) out.resize(limit);
}

// Whether a later lead might lie inside `lead` and before `found`. Asking saves a search for the next lead, which
// could take the rest of the document.
bool Interpreter::mayLeadBetween(const Stage& stage, const Item& lead, const Item& found) {
  if (!stage.hasLead) return true;
  const Matcher& matcher = matchers_[stage.begin->slot];
  if (const TreeIndex* index = indexes_.find(*lead.node); index && matcher.hasOneName()) {
    const TreeIndex::Positions named = index->elementsNamed(matcher.name);
    return named.from(lead.node->order + 1) != named.from(found.node->order);
  }
  for (const dom::Node* node = lead.node->firstChild; node != found.node; node = dom::nextInOrder(node, lead.node)) {
    deadline_.spend();
    indexes_.charge(Work::Searching, 1);
    if (axes_.matches(matcher, *node)) return true;
  }
  return false;
}

// In document order, and each once. The leads of a stage that has no lead step are the nodes it starts from.
bool Interpreter::visitLeads(const Stage& stage, const NodeSet& from, const Sink& sink) {
  if (!stage.hasLead) return std::any_of(from.begin(), from.end(), sink);
  const Step& step = *stage.begin;
  if (from.size() == 1 && !isReverse(step.axis)) return visitStep(step, from[0], sink);
  if (step.predicates.positional.empty()) {
    return axes_.visitFromAll(step.axis, matchers_[step.slot], from,
                              [&](const Item& item) { return passes(step.predicates.filters, item) && sink(item); });
  }

  // Positions count from each node anew. Sorting now and then keeps repeats from filling the memory.
  auto found = lists_.borrow();
  size_t sortAt = std::max<size_t>(document_.nodeCount * 2, 1024);
  for (const Item& item : from) {
    const auto firstAdded = static_cast<ptrdiff_t>(found->size());
    visitStep(step, item, appendTo(*found));
    if (isReverse(step.axis)) std::reverse(found->begin() + firstAdded, found->end());
    if (found->size() < sortAt) continue;
    order_.sort(*found);
    sortAt = std::max(sortAt, found->size() * 2);
  }
  if (from.size() > 1) order_.sort(*found);
  return std::any_of(found->begin(), found->end(), sink);
}

}  // namespace luxml::xpath
