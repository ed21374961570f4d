#pragma once

#include <cstddef>
#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "base/line_counter.h"

namespace luxml {

enum class ErrorCode { Syntax, Encoding, Limit, XPath, Edit, Disposed, Invalid, Schema, Argument };

// Every failure that reaches JavaScript. The binding adds the prefix ("XML parse error:") and the place.
struct Error : std::exception {
  Error(ErrorCode code, std::string message) : code(code), message(std::move(message)) {}
  const char* what() const noexcept override { return message.c_str(); }

  // Sets the place, and the excerpt from the text around `text[index]`.
  Error& at(Place where, std::string_view text, size_t index);
  // The same, where `text` is the whole input.
  Error& at(std::string_view text, size_t offset);

  ErrorCode code;
  std::string message;
  std::string file;  // if it is not the one that is being parsed
  std::optional<Place> place;
  std::string before;  // the excerpt, up to the caret
  std::string after;   // the excerpt, from the caret on
};

// Cuts a name or a value short enough for a message.
std::string shortened(std::string_view text);
// `shortened`, in double quotes.
std::string quoted(std::string_view text);

}  // namespace luxml
