#pragma once

#include "scan/scanner.h"
#include "schema/compile/tag.h"

namespace luxml::schema {

// Also checks the file against the rules for writing a schema.
void readSource(const scan::ExternalFile& given, SourceFile& file, bool keepsDocumentation);

// Keeps the text in `file`, and calls `read` with a scanner that has just given the start tag of the root.
using RootReader = std::function<void(scan::Scanner&, const NameTable&)>;
void scanSource(const scan::ExternalFile& given, SourceFile& file, const RootReader& read);

// Reads the <schema> whose start tag the scanner has just given. `inherited` is declared around it.
void readSchemaElement(scan::Scanner& scanner, const NameTable& names, const Declarations& inherited, SourceFile& file,
                       bool keepsDocumentation);

}  // namespace luxml::schema
