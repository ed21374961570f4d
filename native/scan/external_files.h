#pragma once

#include <unordered_map>

#include "scan/dtd.h"
#include "scan/input/options.h"
#include "scan/input/reporter.h"

namespace luxml::scan {

// The external DTDs and entities that the caller has given, checked and without their text declarations.
class ExternalFiles {
 public:
  ExternalFiles(const Options& options, Reporter& reporter) : options_(options), reporter_(reporter) {}

  // The same entity as if it had been declared with that text; null if it is not read. It is asked for once.
  const Entity* open(const Entity& declared, bool allowsXml11);
  void closeAll() {
    reporter_.forgetFiles();
    opened_.clear();
  }

 private:
  PaddedText checkedText(const ExternalFile& file);

  const Options& options_;
  Reporter& reporter_;
  std::unordered_map<const Entity*, std::optional<Entity>> opened_;
};

}  // namespace luxml::scan
