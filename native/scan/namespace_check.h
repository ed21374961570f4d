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

// Ends the message of a fault that only the rules of namespaces make.
constexpr const char* kAdviceToIgnoreNamespaces = ", or set `namespaces: false`";
// For readers that cannot work without namespaces, such as those of schemas.
void dropAdviceToIgnoreNamespaces(Error& error);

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
  // Whether an element of this name, with no prefix on any attribute, needs no check.
  bool isKnownBound(NameId name) const {
    return !hasUndeclared_ && name < boundBy_.size() && isInScope(boundBy_[name]);
  }
  void forgetNames() { boundBy_.clear(); }

 private:
  struct Declared {
    size_t depth;
    std::string prefix;
    uint64_t serial;
  };
  // The outermost declaration of a prefix. While that is in scope, the prefix stays bound, unless some tag undeclares
  // one.
  struct Proof {
    size_t index = SIZE_MAX;
    uint64_t serial = 0;
  };
  struct Prefix {
    Proof proof;
    std::vector<std::string> uris;
  };

  std::string_view uriOf(const Name& name, const char* at);
  void remember(NameId name, std::string_view prefix);
  void forgetLast();
  bool isInScope(Proof proof) const {
    return proof.index < declared_.size() && declared_[proof.index].serial == proof.serial;
  }

  NamespaceRules rules_;
  Reporter& reporter_;
  std::unordered_map<std::string, Prefix> prefixes_;
  std::vector<Proof> boundBy_;  // by the name of an element
  uint64_t serial_ = 0;
  bool hasUndeclared_ = false;
  std::vector<Declared> declared_;
  std::vector<std::pair<std::string_view, std::string_view>> expandedNames_;
};

}  // namespace luxml::scan
