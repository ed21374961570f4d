#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

#include "base/memory.h"
#include "base/unicode.h"

namespace luxml {

// A buffer that carries many values to JavaScript in one call: 32-bit words, and two strings to slice the texts from.
// ASCII texts have their own string, so that it stays one byte a character there. src/engine/tape.ts reads this.
class Tape {
 public:
  [[gnu::always_inline]] void add(uint32_t word) { std::memcpy(words_.extend(sizeof word), &word, sizeof word); }
  // For numbers that may pass 32 bits.
  void addLarge(uint64_t number) {
    add(static_cast<uint32_t>(number >> 32));
    add(static_cast<uint32_t>(number));
  }
  // Adds twice the text's length, plus one if it is in the wide string.
  [[gnu::always_inline]] void addText(std::string_view text) {
    if (text.size() > kShortText) return addLongText(text);
    if (copyText(text, narrow_.reserve(text.size()))) {
      narrow_.extend(text.size());
      add(static_cast<uint32_t>(text.size() * 2));
    } else {
      addWideText(text);
    }
  }
  void reserve(size_t bytes) {
    words_.reserve(bytes);
    narrow_.reserve(bytes);
  }
  // Makes room for a word whose value is not known yet.
  [[gnu::always_inline]] size_t addBlank() {
    add(0);
    return words_.size() - sizeof(uint32_t);
  }
  void fill(size_t blank, uint32_t word) { std::memcpy(words_.data() + blank, &word, sizeof word); }

  std::string_view words() const { return words_.view(); }
  std::string_view narrow() const { return narrow_.view(); }
  std::u16string_view wide() const { return {reinterpret_cast<const char16_t*>(wide_.data()), wide_.size() / 2}; }
  size_t size() const { return words_.size() + narrow_.size() + wide_.size(); }

 private:
  static constexpr size_t kLongestText = (size_t{1} << 31) - 1;
  static constexpr size_t kShortText = 128;
  void addLongText(std::string_view text);
  void addWideText(std::string_view text);

  Bytes words_;
  Bytes narrow_;
  Bytes wide_;
};

}  // namespace luxml
