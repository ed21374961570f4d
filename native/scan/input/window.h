#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/error.h"
#include "base/line_counter.h"
#include "base/memory.h"
#include "scan/input/options.h"
#include "scan/input/replacer.h"

namespace luxml::scan {

// The part of the input that is in memory. It holds only checked characters, and a NUL follows them.
// A byte that fails the check ends the text; its error is raised once the scanner gets there, so that the
// first fault is the one reported however the input is cut.
class Window {
 public:
  explicit Window(const Options& options) : options_(options) {
    if (options.replacesInvalid) replacer.emplace(options);
  }

  // Borrows the whole input. A refused byte is overwritten with a NUL, or else replaced.
  void assign(PaddedText& whole);
  // Adds a chunk, and may forget what is before `keepFrom`.
  void feed(std::string_view chunk, Offset keepFrom);
  void finish();

  bool isWhole() const { return isWhole_; }
  bool expectsMore() const { return !finished_ && !refusal_; }
  // Throws if the text ended at a refused byte.
  void checkEnd();

  const char* end() const { return text_.data() + text_.size(); }
  Offset endOffset() const { return start_.place().offset + text_.size(); }
  const char* at(Offset offset) const { return text_.data() + (offset - start_.place().offset); }
  Offset offsetOf(const char* at) const { return start_.place().offset + (at - text_.data()); }
  bool holds(const char* at) const { return !std::less()(at, text_.data()) && !std::less()(end(), at); }

  // Cheap when `floor` never goes back; no later call asks for a place before it.
  Place placeOf(Offset offset, Offset floor);
  // The excerpt ends at `seenEnd`, unless the whole input is here.
  Error& locate(Error& error, Offset offset, Offset floor, Offset seenEnd);

  std::optional<Replacer> replacer;  // with it, no byte is refused

 private:
  void forget(Offset keepFrom);
  // Judges the bytes at which the check stopped.
  void stopAt(std::string_view rest, bool isLast);
  Error refusalOf(std::string_view rest) const;

  const Options& options_;
  static constexpr char kNoText[kPadding] = {};
  PaddedText buffer_;
  std::string_view text_ = kNoText;
  std::string carry_;  // the start of a character that the last chunk cut
  LineCounter start_;
  LineCounter floor_;
  LineCounter cursor_;
  std::optional<Error> refusal_;
  bool inPadding_ = false;
  bool finished_ = false;
  bool isWhole_ = false;
};

}  // namespace luxml::scan
