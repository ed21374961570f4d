// The input is two bytes of options, then a document. No chunking may change its events, records or errors.
#include <random>

#include "fuzz/require.h"
#include "read/records.h"
#include "scan/event_reader.h"
#include "write/write.h"

namespace {

using namespace luxml;
using scan::TokenKind;

std::string describe(const Error& error) {
  const Place place = error.place.value_or(Place());
  return error.message + error.before + "^" + error.after + std::to_string(place.line) + ":" +
         std::to_string(place.column) + ":" + std::to_string(place.offset) + "\n";
}

// Feeds `text` in chunks of up to `most` bytes, and calls `read` until it says that the document has ended.
template <typename Read>
std::string drive(scan::Scanner& scanner, std::string_view text, size_t most, Read read) {
  std::minstd_rand random(text.size());
  std::string log;
  try {
    for (TokenKind kind = TokenKind::NeedInput; kind != TokenKind::End; kind = read(log)) {
      if (!scanner.needsInput()) continue;
      const size_t size = std::min(text.size(), most == SIZE_MAX ? most : 1 + random() % most);
      text.empty() ? scanner.finish() : scanner.feed(text.substr(0, size));
      text.remove_prefix(size);
    }
  } catch (const Error& error) {
    log += describe(error);
  }
  return log;
}

std::string tokensOf(std::string_view text, const scan::Options& options, size_t most) {
  NameTable names;
  scan::Scanner scanner(options, names);
  return drive(scanner, text, most, [&](std::string& log) {
    const TokenKind kind = scanner.next();
    if (kind == TokenKind::NeedInput) return kind;
    for (const Error& fault : std::exchange(scanner.faults(), {})) log += describe(fault);
    const scan::Token& token = scanner.token();
    const Place place = scanner.tokenPlace();
    for (const size_t number : {static_cast<size_t>(kind), token.start, token.end, place.line, place.column}) {
      log += std::to_string(number) + " ";
    }
    if (kind == TokenKind::Open || kind == TokenKind::Close) log += names[token.name].text();
    if (kind >= TokenKind::Text && kind <= TokenKind::Entity) log += token.text;
    for (size_t i = 0; kind == TokenKind::Open && i < token.attributes.size(); i++) {
      log.append(names[token.attributes[i].name].text()).append(token.attributes[i].value);
    }
    return kind;
  });
}

// What a tape holds depends on the batches, so this is run for the sanitizers alone.
void readEvents(std::string_view text, const scan::Options& options) {
  scan::EventReader reader(options, {~0U, true});
  drive(reader.scanner(), text, SIZE_MAX, [&](std::string&) {
    Tape tape;
    std::vector<Error> faults;
    return reader.read(tape, faults);
  });
}

std::string recordsOf(std::string_view text, const dom::LoadOptions& options, size_t most) {
  dom::RecordReader reader(options, {{std::vector<dom::NameTest>(2), true}});
  return drive(reader.scanner(), text, most, [&](std::string& log) {
    std::vector<std::shared_ptr<dom::Document>> records;
    Tape ancestors;
    const TokenKind kind = reader.read(records, ancestors);
    for (const auto& record : records) log += dom::write(*record, record->top(), {}).text.view();
    return kind;
  });
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size < 2) return 0;
  const auto has = [data](int bit) { return ((data[0] | data[1] << 8) >> bit & 1) != 0; };
  const std::string_view text(reinterpret_cast<const char*>(data) + 2, size - 2);
  dom::LoadOptions options;
  options.scan.strict = has(0);
  options.scan.recover = has(1);
  options.scan.rejectUnknownEntities = has(2) && has(3);
  options.scan.namespaces = has(4) ? scan::NamespaceRules::V11 : scan::NamespaceRules::V10;
  options.scan.maxEntityBytes = 1 << 14;
  options.scan.maxDepth = 24;
  options.tree.positions = has(5);
  // Each file that the document names holds the text after its last "|".
  const auto lastPart = std::string(text.substr(text.rfind('|') + 1));
  if (has(8))
    options.scan.resolveExternal = [&](const scan::ExternalRequest&) {
      return scan::ExternalFile{"file", lastPart, ""};
    };
  options.tree.comments = has(6);
  const size_t most = has(7) ? 1 : 16;
  require(recordsOf(text, options, most) == recordsOf(text, options, SIZE_MAX), "no chunking changes the records");

  options.scan.expandEntities = !(has(8) && has(9));
  if (has(10) && has(11)) options.scan.syntax = scan::Syntax{'[', ']', '/', ':', '%', '-', "'|", " ,"};
  require(tokensOf(text, options.scan, most) == tokensOf(text, options.scan, SIZE_MAX), "nor the tokens");
  readEvents(text, options.scan);
  return 0;
}
