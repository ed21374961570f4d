#include "binding/values.h"

#include "base/unicode.h"

namespace luxml::binding {
namespace {

constexpr size_t kLongestString = (size_t{1} << 29) - 24;

void checkStringLength(size_t length, std::string_view advice) {
  if (length <= kLongestString) return;
  throw Error(ErrorCode::Limit, "the text is too long for a JavaScript string" + std::string(advice));
}

}  // namespace

napi_value makeLatin1(napi_env env, std::string_view text, std::string_view advice) {
  checkStringLength(text.size(), advice);
  napi_value string = nullptr;
  check(napi_create_string_latin1(env, text.empty() ? "" : text.data(), text.size(), &string));
  return string;
}

napi_value makeUtf16(napi_env env, std::u16string_view text, std::string_view advice) {
  checkStringLength(text.size(), advice);
  napi_value string = nullptr;
  check(napi_create_string_utf16(env, text.empty() ? u"" : text.data(), text.size(), &string));
  return string;
}

void throwStatus(napi_status status) {
  if (status == napi_pending_exception || status == napi_generic_failure) throw Interrupted{};
  throw Error(ErrorCode::Argument,
              "luxml's addon was given a wrong value (N-API status " + std::to_string(status) + ")");
}

napi_valuetype Value::type() const {
  napi_valuetype type = napi_undefined;
  check(napi_typeof(env_, value_, &type));
  return type;
}

double Value::toDouble() const {
  double number = 0;
  check(napi_get_value_double(env_, value_, &number));
  return number;
}

uint64_t Value::toSize() const {
  const double number = toDouble();
  return number >= 0 && number < 1e18 ? static_cast<uint64_t>(number) : UINT64_MAX;
}

bool Value::toBool() const {
  bool value = false;
  check(napi_get_value_bool(env_, value_, &value));
  return value;
}

std::u16string_view Value::toUtf16(Block& storage) const {
  size_t length = 0;
  check(napi_get_value_string_utf16(env_, value_, nullptr, 0, &length));
  if (storage.capacity() <= length * sizeof(char16_t) + 1) storage = Block((length + 1) * sizeof(char16_t));
  auto* units = reinterpret_cast<char16_t*>(storage.data());
  check(napi_get_value_string_utf16(env_, value_, units, length + 1, &length));
  return {units, length};
}

PaddedText Value::toText() const {
  Block storage;
  const std::u16string_view units = toUtf16(storage);
  PaddedText text;
  char* start = text.reserve(utf8Size(units));
  text.resize(toUtf8(units, start) - start);
  return text;
}

PaddedText Value::joinToText() const {
  Block storage;
  PaddedText text;
  for (uint32_t i = 0, count = length(); i < count; i++) {
    const std::u16string_view units = at(i).toUtf16(storage);
    // Enough for most texts. Room that is never touched costs nothing.
    if (i == 0) text.reserve(units.size() * (count + count / 4 + 3));
    const char* end = toUtf8(units, text.reserve(3 * units.size()));
    text.resize(end - text.data());
  }
  return text;
}

std::string Value::toString() const { return std::string(ShortString(env_, value_)); }

bool Value::isArray() const {
  bool isArray = false;
  check(napi_is_array(env_, value_, &isArray));
  return isArray;
}

uint32_t Value::length() const {
  uint32_t length = 0;
  check(napi_get_array_length(env_, value_, &length));
  return length;
}

Value Value::at(uint32_t index) const {
  napi_value item = nullptr;
  check(napi_get_element(env_, value_, index, &item));
  return {env_, item};
}

Value Value::operator[](const char* key) const {
  napi_value property = nullptr;
  check(napi_get_named_property(env_, value_, key, &property));
  return {env_, property};
}

std::optional<Value> Value::find(const char* key) const {
  const Value property = (*this)[key];
  return property.isDefined() ? std::optional(property) : std::nullopt;
}

ShortString::ShortString(napi_env env, napi_value value) {
  char16_t units[kUnits];
  size_t length = 0;
  check(napi_get_value_string_utf16(env, value, units, kUnits, &length));
  if (length + 1 < kUnits) {
    text_ = {bytes_, static_cast<size_t>(toUtf8({units, length}, bytes_) - bytes_)};
  } else {
    text_ = longer_ = Value(env, value).toText().view();
  }
}

napi_value makeNumber(napi_env env, double number) {
  napi_value value = nullptr;
  check(napi_create_double(env, number, &value));
  return value;
}

napi_value makeUint32(napi_env env, uint32_t number) {
  napi_value value = nullptr;
  check(napi_create_uint32(env, number, &value));
  return value;
}

napi_value makeBool(napi_env env, bool value) {
  napi_value boolean = nullptr;
  check(napi_get_boolean(env, value, &boolean));
  return boolean;
}

napi_value makeUndefined(napi_env env) {
  napi_value value = nullptr;
  check(napi_get_undefined(env, &value));
  return value;
}

// V8's own decoder of UTF-8 is several times slower than making the string from Latin-1 or UTF-16.
napi_value makeString(napi_env env, std::string_view text, std::string_view advice) {
  if (isAscii(text)) return makeLatin1(env, text, advice);
  checkStringLength(text.size() / 3, advice);
  char16_t few[256];
  const Block many = text.size() > std::size(few) ? Block(uint64_t{text.size()} * sizeof(char16_t)) : Block();
  char16_t* units = many.data() ? reinterpret_cast<char16_t*>(many.data()) : few;
  return makeUtf16(env, {units, static_cast<size_t>(toUtf16(text, units) - units)}, advice);
}

napi_value makeArray(napi_env env, std::initializer_list<napi_value> items) {
  return makeArray(env, items, [](napi_value item) { return item; });
}

napi_value callFunction(napi_env env, napi_value function, std::initializer_list<napi_value> arguments) {
  napi_value result = nullptr;
  check(napi_call_function(env, makeUndefined(env), function, arguments.size(), arguments.begin(), &result));
  return result;
}

}  // namespace luxml::binding
