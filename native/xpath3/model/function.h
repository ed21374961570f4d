#pragma once

#include "xpath3/model/sequence.h"
#include "xpath3/model/sequence_type.h"

namespace luxml::xpath3 {

class Run;
struct Call;
class Closure;

// A function item that is neither a map nor an array.
class Function : public Counted {
 public:
  static constexpr Type kType = Type::Function;

  virtual const Signature& signature() const = 0;
  // Null if it is anonymous.
  virtual const QName* name() const { return nullptr; }
  // It converts the arguments itself, and may move from them.
  virtual Sequence call(Run& run, Sequence* arguments) const = 0;
  virtual const Closure* asClosure() const { return nullptr; }

  size_t arity() const { return signature().parameters.size(); }

 protected:
  // For each value that it keeps.
  void noteHeld(uint32_t heldDepth) { depth = std::max(depth, heldDepth + 1); }
};

// A function of the standard library.
struct Builtin {
  // What stands for its last argument if that is left out.
  enum class Default : uint8_t { Nothing, ContextItem, ContextString };
  enum Trait : uint8_t {
    kReadsFocus = 1,  // other than through a default
    kIsImpure = 2,    // two calls with the same arguments can be told apart
  };

  const SequenceType& parameter(size_t index) const {
    return signature.parameters[std::min(index, signature.parameters.size() - 1)];
  }
  bool takes(uint64_t arity) const { return arity >= fewest && (isVariadic || arity <= signature.parameters.size()); }
  bool needsDefault(size_t arity) const {
    return lastDefault != Default::Nothing && arity < signature.parameters.size();
  }

  QName name;
  Signature signature;
  size_t fewest = 0;
  bool isVariadic = false;  // its last parameter repeats
  Default lastDefault = Default::Nothing;
  uint8_t traits = 0;
  Sequence (*implementation)(Call&) = nullptr;
};

}  // namespace luxml::xpath3
