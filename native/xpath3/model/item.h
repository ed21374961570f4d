#pragma once

#include "datatypes/decimal.h"
#include "datatypes/moment.h"
#include "xpath3/model/names.h"
#include "xpath3/model/tree.h"
#include "xpath3/model/types.h"

namespace luxml::xpath3 {

// An atomic value, a node or a function, in 32 bytes. Most need no other memory: a text that is read from a document or
// from the query points there. Each accessor is only for the types that it names.
class Item {
 public:
  Item() = default;

  static Item ofBoolean(bool value) { return Item(Type::Boolean, value ? 1 : 0); }
  // Not INT64_MIN.
  static Item ofInteger(int64_t value) { return Item(Type::Integer, value); }
  static Item ofCount(uint64_t count) { return ofInteger(static_cast<int64_t>(count)); }
  static Item ofDecimal(const Decimal& value, Type type = Type::Decimal);
  // A float is held as a double.
  static Item ofDouble(double value, Type type = Type::Double) {
    Item item(type, 0);
    item.first_.number = type == Type::Float ? toFloat(value) : value;
    return item;
  }
  // Also for the bytes of a binary type.
  static Item ofText(std::string text, Type type = Type::String);
  // `owner` keeps the text alive; without one, it has to outlive the run.
  static Item viewing(std::string_view text, Type type = Type::String, Counted* owner = nullptr) {
    Item item(type, 0, owner);
    item.first_.text = text.data();
    item.second_.integer = static_cast<int64_t>(text.size());
    return item;
  }
  // `value` outlives the run.
  static Item viewing(const Decimal& value, Type type);
  static Item ofMoment(const Moment& value, Type type);
  static Item ofDuration(const Duration& value, Type type);
  static Item ofName(QName name);
  static Item ofNode(Tree& tree, const search::Item& node) {
    Item item(Type::Node, 0, &tree);
    item.moveTo(node);
    return item;
  }
  // A Function, a Map or an Array.
  template <typename T>
  static Item of(const Ref<T>& object) {
    return Item(T::kType, 0, object.get());
  }

  Type type() const { return type_; }
  bool is(TypeSet types) const { return isIn(type_, types); }
  bool isNode() const { return type_ == Type::Node; }
  bool isAbsent() const { return type_ == Type::Absent; }
  // An integer that `integer` can give.
  bool isSmallInteger() const { return is(kIntegers) && !flag_; }
  bool isLargeDecimal() const { return is(kDecimals) && flag_; }
  uint32_t depth() const { return owner_ ? owner_->depth : 0; }

  bool boolean() const { return first_.integer != 0; }
  int64_t integer() const { return first_.integer; }
  Decimal decimal() const { return flag_ ? *first_.large : Decimal(first_.integer, short_); }
  // Of any numeric type.
  double number() const { return is(kDecimals) ? decimal().toDouble() : first_.number; }
  std::string_view text() const { return {first_.text, static_cast<size_t>(second_.integer)}; }
  Moment moment() const { return {first_.integer, word_, short_}; }
  Duration duration() const { return {first_.integer, Wide{second_.integer} * kNanosPerSecond + word_}; }
  const QName& name() const { return as<Box<QName>>().value; }
  search::Item node() const { return {first_.node, second_.attribute, static_cast<uint32_t>(word_), flag_}; }
  Tree& tree() const { return as<Tree>(); }
  template <typename T>
  T& as() const {
    return static_cast<T&>(*owner_.get());
  }

  // The same value, as a type that is held in the same way.
  Item withType(Type type) const {
    Item item = *this;
    item.type_ = type;
    return item;
  }
  // A string that is a part of this one's text, or of this node's document.
  Item withText(std::string_view part, Type type = Type::String) const { return viewing(part, type, owner_.get()); }
  Item withNode(const search::Item& node) const { return ofNode(tree(), node); }
  // Becomes another node of its tree, without touching the reference count.
  void moveTo(const search::Item& node) {
    first_.node = node.node;
    second_.attribute = node.attribute;
    word_ = static_cast<int32_t>(node.rank);
    flag_ = node.isNamespace;
  }

 private:
  friend class Sequence;

  Item(Type type, int64_t first, Counted* owner = nullptr) : type_(type), first_{first}, owner_(owner) {}

  union Field {
    int64_t integer;
    double number;
    const char* text;
    const Decimal* large;
    dom::Node* node;
    const dom::Attribute* attribute;
    const Item* items;
  };

  Type type_ = Type::Absent;
  bool flag_ = false;  // a large decimal; a namespace node
  int16_t short_ = 0;  // a scale; a time zone
  int32_t word_ = 0;   // nanoseconds; a node's rank
  Field first_{0};
  Field second_{0};
  Ref<Counted> owner_;
};

}  // namespace luxml::xpath3
