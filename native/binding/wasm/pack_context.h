#pragma once

#include <memory>

#include "base/names.h"
#include "binding/wasm/packer.h"
#include "scan/dtd.h"

namespace luxml::binding {

// What documents may share with one another.
struct Context {
  NameTable names;
  std::shared_ptr<const scan::Dtd> dtd;
};

// Names keep their numbers.
void packContext(const Context& context, Packer& out);
Context unpackContext(Unpacker& in);

}  // namespace luxml::binding
