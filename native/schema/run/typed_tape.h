#pragma once

#include <unordered_map>

#include "base/tape.h"
#include "schema/types/simple_type.h"

namespace luxml::schema {

// A step is in the low bits of a word, above them its Scalar, then one flag, and then the number of its name. Name
// introduces the next number. Open's flag says that it may repeat, and Close's that it is nil. All but those two have a
// text.
enum class TypedStep : uint32_t { Open, Attribute, Value, Text, Close, Name };
constexpr uint32_t kTypedStepBits = 3;

// A valid document on its way to src/schema/typed-reader.ts.
class TypedTape {
 public:
  explicit TypedTape(Tape& tape) : tape_(tape) {}

  // Each name has to stay where it is.
  void open(std::string_view name, bool repeats) { add(TypedStep::Open, Scalar::String, repeats, numberOf(name)); }
  void attribute(std::string_view name, Scalar scalar, std::string_view value) {
    add(TypedStep::Attribute, scalar, false, numberOf(name));
    tape_.addText(value);
  }
  void value(Scalar scalar, std::string_view value) {
    add(TypedStep::Value, scalar, false, 0);
    tape_.addText(value);
  }
  void text(std::string_view text) {
    add(TypedStep::Text, Scalar::String, false, 0);
    tape_.addText(text);
  }
  void close(bool isNil) { add(TypedStep::Close, Scalar::String, isNil, 0); }

 private:
  void add(TypedStep step, Scalar scalar, bool flag, uint32_t name) {
    tape_.add(((name << 1 | static_cast<uint32_t>(flag)) << 2 | static_cast<uint32_t>(scalar)) << kTypedStepBits |
              static_cast<uint32_t>(step));
  }
  uint32_t numberOf(std::string_view name) {
    const auto [entry, isNew] = numbers_.try_emplace(name.data(), numbers_.size());
    if (isNew) {
      add(TypedStep::Name, Scalar::String, false, 0);
      tape_.addText(name);
    }
    return entry->second;
  }

  Tape& tape_;
  std::unordered_map<const char*, uint32_t> numbers_;
};

}  // namespace luxml::schema
