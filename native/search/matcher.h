#pragma once

#include <string_view>

#include "search/axis.h"
#include "search/item.h"

namespace luxml::search {

// A node test, resolved against one document's names and the caller's namespaces.
struct Matcher {
  enum class Kind : uint8_t {
    Nothing,
    Node,
    Text,
    Comment,
    Pi,  // named `name`, if that is set
    // The rest match only the principal node type of the axis.
    Name,  // `name`
    AnyName,
    Prefix,      // written with the prefix `text`
    Local,       // the local name `text`
    NameInUri,   // `name`, in the namespace `uri`
    LocalInUri,  // the local name `text`, in the namespace `uri`
    AnyNameInUri,
  };

  bool isPrincipal() const { return kind >= Kind::Name; }
  bool needsUri() const { return kind >= Kind::NameInUri; }
  bool hasOneName() const { return kind == Kind::Name || kind == Kind::NameInUri; }

  // All of a principal test but the namespace.
  bool allows(const NameTable& names, NameId id) const {
    switch (kind) {
      case Kind::Name:
      case Kind::NameInUri: return id == name;
      case Kind::Prefix: return names[id].prefix() == text;
      case Kind::Local:
      case Kind::LocalInUri: return names[id].local() == text;
      default: return true;
    }
  }

  Kind kind = Kind::Nothing;
  NameId name = kNoName;
  std::string_view text = {};
  std::string_view uri = {};
  bool looksBelow = false;  // more than the name of a match will be read
  // The declaration's value that last equalled `uri`: most documents have just one.
  mutable const char* acceptedUri = nullptr;
};

// The name as it is written; kNoName matches nothing.
Matcher withName(NameId id, Axis axis, const NameTable& names);
// These two keep the views that they are given.
Matcher withLocalName(std::string_view local, Axis axis, const NameTable& names);
Matcher withExpandedName(std::string_view uri, std::string_view local, Axis axis, const NameTable& names);

}  // namespace luxml::search
