#pragma once

#include "search/item.h"

namespace luxml::search {

// Receives what a search finds, and returns true to end it. A function that takes a Sink returns whether it did.
// It is a non-owning reference to a callback, so use it only as a parameter.
template <typename Found>
class SinkOf {
 public:
  template <typename Receive>
  SinkOf(const Receive& receive)  // NOLINT(google-explicit-constructor)
      : receiver_(&receive), call_([](const void* receiver, const Found& item) -> bool {
          return (*static_cast<const Receive*>(receiver))(item);
        }) {}

  bool operator()(const Found& item) const { return call_(receiver_, item); }

 private:
  const void* receiver_;
  bool (*call_)(const void*, const Found&);
};
using Sink = SinkOf<Item>;

constexpr size_t kAll = SIZE_MAX;

// A receiver that appends to `out` until that holds `limit` nodes.
inline auto appendTo(NodeSet& out, size_t limit = kAll) {
  return [&out, limit](const Item& item) {
    // Field by field: a wide load of an item that was only just written would wait for the stores.
    Item& added = out.emplace_back();
    added.node = item.node;
    added.rank = item.rank;
    if (item.rank != 0) added = item;
    return limit != kAll && out.size() >= limit;
  };
}

}  // namespace luxml::search
