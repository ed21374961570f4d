#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"
#include "base/memory.h"
#include "base/unicode.h"

// A binary serialisation of numbers and texts that only this module reads. Both classes have `fields`, so that one
// function can list the fields of a struct for both writing and reading.
namespace luxml::binding {

// Each binds every member, so that a new one fails to compile until it is listed here.
constexpr auto kPlaceFields = [](auto& stream, auto& place) {
  auto& [line, column, offset] = place;
  stream.fields(line, column, offset);
};
constexpr auto kErrorFields = [](auto& stream, auto& error) {
  auto& [code, message, file, place, before, after] = error;
  stream.fields(code, message, file, place, before, after);
};

// Names the members that a packing function has bound and leaves out on purpose.
template <typename... Fields>
void notPacked(const Fields&... /*fields*/) {}

// Holds the piece that is being written or read. It is static so that a document can be packed when memory is full.
inline std::array<char, size_t{256} << 10> pieceBuffer;

class Packer {
 public:
  // The bytes leave in pieces, since there may be no room here for all of them. No number or text spans two pieces.
  explicit Packer(std::function<void(std::string_view)> take) : take_(std::move(take)) {}

  // Seven bits a byte, the lowest first.
  [[gnu::always_inline]] void number(uint64_t value) {
    if (end_ - at_ < kLongestNumber) flush();
    for (; value > 0x7F; value >>= 7) *at_++ = static_cast<char>(value | 0x80);
    *at_++ = static_cast<char>(value);
  }

  [[gnu::always_inline]] void text(std::string_view text) {
    number(text.size());
    if (text.size() > static_cast<size_t>(end_ - at_)) {
      flush();
      return take_(text);
    }
    copyText(text, at_);
    at_ += text.size();
  }

  template <typename... Fields>
  void fields(const Fields&... values) {
    (field(values), ...);
  }

  void flush() {
    const char* end = std::exchange(at_, pieceBuffer.data());
    if (end > at_) take_({at_, static_cast<size_t>(end - at_)});
  }

 private:
  static constexpr ptrdiff_t kLongestNumber = 10;

  template <typename Number>
  void field(const Number& value) {
    number(static_cast<uint64_t>(value));
  }
  void field(const std::string& value) { text(value); }
  template <typename Item>
  void field(const std::vector<Item>& items) {
    number(items.size());
    for (const Item& item : items) field(item);
  }
  void field(const PaddedText& value) { text(value.view()); }
  template <typename Item>
  void field(const std::optional<Item>& item) {
    number(item.has_value());
    if (item) field(*item);
  }
  void field(const Place& place) { kPlaceFields(*this, place); }
  void field(const Error& error) { kErrorFields(*this, error); }

  std::function<void(std::string_view)> take_;
  char* at_ = pieceBuffer.data();
  char* end_ = at_ + pieceBuffer.size();
};

class Unpacker {
 public:
  // `nextPiece` gives the Packer's pieces in turn.
  explicit Unpacker(std::function<std::string_view()> nextPiece) : nextPiece_(std::move(nextPiece)) {}

  uint64_t number() {
    if (at_ == end_) refill();
    uint64_t value = 0;
    for (int shift = 0;; shift += 7) {
      const auto byte = static_cast<uint8_t>(*at_++);
      value |= uint64_t{byte & 0x7FU} << shift;
      if (byte <= 0x7F) return value;
    }
  }

  // Valid until the next read.
  std::string_view text() {
    const auto size = static_cast<size_t>(number());
    if (size > 0 && at_ == end_) refill();
    return {std::exchange(at_, at_ + size), size};
  }

  template <typename... Fields>
  void fields(Fields&... values) {
    (field(values), ...);
  }

 private:
  void refill() {
    const std::string_view piece = nextPiece_();
    at_ = piece.data();
    end_ = at_ + piece.size();
  }

  template <typename Number>
  void field(Number& value) {
    value = static_cast<Number>(number());
  }
  void field(std::string& value) { value = text(); }
  template <typename Item>
  void field(std::vector<Item>& items) {
    for (uint64_t count = number(); count > 0; count--) {
      Item item{};
      field(item);
      items.push_back(std::move(item));
    }
  }
  void field(PaddedText& value) { value = PaddedText(text()); }
  template <typename Item>
  void field(std::optional<Item>& item) {
    if (number()) field(item.emplace());
  }
  void field(Place& place) { kPlaceFields(*this, place); }
  void field(std::vector<Error>& errors) {
    for (uint64_t count = number(); count > 0; count--) kErrorFields(*this, errors.emplace_back(ErrorCode::Syntax, ""));
  }

  std::function<std::string_view()> nextPiece_;
  const char* at_ = nullptr;
  const char* end_ = nullptr;
};

}  // namespace luxml::binding
