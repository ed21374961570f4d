#include "base/tape.h"

#include "base/error.h"

namespace luxml {

void Tape::addLongText(std::string_view text) {
  if (text.size() > kLongestText) throw Error(ErrorCode::Limit, "a text is too long for a JavaScript string");
  if (!isAscii(text)) return addWideText(text);
  narrow_.append(text);
  add(static_cast<uint32_t>(text.size() * 2));
}

void Tape::addWideText(std::string_view text) {
  auto* start = reinterpret_cast<char16_t*>(wide_.reserve(text.size() * 2));
  const size_t length = toUtf16(text, start) - start;
  wide_.extend(length * 2);
  add(static_cast<uint32_t>(length * 2 + 1));
}

}  // namespace luxml
