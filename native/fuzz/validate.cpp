// An input is a schema, "|||" and an instance.
#include "schema/validate.h"

#include "fuzz/require.h"
#include "read/load.h"
#include "scan/input/byte_check.h"
#include "schema/compile/compiler.h"
#include "write/canonical.h"

namespace {

using namespace luxml;

constexpr uint64_t kMostFaults = 20;

schema::Request requestFor(schema::Reading reading) { return {kMostFaults, reading, {}, nullptr}; }

std::string logOf(const std::vector<schema::Fault>& faults) {
  std::string log;
  for (const schema::Fault& fault : faults)
    log += fault.path + " " + std::to_string(fault.place ? fault.place->offset : 0) + "\n";
  for (const schema::Fault& fault : faults) {
    require(scan::acceptedSizeScalar(fault.message, false) == fault.message.size(), "a message is valid UTF-8");
  }
  return log;
}

void check(const std::shared_ptr<const schema::Schema>& compiled, std::string_view text) {
  dom::LoadOptions options;
  options.scan.strict = options.tree.keepsAllSpace = options.tree.positions = true;
  options.scan.maxEntityBytes = 1 << 14;
  PaddedText source(text);
  schema::StreamValidator whole(compiled, options.scan,
                                requestFor(text.size() % 2 ? schema::Reading::Typed : schema::Reading::Exact));
  whole.validate(source);
  const std::string expected = logOf(whole.faults());

  schema::StreamValidator pieces(compiled, options.scan, requestFor(schema::Reading::None));
  for (size_t at = 0; at < text.size(); at += 7) pieces.feed(text.substr(at, 7));
  pieces.finish();
  require(logOf(pieces.faults()) == expected, "no chunking changes the faults");

  const auto document = dom::load([&] { return PaddedText(text); }, options);
  Tape tape;
  require(logOf(schema::validateTree(*compiled, *document, document->top(), requestFor(schema::Reading::Exact),
                                     tape)) == expected,
          "the tree and the stream agree");

  dom::CanonicalOptions method;
  method.method = static_cast<dom::CanonicalMethod>(text.size() % 3);
  const Bytes form = dom::canonicalForm(*document, document->top(), method);
  const auto again = dom::load([&] { return PaddedText(form.view()); }, options);
  require(dom::canonicalForm(*again, again->top(), method).view() == form.view(), "a canonical form is its own");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  const size_t cut = text.find("|||");
  if (cut == std::string_view::npos) return 0;
  try {
    const auto none = [](const schema::FileRequest&) { return std::nullopt; };
    check(schema::compile({{"main", std::string(text.substr(0, cut)), ""}}, none), text.substr(cut + 3));
  } catch (const Error& error) {
    require(scan::acceptedSizeScalar(error.message, false) == error.message.size(), "a message is valid UTF-8");
  }
  return 0;
}
