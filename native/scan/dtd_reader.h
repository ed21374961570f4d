#pragma once

#include <string_view>

#include "scan/dtd.h"
#include "scan/entities.h"

namespace luxml::scan {

// Reads what stands between "<!DOCTYPE" and its ">" into `dtd`, which `entities` already points to.
// Without `strict`, a malformed declaration is passed over.
void readDtd(std::string_view body, Dtd& dtd, const Options& options, Entities& entities, Reporter& reporter);

}  // namespace luxml::scan
