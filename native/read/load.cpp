#include "read/load.h"

#include "base/platform.h"
#include "dom/gaps.h"
#include "read/pugixml_parser.h"

namespace luxml::dom {
namespace {

using scan::TokenKind;

bool suitsPugixml(const LoadOptions& options) {
  const TreeOptions& tree = options.tree;
  return !options.scan.strict && !options.scan.recover && !options.scan.replacesInvalid && !options.scan.fragment &&
         !tree.keepsAllSpace && tree.comments && tree.processingInstructions && !tree.preserve && !tree.positions;
}

// The scanner is the quicker on plain tags and text, and pugixml on CDATA, comments and references in attributes. So if
// this many tokens that are not plain come this early, and most of the input is still ahead, pugixml starts again.
constexpr size_t kManyTokens = 256;
constexpr size_t kEarlyBytes = size_t{32} << 10;

// Small documents tend to come in runs with the same names, and making a table is a large part of their cost.
constexpr size_t kSmallBytes = size_t{32} << 10;
constexpr size_t kMostSharedNameBytes = size_t{8} << 10;
NameTable& recentNames() { return platform::ofThisThread<NameTable>(); }

// Null if pugixml began and gave up, which leaves the source spoilt.
std::unique_ptr<Document> parse(PaddedText source, const LoadOptions& options, Parser parser) {
  checkInputSize(source.size(), options.scan);
  auto document = std::make_unique<Document>(options.tree.preserve || options.tree.positions);
  document->traits.allowsAnyColon = options.scan.namespaces == scan::NamespaceRules::None;
  document->heap.arena.expect(std::min<size_t>(source.size() * (source.size() < 4096 ? 5 : 2) + 256, 2 << 20));
  const bool isSmall = source.size() < kSmallBytes && parser != Parser::Pugixml;
  if (isSmall) document->names = recentNames();
  scan::Scanner scanner(options.scan, document->names);
  scanner.assign(source);
  TreeBuilder builder(scanner, document->names, options.tree);
  builder.start(*document);

  const bool isWhole = scanner.rest().size() == source.size();
  const bool mayUsePugixml = isWhole && suitsPugixml(options) && canUsePugixml();
  if (mayUsePugixml && parser == Parser::Pugixml) {
    while (!scanner.reachStartTag()) builder.add(scanner.next());
    document->dtd = scanner.dtd();
    if (pugixmlCanParse(scanner.rest(), document->dtd.get())) {
      document->source = std::move(source);
      return parseWithPugixml(*document, scanner.offset(), options.scan.maxDepth) ? std::move(document) : nullptr;
    }
  }

  size_t tokensLeft = mayUsePugixml && parser == Parser::Quicker ? kManyTokens : SIZE_MAX;
  for (TokenKind kind = scanner.next(); kind != TokenKind::End; kind = scanner.next()) {
    builder.add(kind);
    builder.addPlainRun();
    if (--tokensLeft == 0 && scanner.offset() < std::min(kEarlyBytes, source.size() / 8))
      return parse(std::move(source), options, Parser::Pugixml);
  }
  builder.finish(scanner.offset());
  document->dtd = scanner.dtd();
  if (isSmall) recentNames() = document->names.footprint() < kMostSharedNameBytes ? document->names : NameTable();
  document->faults = std::move(scanner.faults());
  if (document->hasSpans()) document->source = std::move(source);
  if (options.tree.preserve) findGaps(*document);
  return document;
}

}  // namespace

std::unique_ptr<Document> load(const ReadSource& read, const LoadOptions& options) {
  std::unique_ptr<Document> document = parse(read(), options, options.parser);
  return document ? std::move(document) : parse(read(), options, Parser::Scanner);
}

void checkInputSize(uint64_t size, const scan::Options& options) {
  if (size <= options.maxBytes) return;
  throw Error(ErrorCode::Limit, "the input is larger than " + std::to_string(options.maxBytes) +
                                    " bytes; raise limits.maxBytes, or read it with `records`");
}

PaddedText readFile(int descriptor, size_t offset, const scan::Options& options) {
  const uint64_t expected = std::max<uint64_t>(platform::fileSize(descriptor), offset) - offset;
  checkInputSize(expected, options);
  PaddedText text;
  // The extra byte lets the read that finds the end have room. A file may also have grown.
  for (uint64_t room = expected + 1;;) {
    const size_t count =
        platform::readAt(descriptor, text.reserve(room), std::min<uint64_t>(room, 1 << 30), offset + text.size());
    text.resize(text.size() + count);
    if (count == 0) return text;
    checkInputSize(text.size(), options);
    room = count < room ? room - count : size_t{1} << 20;
  }
}

}  // namespace luxml::dom
