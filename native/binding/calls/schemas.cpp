// Compiling schemas, and validating.
#include "binding/background.h"
#include "binding/options.h"
#include "binding/resolvers.h"
#include "binding/resource.h"
#include "schema/compile/compiler.h"
#include "schema/description.h"
#include "schema/interleaving.h"
#include "schema/typescript.h"
#include "schema/validate.h"

namespace luxml::binding {
namespace {

struct SchemaResource : ResourceKind<SchemaResource> {
  std::shared_ptr<const schema::Schema> schema;
};

struct Validation : ResourceKind<Validation> {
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
  const auto fetch = [&](const schema::FileRequest& request) {
    const HandleScope scope(call.env);
    napi_value location = request.location ? makeString(call.env, *request.location) : makeUndefined(call.env);
    napi_value answer = callFunction(call.env, call.raw(1),
                                     {location, makeString(call.env, request.base), makeString(call.env, request.uri)});
    return readFile(call.env, Value(call.env, answer));
  };
  resource->schema = schema::compile(roots, fetch, call[2].toBool());
  return makeArray(call.env, {makeResource(call.env, resource),
                              makeNumber(call.env, static_cast<double>(resource->schema->memoryUsed))});
}

napi_value schemaTypes(Call& call) {
  call.topic = Topic::Schema;
  return makeString(call.env, schema::toTypeScript(*schemaOf(call)));
}

napi_value describeSchema(Call& call) {
  call.topic = Topic::Schema;
  return makeString(call.env, schema::describeAsJson(*schemaOf(call)));
}

// Takes the index of a complex type, and for each queue its count and then its leaves. Undefined is ambiguous.
napi_value interleaveChildren(Call& call) {
  const std::shared_ptr<const schema::Schema> schema = schemaOf(call);
  if (call[1].toUint32() >= schema->complexTypes.size()) throwStatus(napi_invalid_arg);
  const schema::ContentModel& model = schema->complexTypes[call[1].toUint32()].model;
  std::vector<schema::ChildQueue> queues;
  for (uint32_t i = 0; i < call[2].length(); i++) {
    const Value numbers = call[2].at(i);
    queues.push_back({{}, numbers.at(0).toUint32()});
    for (uint32_t at = 1; at < numbers.length(); at++) {
      const uint32_t leaf = numbers.at(at).toUint32();
      if (leaf >= model.nodes.size() || model.nodes[leaf].particle->isGroup()) throwStatus(napi_invalid_arg);
      queues.back().leaves.push_back(leaf);
    }
  }
  const auto [isAmbiguous, order] = schema::interleave(model, std::move(queues));
  if (isAmbiguous) return nullptr;
  return makeArray(call.env, order, [&](uint32_t queue) { return makeUint32(call.env, queue); });
}

schema::Request readRequest(const schema::Schema& schema, Value given) {
  schema::Request request;
  request.mostFaults = given["mostFaults"].toSize();
  request.reading = static_cast<schema::Reading>(std::min(given["reading"].toUint32(), uint32_t{2}));
  if (const std::optional<Value> roots = given.find("roots")) {
    for (uint32_t i = 0; i < roots->length(); i++) request.roots.push_back(roots->at(i).toString());
  }
  if (const std::optional<Value> index = given.find("declaration")) {
    if (index->toUint32() >= schema.elements.size()) throwStatus(napi_invalid_arg);
    request.declaration = &schema.elements[index->toUint32()];
  }
  return request;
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

// [faults, the reading of a valid document]
napi_value makeVerdict(napi_env env, const schema::Request& request, const std::vector<schema::Fault>& faults,
                       const Tape& tape) {
  const bool givesTape = request.reading != schema::Reading::None && faults.empty();
  return makeArray(env, {makeFaults(env, faults), givesTape ? makeTape(env, tape) : makeUndefined(env)});
}

napi_value makeVerdict(napi_env env, const schema::StreamValidator& validator) {
  return makeVerdict(env, validator.request(), validator.faults(), validator.tape);
}

napi_value validateTree(Call& call) {
  const std::shared_ptr<const schema::Schema> schema = schemaOf(call);
  const schema::Request request = readRequest(*schema, call[3]);
  dom::Document& document = call.state->documents.get(call[1].toUint32());
  const dom::Node& top = call.node(document, 2);
  if (!top.isElement() && top.type != dom::NodeType::Document) throwStatus(napi_invalid_arg);
  Tape tape;
  const std::vector<schema::Fault> faults = schema::validateTree(*schema, document, top, request, tape);
  return makeVerdict(call.env, request, faults, tape);
}

// The arguments are the schema, the options, the request, and a function that gives entities.
void start(Call& call, Validation& validation) {
  scan::Options options = readLoadOptions(call, call[1]).scan;
  options.strict = true;
  options.recover = options.fragment = false;
  validation.file = call.file;
  validation.resolver = call.raw(3);
  validation.asksJavaScript = call[3].isDefined();
  if (validation.asksJavaScript) askJavaScript(options, call.env, validation.resolver);
  const std::shared_ptr<const schema::Schema> schema = schemaOf(call);
  validation.validator.emplace(schema, std::move(options), readRequest(*schema, call[2]));
}

// Then comes the source.
napi_value validateSource(Call& call) {
  Validation validation;
  start(call, validation);
  const scan::Options limits = readLoadOptions(call, call[1]).scan;
  PaddedText source = readerOf(call.env, call[4], limits)();
  dom::checkInputSize(source.size(), limits);
  schema::StreamValidator& validator = *validation.validator;
  validator.validate(source);
  return makeVerdict(call.env, validator);
}

napi_value openValidation(Call& call) {
  const auto validation = std::make_shared<Validation>();
  start(call, *validation);
  return makeResource(call.env, validation);
}

// Takes bytes, or undefined for the end, which gives the verdict. With a callback, and no resolver, another thread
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
    return isLast ? makeVerdict(state.env, *validation->validator) : makeUndefined(state.env);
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
      {"compileSchema", guarded<compileSchema, 3>},
      {"describeSchema", guarded<describeSchema, 1>},
      {"interleaveChildren", guarded<interleaveChildren, 3>},
      {"schemaTypes", guarded<schemaTypes, 1>},
      {"validateTree", guarded<validateTree, 4>},
      {"validateSource", guarded<validateSource, 5>},
      {"openValidation", guarded<openValidation, 4>},
      {"feedValidation", guarded<feedValidation, 4>},
  };
}

}  // namespace luxml::binding
