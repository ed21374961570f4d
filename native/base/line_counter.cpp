#include "base/line_counter.h"

#include <algorithm>

#include "base/characters.h"
#include "base/unicode.h"

namespace luxml {
namespace {

// Sums in single bytes, which compilers turn into vector code.
template <typename Test>
size_t count(size_t from, size_t to, Test test) {
  constexpr size_t kRun = 240;
  size_t total = 0;
  for (size_t start = from; start < to; start += kRun) {
    uint8_t sum = 0;
    const size_t end = std::min(to, start + kRun);
    for (size_t i = start; i < end; i++) sum += test(i);
    total += sum;
  }
  return total;
}

}  // namespace

void LineCounter::advance(std::string_view text) {
  if (text.empty()) return;
  const char* bytes = text.data();
  const auto endsLine = [](char byte, bool afterReturn) {
    return static_cast<uint8_t>((byte == '\r') | ((byte == '\n') & !afterReturn));
  };
  const size_t lines = endsLine(bytes[0], afterReturn_) +
                       count(1, text.size(), [&](size_t i) { return endsLine(bytes[i], bytes[i - 1] == '\r'); });
  size_t lineStart = 0;
  if (lines > 0 || bytes[0] == '\n') {
    lineStart = text.rend() - std::find_if(text.rbegin(), text.rend(), isLineBreak);
    place_.column = 1;
  }
  place_.line += lines;
  place_.column += count(lineStart, text.size(), [&](size_t i) { return !isContinuation(bytes[i]); });
  place_.offset += text.size();
  afterReturn_ = text.back() == '\r';
}

}  // namespace luxml
