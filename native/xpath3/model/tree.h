#pragma once

#include "search/axes.h"
#include "xpath3/model/counted.h"

namespace luxml::xpath3 {

// A document as one run sees it, with the means to search it. Each of its nodes that the run holds keeps it alive.
struct Tree : Counted {
  static constexpr uint32_t kUnknownToHost = UINT32_MAX;

  // `own` is the same document if the run made it, and else null.
  Tree(dom::Document& document, std::shared_ptr<dom::Document> own, uint64_t number, search::Deadline& deadline)
      : own(std::move(own)),
        document(document),
        number(number),
        deadline(deadline),
        indexes(document, deadline),
        order(indexes, deadline),
        scopes(document.names, deadline),
        axes(document.names, deadline, indexes, order, scopes, search::ListPool::ofThisThread()) {}

  const std::shared_ptr<dom::Document> own;
  dom::Document& document;
  const uint64_t number;  // orders the trees of a run
  uint32_t hostNumber = kUnknownToHost;
  dom::Node* looseRoot = nullptr;  // an element that the run made without a parent
  search::Deadline& deadline;
  search::Indexes indexes;
  search::DocumentOrder order;
  search::Scopes scopes;
  search::Axes axes;
  // By the number of a step, its node test in this document's names.
  std::vector<std::optional<search::Matcher>> matchers;
};

}  // namespace luxml::xpath3
