#pragma once

#include <cstdint>

namespace luxml::search {

enum class Axis : uint8_t {
  Ancestor,
  AncestorOrSelf,
  Attribute,
  Child,
  Descendant,
  DescendantOrSelf,
  Following,
  FollowingSibling,
  Namespace,
  Parent,
  Preceding,
  PrecedingSibling,
  Self,
};

inline bool isReverse(Axis axis) {
  return axis == Axis::Ancestor || axis == Axis::AncestorOrSelf || axis == Axis::Preceding ||
         axis == Axis::PrecedingSibling;
}

}  // namespace luxml::search
