#include "base/error.h"

#include "base/characters.h"
#include "base/unicode.h"

namespace luxml {
namespace {

constexpr size_t kExcerptSide = 40;

}  // namespace

Error& Error::at(Place where, std::string_view text, size_t index) {
  place = where;
  index = std::min(index, text.size());
  size_t start = index;
  while (start > 0 && !isLineBreak(text[start - 1]) && index - start < kExcerptSide) start--;
  while (start < index && isContinuation(text[start])) start++;
  size_t end = index;
  while (end < text.size() && !isLineBreak(text[end]) && end - index < kExcerptSide) end++;
  while (end > index && end < text.size() && isContinuation(text[end])) end--;
  before = text.substr(start, index - start);
  after = text.substr(index, end - index);
  return *this;
}

Error& Error::at(std::string_view text, size_t offset) {
  LineCounter counter;
  counter.advance(text.substr(0, offset));
  return at(counter.place(), text, offset);
}

std::string shortened(std::string_view text) {
  size_t size = 60;
  if (text.size() <= size) return std::string(text);
  while (size > 0 && isContinuation(text[size])) size--;
  return std::string(text.substr(0, size)) + "…";
}

std::string quoted(std::string_view text) { return '"' + shortened(text) + '"'; }

}  // namespace luxml
