#pragma once

#include "schema/model/content_model.h"

namespace luxml::schema {

// The children that an object has under one key, and the leaves of the content model that take their name.
struct ChildQueue {
  std::vector<ContentModel::Index> leaves;
  uint32_t count;
};

struct Interleaving {
  // Two or more orders fit the model, or the search gave up.
  bool isAmbiguous = false;
  // If exactly one order fits: for each child, the index of its queue.
  std::vector<uint32_t> order;
};

// A depth-first search for the orders in which the model takes all the children.
Interleaving interleave(const ContentModel& model, std::vector<ChildQueue> queues);

}  // namespace luxml::schema
