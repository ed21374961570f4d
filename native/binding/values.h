#pragma once

#include <node_api.h>

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "base/error.h"
#include "base/memory.h"

// Values to and from JavaScript. These call N-API directly: node-addon-api's wrappers abort the process when a call
// fails because a worker is being terminated.
namespace luxml::binding {

// JavaScript already has an exception, or can run no more.
struct Interrupted {};

[[noreturn]] void throwStatus(napi_status status);
inline void check(napi_status status) {
  if (status != napi_ok) throwStatus(status);
}

// A JavaScript value that is being read.
class Value {
 public:
  Value(napi_env env, napi_value value) : env_(env), value_(value) {}
  napi_value get() const { return value_; }
  napi_env env() const { return env_; }

  napi_valuetype type() const;
  bool isDefined() const { return type() != napi_undefined; }
  uint32_t toUint32() const {
    uint32_t number = 0;
    check(napi_get_value_uint32(env_, value_, &number));
    return number;
  }
  double toDouble() const;
  // Infinity is the largest size.
  uint64_t toSize() const;
  bool toBool() const;
  // As UTF-8, in which a lone surrogate is kept: see toUtf8.
  std::string toString() const;
  PaddedText toText() const;
  // The same for a list of strings, cut between characters. Each is converted while it is in the cache.
  PaddedText joinToText() const;
  std::u16string_view toUtf16(Block& storage) const;

  bool isArray() const;
  uint32_t length() const;
  Value at(uint32_t index) const;
  Value operator[](const char* key) const;
  // Nothing if the property is undefined.
  std::optional<Value> find(const char* key) const;

 private:
  napi_env env_;
  napi_value value_;
};

// The values that are made while it lives go with it.
class HandleScope {
 public:
  explicit HandleScope(napi_env env) : env_(env) { check(napi_open_handle_scope(env, &scope_)); }
  HandleScope(const HandleScope&) = delete;
  HandleScope& operator=(const HandleScope&) = delete;
  ~HandleScope() { napi_close_handle_scope(env_, scope_); }

 private:
  napi_env env_;
  napi_handle_scope scope_ = nullptr;
};

// A name or another short argument, read without allocating.
class ShortString {
 public:
  ShortString(napi_env env, napi_value value);
  ShortString(const ShortString&) = delete;
  ShortString& operator=(const ShortString&) = delete;
  operator std::string_view() const { return text_; }  // NOLINT(google-explicit-constructor)

 private:
  static constexpr size_t kUnits = 96;
  char bytes_[3 * kUnits];
  std::string longer_;
  std::string_view text_;
};

napi_value makeNumber(napi_env env, double number);
napi_value makeUint32(napi_env env, uint32_t number);
napi_value makeBool(napi_env env, bool value);
napi_value makeUndefined(napi_env env);
// `advice` ends the message if the text is too long for a string.
napi_value makeString(napi_env env, std::string_view text, std::string_view advice = "");
napi_value makeArray(napi_env env, std::initializer_list<napi_value> items);
napi_value makeLatin1(napi_env env, std::string_view text, std::string_view advice);
napi_value makeUtf16(napi_env env, std::u16string_view text, std::string_view advice);

template <typename Items, typename Make>
napi_value makeArray(napi_env env, const Items& items, Make make) {
  napi_value array = nullptr;
  check(napi_create_array(env, &array));
  uint32_t index = 0;
  for (const auto& item : items) check(napi_set_element(env, array, index++, make(item)));
  return array;
}

napi_value callFunction(napi_env env, napi_value function, std::initializer_list<napi_value> arguments);

}  // namespace luxml::binding
