#include "xpath3/functions/helpers.h"

#include <numeric>

#include "base/sort.h"
#include "scan/input/byte_check.h"
#include "xpath3/operators/uris.h"
#include "xpath3/syntax/type_parser.h"

namespace luxml::xpath3 {
namespace {

// NaN comes first.
Ordering compareSortKeys(const Sequence& a, const Sequence& b, const Collation& collation) {
  const Item* y = b.begin();
  for (const Item& x : a) {
    if (y == b.end()) break;
    Ordering ordering = compareAtomics(x, *y, collation, true);
    if (ordering == Ordering::Unordered) ordering = orderingOf(!isNaN(x), !isNaN(*y));
    if (ordering == Ordering::Incomparable && !isSameValue(x, *y, collation)) failToCompare(x, *y);
    if (ordering == Ordering::Less || ordering == Ordering::Greater) return ordering;
    y++;
  }
  return orderingOf(a.size(), b.size());
}

}  // namespace

Collation collationAt(const Call& call, size_t index) {
  if (!call.has(index)) return call.run().collation;
  return {call.run(), resolveUri(call.text(index), call.run().query.context.baseUri.value_or(""))};
}

int64_t clamped(const Item& integer) {
  constexpr int64_t kMost = INT64_MAX / 2;
  return integer.isSmallInteger() ? std::clamp(integer.integer(), -kMost, kMost) : integer.decimal().sign() * kMost;
}

SequenceType typeWritten(const char* text) {
  Query source(text, {});
  StackGuard stack;
  return TypeParser(source, stack).readSequenceType();
}

std::optional<Sequence> optionOf(const Item& options, std::string_view name, const SequenceType& type, Run& run) {
  const Sequence* given = options.isAbsent() ? nullptr : options.as<Map>().valueOf(name);
  if (!given) return std::nullopt;
  Sequence value = *given;
  const QName option{"", std::string(name)};
  convert(value, type, run, {&option, Role::kOption});
  return value;
}

bool flagOf(const Item& options, std::string_view name, bool fallback, Run& run) {
  static const SequenceType type = typeWritten("xs:boolean");
  const std::optional<Sequence> value = optionOf(options, name, type, run);
  return value ? value->only().boolean() : fallback;
}

size_t choiceOf(const Item& options, std::string_view name, std::initializer_list<std::string_view> choices, Run& run) {
  static const SequenceType type = typeWritten("xs:string");
  const std::optional<Sequence> value = optionOf(options, name, type, run);
  const std::string_view* chosen =
      value ? std::find(choices.begin(), choices.end(), value->only().text()) : choices.begin();
  if (chosen != choices.end()) return chosen - choices.begin();
  std::string expected;
  for (const std::string_view choice : choices) expected += (expected.empty() ? "" : " or ") + quoted(choice);
  failFound("FOJS0005", quoted(value->only().text()) + " as the option " + quoted(name), expected);
}

std::vector<size_t> sortedOrder(std::vector<Sequence> keys, const Collation& collation) {
  DynamicContext& context = collation.context();
  for (Sequence& key : keys) {
    if (collation.isByCodepoint()) break;
    Sequence plain;
    for (const Item& atom : key) plain.add(atom.is(kTexts) ? collation.keyOf(atom) : atom);
    key = std::move(plain);
  }
  const Collation byCodepoint(context);
  std::vector<size_t> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  stableSort(order, [&](size_t a, size_t b) {
    const Item& x = keys[a].only();
    const Item& y = keys[b].only();
    if (x.is(kTexts) && y.is(kTexts)) return byCodepoint.compare(x.text(), y.text()) < 0;
    context.deadline.spend();
    return compareSortKeys(keys[a], keys[b], byCodepoint) == Ordering::Less;
  });
  return order;
}

bool hasForbidden(std::string_view text) { return scan::acceptedSizeScalar(text, true) < text.size(); }

void ResultTree::open(std::string_view name) {
  MemoryCap::checkRoom(document_->heap.memoryUsed());
  dom::Node& element = document_->newNode(dom::NodeType::Element, document_->names.intern(name));
  dom::link(*std::exchange(current_, &element), element);
  if (element.parent != &document_->top()) return;
  document_->traits.keepsAllSpace = true;
  attribute("xmlns", kFunctionNamespace);
}

void ResultTree::attribute(std::string_view name, std::string_view value) {
  dom::link(*current_, document_->newAttribute(document_->names.intern(name), value));
}

void ResultTree::text(std::string_view value) {
  if (hasForbidden(value)) failFound("FOCH0001", "a character that XML forbids in " + quoted(value), "none in a node");
  if (!value.empty()) dom::link(*current_, document_->newLeaf(dom::NodeType::Text, kNoName, value));
}

Item ResultTree::element(Run& run) {
  dom::Node& root = *document_->top().firstChild;
  dom::unlink(root);
  const Ref<Tree> tree = run.adoptTree(document_);
  tree->looseRoot = &root;
  return Item::ofNode(*tree, {&root});
}

}  // namespace luxml::xpath3
