// Compiling schemas, and validating.
#include "binding/background.h"
#include "binding/options.h"
#include "binding/resolvers.h"
#include "binding/resource.h"
#include "schema/compile/compiler.h"
#include "schema/typescript.h"
#include "schema/validate.h"

namespace luxml::binding {
namespace {

struct SchemaResource : Resource {
  std::shared_ptr<const schema::Schema> schema;
};

struct Validation : Resource {
  std::optional<schema::StreamValidator> validator;
  std::string file;
  napi_value resolver = nullptr;  // set for the length of each call
  bool asksJavaScript = false;
  bool isBusy = false;  // and so after a failure too
};

std::shared_ptr<const schema::Schema> schemaOf(const Call& call) {
  return resourceAs<SchemaResource>(call.env, call[0])->schema;
}

// [resource, about how many bytes it takes]
napi_value compileSchema(Call& call) {
  call.topic = Topic::Schema;
  std::vector<scan::ExternalFile> roots;
  for (uint32_t i = 0; i < call[0].length(); i++) roots.push_back(readFile(call.env, call[0].at(i)).value());
  const auto resource = std::make_shared<SchemaResource>();
  resource->schema = schema::compile(roots, [&](const schema::FileRequest& request) {
    const HandleScope scope(call.env);
    napi_value location = request.location ? makeString(call.env, *request.location) : makeUndefined(call.env);
    napi_value answer = callFunction(call.env, call.raw(1),
                                     {location, makeString(call.env, request.base), makeString(call.env, request.uri)});
    return readFile(call.env, Value(call.env, answer));
  });
  return makeArray(call.env, {makeResource(call.env, resource),
                              makeNumber(call.env, static_cast<double>(resource->schema->memoryUsed))});
}

napi_value schemaTypes(Call& call) {
  call.topic = Topic::Schema;
  return makeString(call.env, schema::toTypeScript(*schemaOf(call)));
}

// For each: the message, the path, whether it has a place, and then that.
napi_value makeFaults(napi_env env, const std::vector<schema::Fault>& faults) {
  if (faults.empty()) return makeUndefined(env);
  Tape tape;
  for (const auto& [message, path, place] : faults) {
    tape.addText(message);
    tape.addText(path);
    tape.add(place.has_value());
    if (!place) continue;
    for (const uint64_t number : {place->line, place->column, place->offset}) tape.addLarge(number);
  }
  return makeTape(env, tape);
}

napi_value validateTree(Call& call) {
  dom::Document& document = call.state->documents.get(call[1].toUint32());
  const dom::Node& top = call.node(document, 2);
  if (!top.isElement() && top.type != dom::NodeType::Document) throwStatus(napi_invalid_arg);
  return makeFaults(call.env, schema::validateTree(*schemaOf(call), document, top, call[3].toSize()));
}

// The arguments are the schema, the options, the most faults, and a function that gives entities.
void start(Call& call, Validation& validation, bool isTyped) {
  scan::Options options = readLoadOptions(call, call[1]).scan;
  options.strict = true;
  options.recover = options.fragment = false;
  validation.file = call.file;
  validation.resolver = call.raw(3);
  validation.asksJavaScript = call[3].isDefined();
  if (validation.asksJavaScript) askJavaScript(options, call.env, validation.resolver);
  validation.validator.emplace(schemaOf(call), std::move(options), call[2].toSize(), isTyped);
}

// Then come the source, and whether the typed tape is wanted. Gives [faults, that tape].
napi_value validateSource(Call& call) {
  Validation validation;
  const bool isTyped = call[5].toBool();
  start(call, validation, isTyped);
  const scan::Options limits = readLoadOptions(call, call[1]).scan;
  PaddedText source = readerOf(call.env, call[4], limits)();
  dom::checkInputSize(source.size(), limits);
  schema::StreamValidator& validator = *validation.validator;
  validator.validate(source);
  const bool givesTape = isTyped && validator.faults().empty();
  return makeArray(call.env, {makeFaults(call.env, validator.faults()),
                              givesTape ? makeTape(call.env, validator.typed.tape) : makeUndefined(call.env)});
}

napi_value openValidation(Call& call) {
  const auto validation = std::make_shared<Validation>();
  start(call, *validation, false);
  return makeResource(call.env, validation);
}

// Takes bytes, or undefined for the end, which gives the faults. With a callback, and no resolver, another thread
// works.
napi_value feedValidation(Call& call) {
  const std::shared_ptr<Validation> validation = resourceAs<Validation>(call.env, call[0]);
  if (std::exchange(validation->isBusy, true)) throwStatus(napi_invalid_arg);
  call.topic = Topic::Parse;
  call.file = validation->file;
  validation->resolver = call.raw(2);
  const bool isLast = !call[1].isDefined();
  const auto chunk = std::make_shared<Bytes>();
  if (!isLast) call.bytes(1).copyTo(chunk->extend(static_cast<size_t>(call.bytes(1).size())));
  const Work work = [=] { isLast ? validation->validator->finish() : validation->validator->feed(chunk->view()); };
  const Finish finish = [=](Environment& state, Value) {
    validation->isBusy = isLast;
    return isLast ? makeFaults(state.env, validation->validator->faults()) : makeUndefined(state.env);
  };
  if (call[3].isDefined() && !validation->asksJavaScript) {
    runInBackground(call, call[3], call[0], work, finish);
    return nullptr;
  }
  work();
  return finish(*call.state, call[0]);
}

}  // namespace

Exports schemaExports() {
  return {
      {"compileSchema", guarded<compileSchema, 2>},   {"schemaTypes", guarded<schemaTypes, 1>},
      {"validateTree", guarded<validateTree, 4>},     {"validateSource", guarded<validateSource, 6>},
      {"openValidation", guarded<openValidation, 4>}, {"feedValidation", guarded<feedValidation, 4>},
  };
}

}  // namespace luxml::binding
