// The scanner's reading of documents that follow the first in one input, as in logs and bulk downloads.
// Each has its own DTD. All were decoded as the first, so one that would be misread by that is refused.
#include "base/unicode.h"
#include "scan/declaration.h"
#include "scan/dtd_reader.h"
#include "scan/scanner.h"

namespace luxml::scan {
namespace {

constexpr std::string_view kEncodingAdvice =
    "; read the documents apart, or name one encoding in the `encoding` option";

// The same for the usual spellings of one encoding. A declaration of UTF-16 on 8-bit text stands for UTF-8.
std::string encodingKey(std::string_view label) {
  std::string key;
  for (const char byte : label) {
    if (byte >= '0' && byte <= '9') key += byte;
    if ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') key += static_cast<char>(byte | 0x20);
  }
  if (key.empty() || startsWith(key, "utf") || startsWith(key, "ucs") || startsWith(key, "unicode")) return "utf";
  if (startsWith(key, "cp")) return "windows" + key.substr(2);
  return key == "latin1" ? "iso88591" : key;
}

}  // namespace

bool Scanner::goesByFirstEncoding() const { return !options_.isEncodingChosen && options_.encoding != kFromString; }

std::string Scanner::inputEncoding() const { return options_.encoding.empty() ? "UTF-8" : options_.encoding; }

void Scanner::startLaterDocument(std::string_view declaration) {
  useDtd(nullptr);
  entities_.standalone = entities_.isXml11 = false;
  std::string_view label = "UTF-8";
  for (const DeclarationField& field : readDeclarationFields(declaration)) {
    if (field.name == "standalone") entities_.standalone = field.value == "yes";
    if (field.name == "version") entities_.isXml11 = field.value == "1.1";
    if (field.name == "encoding") label = field.value;
  }
  const std::string key = encodingKey(label);
  const std::string inputKey = encodingKey(options_.encoding);
  const bool isSame = key == inputKey || (inputKey != "utf" && key == encodingKey(firstEncodingLabel_));
  otherEncoding_ = isSame || !goesByFirstEncoding() ? "" : shortened(label);
  // Text that is valid as Unicode is hardly ever in another encoding, whatever its label says.
  needsAscii_ = !otherEncoding_.empty() && inputKey != "utf";
  takesLongWay_ = options_.recover || options_.replacesInvalid || needsAscii_;
  asciiEnd_ = token_.end;
}

void Scanner::readLaterDoctype(std::string_view body) {
  // Most repeat the one before, whose external files can be far larger than the documents.
  if (!latestDtd_ || body != latestDoctype_) {
    entities_.closeFiles();
    return applyDoctype(body);
  }
  useDtd(latestDtd_);
  rootsBeforeDoctype_ = rootCount_;
}

void Scanner::applyDoctype(std::string_view body) {
  latestDtd_ = std::make_shared<Dtd>();
  latestDoctype_ = body;
  rootsBeforeDoctype_ = rootCount_;
  if (!firstDtd_) firstDtd_ = latestDtd_;
  useDtd(latestDtd_);
  readDtd(body, *dtd_, options_, entities_, reporter_);
}

void Scanner::useDtd(std::shared_ptr<Dtd> dtd) {
  if (dtd == dtd_) return;
  dtd_ = std::move(dtd);
  entities_.dtd = dtd_.get();
  if (rootCount_ == 0) return;
  // The facts of names point into the old DTD. Clearing all of them for each document would take quadratic time.
  if (learnedNames_) {
    for (const NameId name : *learnedNames_) facts_[name] = {};
  } else {
    facts_.clear();
  }
  learnedNames_.emplace();
}

std::string Scanner::describeOtherEncoding() const {
  return "this document is in " + otherEncoding_ + ", but the input began in " + inputEncoding() +
         std::string(kEncodingAdvice);
}

// ASCII reads the same in both encodings.
void Scanner::checkTokenIsAscii() {
  if (token_.end <= asciiEnd_) return;
  const char* start = window_.at(std::exchange(asciiEnd_, token_.end));
  const char* end = window_.at(token_.end);
  const char* found = std::find_if(start, end, [](char byte) { return (byte & 0x80) != 0; });
  if (found == end) return;
  needsAscii_ = false;
  if (!options_.recover) reporter_.fail(found, describeOtherEncoding(), ErrorCode::Encoding);
  reporter_.faults.emplace_back(reporter_.warning(found, describeOtherEncoding())).code = ErrorCode::Encoding;
}

// Such as the byte-order mark of a document in another encoding.
std::string Scanner::describeBytesAfterRoot() const {
  return "found bytes after the root element that may start a document in another encoding than " + inputEncoding() +
         "; read the documents apart";
}

void Scanner::checkEndOfBytes() {
  try {
    window_.checkEnd();
  } catch (Error& error) {
    if (error.code != ErrorCode::Encoding || !goesByFirstEncoding()) throw;
    if (rootCount_ > 0 && open_.empty() && lexicon_.skipSpace(at_) == end_) {
      error.message = describeBytesAfterRoot();
    } else if (!otherEncoding_.empty()) {
      error.message = describeOtherEncoding();
    }
    throw;
  }
}

}  // namespace luxml::scan
