#include "xpath3/xpath3.h"

#include "xpath3/compile/bind.h"
#include "xpath3/compile/calls_first.h"
#include "xpath3/compile/hoist.h"
#include "xpath3/compile/optimise.h"
#include "xpath3/functions/library.h"
#include "xpath3/syntax/parser.h"

namespace luxml::xpath3 {

std::shared_ptr<const Query> compile(std::string source, StaticContext context) {
  context.findBuiltin = findBuiltin;
  const auto query = std::make_shared<Query>(std::move(source), std::move(context));
  StackGuard stack;
  query->root = parse(*query, stack);
  bindNames(*query, stack);
  if (query->context.isOptimised) {
    optimise(*query, stack);
    hoistInvariants(*query, stack);
    putCallsFirst(*query, stack);
  }
  return query;
}

void execute(Run& run, const Item& item, std::vector<Sequence> variables, const Sink& sink) {
  variables.resize(run.query.slotCount);
  try {
    visit(*run.query.root, {run, variables.data(), item.isAbsent() ? nullptr : &item, 1, 1}, sink);
  } catch (Error& error) {
    if (!error.place && run.at) error.at(run.query.source, run.at->offset);
    throw;
  }
}

}  // namespace luxml::xpath3
