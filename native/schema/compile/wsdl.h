#pragma once

#include "schema/compile/source.h"

// WSDL 1.1 files, of which only the schemas and the imports are read.
namespace luxml::schema {

bool isWsdl(const scan::ExternalFile& given);

struct WsdlImport {
  std::string location;
  std::string uri;
};

// Keeps the text in `host`, and reads each schema in <types> into a file that `newFile` gives.
std::vector<WsdlImport> readWsdl(const scan::ExternalFile& given, SourceFile& host,
                                 const std::function<SourceFile&()>& newFile, bool keepsDocumentation);

}  // namespace luxml::schema
