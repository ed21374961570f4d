#pragma once

#include <unordered_map>

#include "xpath3/model/dynamic_context.h"
#include "xpath3/serialize/parameters.h"

namespace luxml::xpath3 {

// The text that is being written. It applies the character map, the normal form, and the escapes of each place.
class Output {
 public:
  // Markup has no escapes, and Plain has only the character map.
  enum class Place : uint8_t { Markup, Plain, Text, Attribute, HtmlAttribute, CData, JsonString };

  Output(const OutputParameters& parameters, DynamicContext& context);

  // For ASCII that needs no check.
  void put(std::string_view text);
  void write(std::string_view text, Place place);
  void startLine(size_t depth);

  const OutputParameters& parameters;
  DynamicContext& context;
  std::string text;

 private:
  void writeUnmapped(std::string_view run, Place place);
  // "" if the character stands for itself.
  std::string escapeOf(char32_t character, char next, Place place);
  bool canEncode(char32_t character);

  bool isUnicode_;
  std::unordered_map<char32_t, bool> encodable_;
};

}  // namespace luxml::xpath3
