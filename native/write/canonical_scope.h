#pragma once

#include <map>

#include "write/canonical_options.h"

namespace luxml::dom {

// The namespaces in scope during a walk, and which declarations a canonical form needs at each element.
class CanonicalScope {
 public:
  struct Declaration {
    std::string_view prefix;
    std::string_view uri;
  };

  // Starts with what is in scope around `top`.
  CanonicalScope(const Document& document, const Node& top, const CanonicalOptions& options);

  void enter(const Node& element);
  void leave();
  // Throws if the prefix is not bound. A name without one has the default namespace.
  std::string_view uriOf(NameId name);
  // For the element that was entered last, sorted. `attributes` are those that will be written.
  const std::vector<Declaration>& declarationsFor(const Node& element, bool isWritten,
                                                  const std::vector<NameId>& attributes);

 private:
  struct Prefix {
    std::string_view text;
    std::string_view uri;
    std::string_view written;  // what it means in the output
    bool isInclusive;
    uint64_t consideredAt = 0;
  };
  struct Change {
    Prefix* prefix;
    std::string_view uri;
    std::string_view written;
  };

  Prefix& prefixNamed(std::string_view text);
  Prefix& prefixOf(NameId name);
  void bind(Prefix& prefix, std::string_view uri);
  void consider(Prefix& prefix, const Node& element, bool isWritten);

  const Document& document_;
  const Node& top_;
  const CanonicalOptions& options_;
  std::map<std::string_view, Prefix> prefixes_;
  std::vector<Prefix*> byName_;
  std::vector<Change> changes_;  // what to restore
  std::vector<size_t> starts_;   // of each open element's changes
  std::vector<Declaration> declarations_;
  uint64_t serial_ = 0;
};

}  // namespace luxml::dom
