// Events and records.
#include "binding/options.h"
#include "binding/resolvers.h"
#include "binding/resource.h"
#include "binding/results.h"
#include "read/records.h"
#include "scan/event_reader.h"

namespace luxml::binding {
namespace {

using scan::TokenKind;

enum class Progress : uint32_t { HasMore, NeedsInput, Ended };

napi_value makeProgress(napi_env env, TokenKind kind) {
  const Progress progress = kind == TokenKind::End         ? Progress::Ended
                            : kind == TokenKind::NeedInput ? Progress::NeedsInput
                                                           : Progress::HasMore;
  return makeUint32(env, static_cast<uint32_t>(progress));
}

struct Stream : ResourceKind<Stream> {
  virtual scan::Scanner& scanner() = 0;

  // The arguments start with the options, and whether JavaScript has entities to offer.
  dom::LoadOptions readOptions(Call& call) {
    dom::LoadOptions options = readLoadOptions(call, call[0]);
    file = call.file;
    if (call[1].toBool()) askJavaScript(options.scan, call.env, resolver);
    return options;
  }

  std::string file;
  napi_value resolver = nullptr;  // set for the length of each read
};

struct EventStream : ResourceKind<EventStream, Stream> {
  scan::Scanner& scanner() override { return reader->scanner(); }
  std::optional<scan::EventReader> reader;
};

struct RecordStream : ResourceKind<RecordStream, Stream> {
  scan::Scanner& scanner() override { return reader->scanner(); }
  std::optional<dom::RecordReader> reader;
  std::vector<std::shared_ptr<dom::Document>> batch;
};

template <typename Kind>
std::shared_ptr<Kind> streamOf(Call& call) {
  std::shared_ptr<Kind> stream = resourceAs<Kind>(call.env, call[0]);
  call.topic = Topic::Parse;
  call.file = stream->file;
  return stream;
}

napi_value openEvents(Call& call) {
  auto stream = std::make_shared<EventStream>();
  dom::LoadOptions options = stream->readOptions(call);
  stream->reader.emplace(std::move(options.scan), scan::EventOptions{call[2].toUint32(), options.tree.positions});
  return makeResource(call.env, std::move(stream));
}

dom::RecordMatch readMatch(Value value) {
  dom::RecordMatch match{{}, value["isPath"].toBool()};
  const Value steps = value["steps"];
  for (uint32_t i = 0; i < steps.length(); i++) {
    const auto part = [step = steps.at(i)](const char* key) {
      const auto text = step.find(key);
      return text ? std::optional(text->toString()) : std::nullopt;
    };
    match.steps.push_back({part("name"), part("local"), part("uri")});
  }
  if (match.steps.empty()) throwStatus(napi_invalid_arg);
  return match;
}

napi_value openRecords(Call& call) {
  auto stream = std::make_shared<RecordStream>();
  std::vector<dom::RecordMatch> matches;
  for (uint32_t i = 0; i < call[2].length(); i++) matches.push_back(readMatch(call[2].at(i)));
  stream->reader.emplace(stream->readOptions(call), std::move(matches));
  return makeResource(call.env, std::move(stream));
}

// A string, bytes, or undefined for the end.
napi_value feed(Call& call) {
  const auto stream = streamOf<Stream>(call);
  scan::Scanner& scanner = stream->scanner();
  if (!scanner.needsInput()) throwStatus(napi_invalid_arg);
  Block storage;
  switch (call[1].type()) {
    case napi_undefined: scanner.finish(); break;
    case napi_string: scanner.feed(call[1].toText().view()); break;
    default: scanner.feed(call.bytes(1).view(storage));
  }
  return makeBool(call.env, !scanner.needsInput());
}

// [progress, tape, faults]
napi_value readEvents(Call& call) {
  const auto stream = streamOf<EventStream>(call);
  stream->resolver = call[1].get();
  Tape tape;
  std::vector<Error> faults;
  const TokenKind kind = stream->reader->read(tape, faults);
  const auto makeFault = [&](const Error& fault) { return call.state->makeError(fault, Topic::Parse, call.file); };
  return makeArray(call.env,
                   {makeProgress(call.env, kind), makeTape(call.env, tape), makeArray(call.env, faults, makeFault)});
}

// [progress, count, the changes of the ancestors if there are any]
napi_value readRecords(Call& call) {
  const auto stream = streamOf<RecordStream>(call);
  stream->resolver = call[1].get();
  stream->batch.clear();
  Tape changes;
  const TokenKind kind = stream->reader->read(stream->batch, changes);
  return makeArray(call.env,
                   {makeProgress(call.env, kind), makeUint32(call.env, static_cast<uint32_t>(stream->batch.size())),
                    changes.size() > 0 ? makeTape(call.env, changes) : makeUndefined(call.env)});
}

// Gives the records of a batch to their owners. The results are each one's number, and its root.
napi_value takeRecords(Call& call) {
  const auto stream = streamOf<RecordStream>(call);
  Results results(call);
  for (uint32_t i = 0; i < stream->batch.size(); i++) {
    dom::Document& record = *stream->batch[i];
    results.add(call.state->documents.add(std::move(stream->batch[i]), call[1].at(i).get()));
    results.addNode(record, *record.top().firstChild);
  }
  stream->batch.clear();
  return results.finish();
}

napi_value close(Call& call) {
  closeResource(call.env, call[0]);
  return nullptr;
}

}  // namespace

Exports streamingExports() {
  return {
      {"openEvents", guarded<openEvents, 3>},
      {"openRecords", guarded<openRecords, 3>},
      {"feed", guarded<feed, 2>},
      {"readEvents", guarded<readEvents, 2>},
      {"readRecords", guarded<readRecords, 2>},
      {"takeRecords", guarded<takeRecords, 2>},
      {"close", guarded<close, 1>},
  };
}

}  // namespace luxml::binding
