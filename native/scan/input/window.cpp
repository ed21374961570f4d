#include "scan/input/window.h"

#include <algorithm>
#include <cstring>

#include "base/unicode.h"
#include "scan/input/byte_check.h"

namespace luxml::scan {
namespace {

constexpr size_t kKeptForExcerpts = 64;

}  // namespace

void Window::assign(PaddedText& whole) {
  isWhole_ = finished_ = true;
  if (replacer && acceptedSize(whole.view(), true) < whole.size()) {
    PaddedText mended;
    replacer->append(whole.view(), true, mended, 0);
    whole = std::move(mended);
  }
  const size_t size = acceptedSize(whole.view(), options_.strict);
  text_ = whole.view().substr(0, size);
  if (size == whole.size()) return;
  stopAt(whole.view().substr(size), true);
  whole.data()[size] = '\0';
}

void Window::feed(std::string_view chunk, Offset keepFrom) {
  if (inPadding_) return stopAt(chunk, false);
  forget(keepFrom);
  if (replacer) {
    replacer->append(chunk, false, buffer_, endOffset());
    text_ = buffer_.view();
    return;
  }
  const size_t checked = buffer_.size();
  buffer_.append(std::exchange(carry_, {}));
  buffer_.append(chunk);
  const std::string_view added = buffer_.view().substr(checked);
  const size_t size = acceptedSize(added, options_.strict);
  if (size < added.size()) stopAt(added.substr(size), false);
  buffer_.resize(checked + size);
  text_ = buffer_.view();
}

void Window::finish() {
  finished_ = true;
  if (!carry_.empty()) refusal_ = refusalOf(carry_);
  if (!replacer) return;
  replacer->append({}, true, buffer_, endOffset());
  text_ = buffer_.view();
}

void Window::forget(Offset keepFrom) {
  const size_t passed = keepFrom - start_.place().offset;
  // Moving a long token down for each small chunk would be quadratic.
  if (passed <= kKeptForExcerpts || passed < buffer_.size() / 2) return;
  const size_t dropped = passed - kKeptForExcerpts;
  start_.advance(text_.substr(0, dropped));
  if (floor_.place().offset < start_.place().offset) floor_ = start_;
  std::memmove(buffer_.data(), buffer_.data() + dropped, buffer_.size() - dropped);
  buffer_.resize(buffer_.size() - dropped);
  text_ = buffer_.view();
}

void Window::stopAt(std::string_view rest, bool isLast) {
  inPadding_ = inPadding_ || (rest[0] == '\0' && !options_.strict);
  if (inPadding_) {
    if (rest.find_first_not_of(kPaddingCharacters) != std::string_view::npos) refusal_ = refusalOf({kNoText, 1});
  } else if (!isLast && isCutCharacter(rest)) {
    carry_ = rest;
  } else {
    refusal_ = refusalOf(rest);
  }
}

Error Window::refusalOf(std::string_view rest) const {
  if (rest[0] == '\0') {
    return {ErrorCode::Syntax, "found a NUL, which XML forbids; if this is UTF-16, name it in the `encoding` option"};
  }
  if (acceptedSizeScalar(rest.substr(0, 4), false) > 0) {
    const char* at = rest.data();
    return {ErrorCode::Syntax, "found " + codePointName(readCharacter(at)) + ", which XML forbids; remove it"};
  }
  const bool mayHaveAnother = options_.encoding != kFromString;
  return {ErrorCode::Encoding,
          "found " + describeInvalid(rest[0], options_.encoding) +
              (mayHaveAnother ? "; if the input has another encoding, name it in the `encoding` option" : "")};
}

void Window::checkEnd() {
  if (refusal_) throw Error(locate(*refusal_, endOffset(), endOffset(), endOffset()));
}

Place Window::placeOf(Offset offset, Offset floor) {
  const auto advance = [this](LineCounter& counter, Offset to) {
    const Offset from = counter.place().offset;
    if (to > from) counter.advance({at(from), static_cast<size_t>(to - from)});
  };
  advance(floor_, std::min(floor, offset));
  const Offset cursor = cursor_.place().offset;
  if (cursor > offset || cursor < floor_.place().offset) cursor_ = floor_.place().offset <= offset ? floor_ : start_;
  advance(cursor_, offset);
  return cursor_.place();
}

Error& Window::locate(Error& error, Offset offset, Offset floor, Offset seenEnd) {
  const size_t index = offset - start_.place().offset;
  const size_t character = index < text_.size() ? sequenceSize(text_[index]) : 0;
  const size_t size = isWhole_ ? text_.size() : std::max(seenEnd, offset + character) - start_.place().offset;
  return error.at(placeOf(offset, floor), text_.substr(0, size), index);
}

}  // namespace luxml::scan
