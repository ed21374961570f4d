#pragma once

#include <functional>
#include <memory>

#include "dom/document.h"
#include "read/tree_builder.h"
#include "scan/input/options.h"

namespace luxml::dom {

// Both parsers give the same tree. The scanner reads what pugixml cannot, and produces every error message.
enum class Parser { Quicker, Scanner, Pugixml };

struct LoadOptions {
  scan::Options scan;
  TreeOptions tree;
  Parser parser = Parser::Quicker;
};

// Gives the input as UTF-8 with no byte-order mark. It is asked again if pugixml, which parses in place, gives up.
using ReadSource = std::function<PaddedText()>;

std::unique_ptr<Document> load(const ReadSource& read, const LoadOptions& options);

// Throws if an input of `size` bytes is too large for one tree.
void checkInputSize(uint64_t size, const scan::Options& options);

// Reads a regular file from `offset` on, straight into the memory that it is parsed in. Throws std::system_error.
PaddedText readFile(int descriptor, size_t offset, const scan::Options& options);

}  // namespace luxml::dom
