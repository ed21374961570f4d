#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"
#include "scan/input/options.h"
#include "scan/input/window.h"

namespace luxml::scan {

// Gives each error its position, and decides by the options whether it stops the scan.
class Reporter {
 public:
  Reporter(const Options& options, Window& window) : options_(options), window_(window) {}

  // Always stops.
  [[noreturn]] void fail(const char* at, std::string message, ErrorCode code = ErrorCode::Syntax);
  // Stops, unless `recover` is set: the caller must be able to go on.
  void fault(const char* at, std::string message);
  // As `fault`, in the words "found …, expected …".
  void expected(const char* at, std::string_view what);
  // Never stops.
  void note(const char* at, std::string message) {
    faults.push_back(located(at, std::move(message), ErrorCode::Syntax));
  }
  // A fault that only goes on a list.
  Error warning(const char* at, std::string message) { return located(at, std::move(message), ErrorCode::Syntax); }
  // Nothing unless `at` is in the document itself.
  std::optional<Place> placeInDocument(const char* at);
  // Faults in `text`, which outlives this and starts at `start` of its file, are shown there.
  void addFile(std::string location, std::string_view text, LineCounter start);
  void forgetFiles() { files_.clear(); }
  bool isInFile(const char* at) { return fileOf(at) != nullptr; }
  // Notes the characters before `end` that were replaced.
  void listReplacements(Offset end);

  std::vector<Error> faults;  // passed over, and not yet collected
  Offset tokenStart = 0;
  Offset seenEnd = 0;  // an excerpt shows no more, so that it does not depend on where a chunk ended
  // A fault in an entity's text is shown at the reference in the document that led there.
  Offset referenceStart = 0;
  const char* referenceInFile = nullptr;  // or at this one, if it is set

 private:
  struct File {
    std::string location;
    std::string_view text;
    LineCounter start;
    LineCounter cursor;
  };

  File* fileOf(const char* at);
  Error located(const char* at, std::string message, ErrorCode code);

  const Options& options_;
  Window& window_;
  std::map<const char*, File, std::less<>> files_;  // by the end of their text
};

// "found …, expected …", for the character at `at`.
std::string foundInstead(const char* at, std::string_view expected);

}  // namespace luxml::scan
