// The input is a query of XPath 3.1. Besides surviving it, the engine must give the same result with and without its
// optimiser, wherever both give one.

#include "xpath3/xpath3.h"

#include "fuzz/require.h"
#include "read/load.h"
#include "xpath3/serialize/serialize.h"

namespace {

using namespace luxml;

// It has no files, collations or functions to give.
struct EmptyHost final : xpath3::Host {
  xpath3::Sequence answer(xpath3::Question /*question*/, const xpath3::Sequence* /*arguments*/,
                          size_t /*count*/) override {
    xpath3::fail("FOER0000", "there is no host");
  }
};

dom::Document& sample() {
  static const std::unique_ptr<dom::Document> document = [] {
    std::string text = "<?p q?><r xmlns:p='u' xml:lang='en'><!--c-->";
    for (const char* key : {"1", "2", "x", "1", " 2", "é"}) {
      text += std::string("<a k='") + key + "' n='0.5'>t<b k='2' p:k='x'><a><b k='" + key +
              "'/>3</a></b><![CDATA[d]]><p:c n='7'/></a>";
    }
    return dom::load([&] { return PaddedText(text + "</r>"); }, {});
  }();
  return *document;
}

std::optional<std::string> resultOf(const std::string& source, bool isOptimised, bool isCompatible) {
  try {
    xpath3::StaticContext context;
    context.namespaces.bind("p", "u");
    context.isOptimised = isOptimised;
    context.isCompatible = isCompatible;
    const std::shared_ptr<const xpath3::Query> query = xpath3::compile(source, std::move(context));
    EmptyHost host;
    xpath3::Run run(*query, host, {50, {0, 0, 60}});
    run.randomSeed = 1;
    xpath3::Sequence items;
    xpath3::execute(run, xpath3::Item::ofNode(*run.borrowTree(sample()), {&sample().top()}), {}, xpath3::addTo(items));
    xpath3::OutputParameters parameters;
    parameters.method = xpath3::Method::Adaptive;
    return xpath3::serialize(items, parameters, run);
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  // Each byte is a character of Latin-1, so that the query is valid UTF-8.
  std::string source;
  for (size_t i = 0; i < size; i++) appendCharacter(source, data[i]);
  const bool isCompatible = size % 8 == 0;
  const std::optional<std::string> optimised = resultOf(source, true, isCompatible);
  const std::optional<std::string> plain = optimised ? resultOf(source, false, isCompatible) : std::nullopt;
  require(!plain || plain == optimised, "the optimiser changed the result");
  return 0;
}
