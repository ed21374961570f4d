#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/names.h"
#include "scan/input/options.h"
#include "scan/input/reporter.h"
#include "scan/token.h"

namespace luxml::scan {

// What is wrong with binding `prefix` ("" for the default) to `uri`; empty if nothing is.
std::string bindingFault(std::string_view prefix, std::string_view uri, NamespaceRules rules);

// The constraints of Namespaces in XML, for `strict`.
class NamespaceCheck {
 public:
  NamespaceCheck(NamespaceRules rules, Reporter& reporter) : rules_(rules), reporter_(reporter) {}

  // For a tag at `at` that has a prefix or a declaration. `depth` counts the elements around it.
  void open(const Token& tag, const NameTable& names, size_t depth, const char* at);
  // Forgets the declarations of elements that have `depth` or more elements around them.
  void closeTo(size_t depth) {
    while (!declared_.empty() && declared_.back().depth >= depth) forgetLast();
  }

 private:
  struct Declared {
    size_t depth;
    std::string prefix;
  };

  std::string_view uriOf(const Name& name, const char* at);
  void forgetLast();

  NamespaceRules rules_;
  Reporter& reporter_;
  std::unordered_map<std::string, std::vector<std::string>> uris_;
  std::vector<Declared> declared_;
  std::vector<std::pair<std::string_view, std::string_view>> expandedNames_;
};

}  // namespace luxml::scan
