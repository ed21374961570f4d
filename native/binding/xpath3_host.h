#pragma once

#include "binding/call.h"
#include "xpath3/model/dynamic_context.h"

namespace luxml::binding {

// How an item starts, in both directions. src/xpath3/crossing.ts says what follows each.
enum class ItemTag : uint32_t {
  End,
  String,
  False,
  True,
  Double,
  Integer,
  Atomic,
  Node,
  Attribute,
  Namespace,
  Map,
  Array,
  Failure
};
constexpr uint32_t kItemTagBits = 4;

// Carries the values of one run to and from JavaScript: in as a flat list, and out on a tape.
class XPathHost final : public xpath3::Host {
 public:
  // `ask` and `adopt` are the two functions of XPathHost in types/addon.d.ts.
  XPathHost(Call& call, napi_value ask, napi_value adopt) : call_(call), ask_(ask), adopt_(adopt) {}

  xpath3::Sequence answer(xpath3::Question question, const xpath3::Sequence* arguments, size_t count) override;

  struct List {
    Value next() { return values.at(at++); }

    Value values;
    uint32_t at = 0;
  };
  xpath3::Sequence read(List& list);

  struct Out {
    Tape tape;
    uint64_t weight = 0;  // about how much of JavaScript's heap it will take
  };
  void write(const xpath3::Item& item, Out& out);

  // To be set before a node crosses.
  xpath3::DynamicContext* context = nullptr;

 private:
  xpath3::Item readItem(List& list);
  xpath3::Item readAtomic(List& list);
  xpath3::Item readNode(ItemTag tag, List& list);
  void writeAll(const xpath3::Sequence& items, Out& out);
  void writeNode(const xpath3::Item& node, Out& out);
  void writeCollection(const xpath3::Item& item, Out& out);
  void adopt(xpath3::Tree& tree);
  xpath3::Ref<xpath3::Tree>& treeNumbered(uint32_t number);

  Call& call_;
  napi_value ask_;
  napi_value adopt_;
  xpath3::StackGuard stack_;
  std::vector<xpath3::Ref<xpath3::Tree>> trees_;  // by JavaScript's numbers
};

}  // namespace luxml::binding
