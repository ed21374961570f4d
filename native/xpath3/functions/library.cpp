#include "xpath3/functions/library.h"

#include <unordered_map>

#include "xpath3/functions/definitions.h"
#include "xpath3/syntax/type_parser.h"

namespace luxml::xpath3 {
namespace {

Builtin readDefinition(const Definition& definition) {
  Query source(definition.signature, {});
  StackGuard stack;
  TypeParser in(source, stack);
  Builtin builtin;
  builtin.name = in.readName("");
  builtin.traits = definition.traits;
  builtin.implementation = definition.implementation;
  in.expect("(");
  for (bool isOptional = false; !in.accept(")"); in.accept("]")) {
    isOptional = in.accept("[") || isOptional;
    in.accept(",");
    builtin.isVariadic = in.accept("..");
    if (builtin.isVariadic) continue;
    in.readVariableName();
    in.expect("as");
    builtin.signature.parameters.push_back(in.readSequenceType());
    if (!isOptional) builtin.fewest++;
    if (!in.accept(":=")) continue;
    builtin.lastDefault = in.at(".") ? Builtin::Default::ContextItem : Builtin::Default::ContextString;
    while (!in.at("]")) in.take();
  }
  in.expect("as");
  builtin.signature.result = in.readSequenceType();
  in.expectEnd();
  return builtin;
}

// By local name.
std::unordered_multimap<std::string, Builtin> readLibrary() {
  std::unordered_multimap<std::string, Builtin> library;
  for (const auto chapter :
       {nodeFunctions, numericFunctions, stringFunctions, regexFunctions, uriFunctions, dateFunctions, nameFunctions,
        sequenceFunctions, aggregateFunctions, documentFunctions, serializationFunctions, contextFunctions,
        higherOrderFunctions, mapFunctions, arrayFunctions, jsonFunctions, xmlToJsonFunctions}) {
    for (const Definition& definition : chapter()) {
      Builtin builtin = readDefinition(definition);
      std::string local = builtin.name.local;
      library.emplace(std::move(local), std::move(builtin));
    }
  }
  return library;
}

}  // namespace

const Builtin* findBuiltin(const QName& name, uint64_t arity) {
  static const auto library = readLibrary();
  for (auto [entry, end] = library.equal_range(name.local); entry != end; ++entry) {
    if (entry->second.name.uri == name.uri && entry->second.takes(arity)) return &entry->second;
  }
  return nullptr;
}

}  // namespace luxml::xpath3
