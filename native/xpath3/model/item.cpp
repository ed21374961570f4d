#include "xpath3/model/item.h"

namespace luxml::xpath3 {

Item Item::viewing(const Decimal& value, Type type) {
  Item item(type, value.coefficient());
  item.short_ = static_cast<int16_t>(value.scale());
  item.flag_ = !value.isSmall();
  if (item.flag_) item.first_.large = &value;
  return item;
}

Item Item::ofDecimal(const Decimal& value, Type type) {
  if (value.isSmall()) return viewing(value, type);
  const auto box = make<Box<Decimal>>(value);
  box->charge(static_cast<uint64_t>(value.exponent() + value.scale()) / 2 + 32);
  Item item = viewing(box->value, type);
  item.owner_ = box;
  return item;
}

Item Item::ofText(std::string text, Type type) {
  const auto box = make<Box<std::string>>(std::move(text));
  box->charge(box->value.capacity());
  return viewing(box->value, type, box.get());
}

Item Item::ofMoment(const Moment& value, Type type) {
  Item item(type, value.seconds);
  item.word_ = value.nanos;
  item.short_ = value.zone;
  return item;
}

Item Item::ofDuration(const Duration& value, Type type) {
  Item item(type, value.months);
  item.second_.integer = static_cast<int64_t>(value.nanos / kNanosPerSecond);
  item.word_ = static_cast<int32_t>(value.nanos % kNanosPerSecond);
  return item;
}

Item Item::ofName(QName name) {
  const auto box = make<Box<QName>>(std::move(name));
  box->charge(box->value.uri.size() + box->value.local.size() + box->value.prefix.size());
  return {Type::QName, 0, box.get()};
}

}  // namespace luxml::xpath3
