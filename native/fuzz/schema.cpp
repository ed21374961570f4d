// An input is a schema. Each file that it names holds what follows the first "|||".
#include "fuzz/require.h"
#include "scan/input/byte_check.h"
#include "schema/compile/compiler.h"
#include "schema/description.h"
#include "schema/typescript.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace luxml;
  const std::string text(reinterpret_cast<const char*>(data), size);
  const size_t cut = text.find("|||");
  const auto other = [&](const schema::FileRequest&) {
    return cut == std::string::npos ? std::nullopt
                                    : std::optional(scan::ExternalFile{"other", text.substr(cut + 3), ""});
  };
  try {
    const auto compiled = schema::compile({{"main", text.substr(0, cut), ""}}, other, true);
    const std::string types = schema::toTypeScript(*compiled) + schema::describeAsJson(*compiled);
    require(scan::acceptedSizeScalar(types, false) == types.size(), "the types are valid UTF-8");
  } catch (const Error& error) {
    require(scan::acceptedSizeScalar(error.message, false) == error.message.size(), "a message is valid UTF-8");
    require(error.place || error.code == ErrorCode::Limit, "a fault has a place");
  }
  return 0;
}
