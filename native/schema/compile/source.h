#pragma once

#include "scan/input/options.h"
#include "schema/compile/tag.h"

namespace luxml::schema {

// Also checks the file against the rules for writing a schema.
void readSource(const scan::ExternalFile& given, SourceFile& file);

}  // namespace luxml::schema
