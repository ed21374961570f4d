#pragma once

#include "xpath3/functions/definitions.h"

// What several chapters need.
namespace luxml::xpath3 {

// These give a function's result.
inline Sequence asBoolean(bool value) { return Item::ofBoolean(value); }
inline Sequence asString(std::string text, Type type = Type::String) { return Item::ofText(std::move(text), type); }
inline Sequence asCount(uint64_t count) { return Item::ofCount(count); }
inline Sequence giveFirst(Call& call) { return std::move(call[0]); }
inline Sequence giveNothing(Call& /*call*/) { return {}; }

// The collation that this argument names, or the default.
Collation collationAt(const Call& call, size_t index);
// An integer, cut to what 63 bits hold.
int64_t clamped(const Item& integer);

template <typename... Values>
Sequence invoke(const Call& call, size_t index, Values&&... values) {
  std::array<Sequence, sizeof...(Values)> arguments{Sequence(std::forward<Values>(values))...};
  return callFunction(call.run(), call.item(index), arguments.data(), arguments.size());
}

template <typename Receive>
void forEachItem(const Call& call, size_t index, const Receive& receive) {
  call[index].any(call.run().deadline, [&](const Item& item) { return receive(item), false; });
}

// The value of an option in a map, as `type`; nothing if it is not there. `options` may be absent.
std::optional<Sequence> optionOf(const Item& options, std::string_view name, const SequenceType& type, Run& run);
SequenceType typeWritten(const char* text);
bool flagOf(const Item& options, std::string_view name, bool fallback, Run& run);
// The place of the option's value in `choices`, whose first is the default.
size_t choiceOf(const Item& options, std::string_view name, std::initializer_list<std::string_view> choices, Run& run);

// The order that fn:sort puts things with these keys in.
std::vector<size_t> sortedOrder(std::vector<Sequence> keys, const Collation& collation);

// Makes a tree of elements in the namespace of the functions.
class ResultTree {
 public:
  void open(std::string_view name);
  void attribute(std::string_view name, std::string_view value);
  void text(std::string_view value);
  void close() { current_ = current_->parent; }
  Item document(Run& run) { return Item::ofNode(*run.adoptTree(document_), {&document_->top()}); }
  // The root, without a parent.
  Item element(Run& run);

 private:
  std::shared_ptr<dom::Document> document_ = std::make_shared<dom::Document>();
  dom::Node* current_ = &document_->top();
};

// Whether it has a character that XML forbids.
bool hasForbidden(std::string_view text);

}  // namespace luxml::xpath3
