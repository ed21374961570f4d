#include "binding/xpath3_host.h"

#include "binding/results.h"
#include "xpath3/model/array.h"
#include "xpath3/model/errors.h"
#include "xpath3/model/map.h"
#include "xpath3/operators/cast.h"
#include "xpath3/operators/nodes.h"
#include "xpath3/operators/text.h"

namespace luxml::binding {
namespace {

void addTag(XPathHost::Out& out, ItemTag tag, uint64_t weight, uint32_t treeNumber = 0) {
  // JavaScript cannot recover when its heap is full.
  constexpr uint64_t kMostWeight = 512 << 20;
  if ((out.weight += weight) > kMostWeight)
    xpath3::failLimit("found a result of more than 512 MiB, expected fewer or smaller items");
  out.tape.add(treeNumber << kItemTagBits | static_cast<uint32_t>(tag));
}

void writeAtomic(const xpath3::Item& item, XPathHost::Out& out) {
  using xpath3::Type;
  constexpr int64_t kSafest = (int64_t{1} << 53) - 1;
  if (item.type() == Type::Boolean) return addTag(out, item.boolean() ? ItemTag::True : ItemTag::False, 16);
  if (item.is(xpath3::kNumbers & ~xpath3::kDecimals) ||
      (item.isSmallInteger() && std::abs(item.integer()) <= kSafest)) {
    const double number = item.number();
    uint64_t bits = 0;
    std::memcpy(&bits, &number, sizeof bits);
    addTag(out, ItemTag::Double, 32);
    return out.tape.addLarge(bits);
  }
  const xpath3::Item text = xpath3::stringOf(item);
  const ItemTag tag = item.is(xpath3::kTexts)      ? ItemTag::String
                      : item.is(xpath3::kIntegers) ? ItemTag::Integer
                                                   : ItemTag::Atomic;
  addTag(out, tag, (tag == ItemTag::Atomic ? 160 : 48) + uint64_t{text.text().size()});
  out.tape.addText(text.text());
  if (tag != ItemTag::Atomic) return;
  out.tape.addText(xpath3::localNameOf(item.type() == Type::DateTimeStamp ? Type::DateTime : item.type()));
  out.tape.addText(item.type() == Type::QName ? std::string_view(item.name().uri) : "");
}

}  // namespace

xpath3::Sequence XPathHost::answer(xpath3::Question question, const xpath3::Sequence* arguments, size_t count) {
  napi_env env = call_.env;
  const HandleScope scope(env);
  Out out;
  for (size_t i = 0; i < count; i++) writeAll(arguments[i], out);
  List list{
      {env, callFunction(env, ask_, {makeUint32(env, static_cast<uint32_t>(question)), makeTape(env, out.tape)})}};
  return read(list);
}

xpath3::Sequence XPathHost::read(List& list) {
  xpath3::Sequence items;
  for (xpath3::Item item = readItem(list); !item.isAbsent(); item = readItem(list)) items.add(std::move(item));
  return items;
}

xpath3::Item XPathHost::readItem(List& list) {
  using xpath3::Item;
  const xpath3::StackGuard::Level level(stack_, 2);
  const HandleScope scope(call_.env);
  const auto tag = static_cast<ItemTag>(list.next().toUint32());
  switch (tag) {
    case ItemTag::End: return {};
    case ItemTag::String: return Item::ofText(list.next().toString());
    case ItemTag::False:
    case ItemTag::True: return Item::ofBoolean(tag == ItemTag::True);
    case ItemTag::Double: return Item::ofDouble(list.next().toDouble());
    case ItemTag::Integer: return xpath3::cast(Item::ofDouble(list.next().toDouble()), xpath3::Type::Integer);
    case ItemTag::Atomic: return readAtomic(list);
    case ItemTag::Map: {
      const auto map = xpath3::make<xpath3::Map>();
      for (Item key = readItem(list); !key.isAbsent(); key = readItem(list)) {
        if (!key.is(xpath3::kAtomics) || map->find(key))
          xpath3::failFound("XPTY0004", describe(key) + " as a key of a Map", "distinct atomic values");
        map->put(key, read(list));
      }
      return Item::of(map);
    }
    case ItemTag::Array: {
      const auto array = xpath3::make<xpath3::Array>();
      for (uint32_t left = list.next().toUint32(); left > 0; left--) array->add(read(list));
      return Item::of(array);
    }
    case ItemTag::Failure: {
      const std::string code = list.next().toString();
      xpath3::fail(code, list.next().toString());
    }
    default: return readNode(tag, list);
  }
}

xpath3::Item XPathHost::readAtomic(List& list) {
  const xpath3::Item text = xpath3::Item::ofText(list.next().toString());
  const std::optional<xpath3::Type> type = xpath3::atomicTypeNamed(list.next().toString());
  if (!type) throwStatus(napi_invalid_arg);
  const std::string uri = list.next().toString();
  if (type != xpath3::Type::QName) return xpath3::cast(text, *type);
  xpath3::QName name = xpath3::splitName(text.text());
  name.uri = uri;
  return xpath3::Item::ofName(std::move(name));
}

xpath3::Ref<xpath3::Tree>& XPathHost::treeNumbered(uint32_t number) {
  if (number >= trees_.size()) trees_.resize(size_t{number} + 1);
  return trees_[number];
}

xpath3::Item XPathHost::readNode(ItemTag tag, List& list) {
  const uint32_t number = list.next().toUint32();
  const uint32_t id = list.next().toUint32();
  xpath3::Ref<xpath3::Tree>& tree = treeNumbered(number);
  if (!tree) {
    tree = context->borrowTree(call_.state->documents.get(id));
    tree->hostNumber = number;
  }
  dom::Node& node = Call::nodeOf(tree->document, list.next().toUint32());
  xpath3::Item item = xpath3::Item::ofNode(*tree, {search::representativeOf(&node)});
  if (tag == ItemTag::Node) return item;
  const std::string name = list.next().toString();
  for (const xpath3::Item& found :
       nodesOn(tag == ItemTag::Attribute ? search::Axis::Attribute : search::Axis::Namespace, item)) {
    if (lexicalNameOf(found) == name) return found;
  }
  throw Error(ErrorCode::Argument, "The attribute " + quoted(name) + " is no longer on its element");
}

void XPathHost::write(const xpath3::Item& item, Out& out) {
  if (item.isNode()) return writeNode(item, out);
  item.is(xpath3::kAtomics) ? writeAtomic(item, out) : writeCollection(item, out);
}

void XPathHost::writeAll(const xpath3::Sequence& items, Out& out) {
  for (uint64_t i = 0; i < items.size(); i++) write(items.reach(i), out);
  addTag(out, ItemTag::End, 16);
}

void XPathHost::writeCollection(const xpath3::Item& item, Out& out) {
  const xpath3::StackGuard::Level level(stack_, 2);
  if (item.type() == xpath3::Type::Function)
    xpath3::failFound("XPTY0004", describe(item) + " that would leave the query", "it to be called there");
  context->deadline.spend();
  if (item.type() == xpath3::Type::Array) {
    addTag(out, ItemTag::Array, 64);
    out.tape.add(static_cast<uint32_t>(item.as<xpath3::Array>().size()));
    for (const xpath3::Sequence& member : item.as<xpath3::Array>()) writeAll(member, out);
    return;
  }
  addTag(out, ItemTag::Map, 256);
  for (const xpath3::Map::Entry* entry : item.as<xpath3::Map>().entries(context->deadline)) {
    writeAtomic(entry->key, out);
    writeAll(entry->value, out);
  }
  addTag(out, ItemTag::End, 0);
}

// A tree that the run made becomes a document like any other.
void XPathHost::adopt(xpath3::Tree& tree) {
  napi_env env = call_.env;
  const HandleScope scope(env);
  if (tree.looseRoot) {
    dom::link(tree.document.top(), *std::exchange(tree.looseRoot, nullptr));
    tree.document.structureVersion++;
  }
  const uint32_t id = call_.state->documents.add(tree.own, callFunction(env, adopt_, {}));
  tree.hostNumber = Value(env, callFunction(env, adopt_, {makeUint32(env, id)})).toUint32();
  treeNumbered(tree.hostNumber) = xpath3::Ref<xpath3::Tree>(&tree);
}

void XPathHost::writeNode(const xpath3::Item& node, Out& out) {
  xpath3::Tree& tree = node.tree();
  if (tree.hostNumber == xpath3::Tree::kUnknownToHost) {
    out.weight += 1024;
    adopt(tree);
  }
  const search::Item place = node.node();
  const ItemTag tag = search::isInTree(place) ? ItemTag::Node
                      : place.isNamespace     ? ItemTag::Namespace
                                              : ItemTag::Attribute;
  addTag(out, tag, tag == ItemTag::Node ? 16 : 192, tree.hostNumber);
  out.tape.add(tree.document.handleOf(*place.node));
  out.tape.add(infoOf(*place.node));
  if (tag == ItemTag::Node) return;
  for (const std::string_view text :
       {lexicalNameOf(node), namespaceOf(node), std::string_view(search::storedValue(place))}) {
    out.weight += text.size();
    out.tape.addText(text);
  }
}

}  // namespace luxml::binding
