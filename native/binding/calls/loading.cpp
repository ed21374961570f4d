// Making and freeing documents, and reading one into an object.
#include <system_error>

#include "base/platform.h"
#include "binding/background.h"
#include "binding/options.h"
#include "binding/resolvers.h"
#include "dom/copy.h"
#include "read/object_reader.h"
#include "write/object_writer.h"

namespace luxml::binding {
namespace {

napi_value adopt(Environment& state, std::unique_ptr<dom::Document> document, Value owner) {
  return makeUint32(state.env, state.documents.add(std::move(document), owner.get()));
}

std::unique_ptr<dom::Document> loadWithRoom(const dom::ReadSource& read, const dom::LoadOptions& options) {
  try {
    return dom::load(read, options);
  } catch (const std::bad_alloc&) {
    if (!reclaimMemory()) throw;
  }
  return dom::load(read, options);
}

// The arguments from the third on are the options, and a function that gives entities.
dom::LoadOptions optionsWithEntities(Call& call) {
  dom::LoadOptions options = readLoadOptions(call, call[2]);
  if (call[3].isDefined()) askJavaScript(options.scan, call.env, call.raw(3));
  return options;
}

napi_value parse(Call& call) {
  const dom::LoadOptions options = optionsWithEntities(call);
  return adopt(*call.state, loadWithRoom(readerOf(call.env, call[1], options.scan), options), call[0]);
}

// [tape, each name and a space]
napi_value makeObjectResult(napi_env env, const dom::ObjectTape& out, const NameTable& names) {
  std::string joined;
  for (NameId id = 0; id < names.size(); id++) joined.append(names[id].text()).push_back(' ');
  return makeArray(env, {makeTape(env, out.tape), makeString(env, joined)});
}

napi_value parseObject(Call& call) {
  const auto order = static_cast<dom::ObjectOrder>(call[0].toUint32());
  dom::LoadOptions options = optionsWithEntities(call);
  const dom::ReadSource read = readerOf(call.env, call[1], options.scan);
  {
    NameTable names;
    dom::ObjectTape out;
    if (dom::readObject(read, options, order, names, out)) return makeObjectResult(call.env, out, names);
  }
  std::unique_ptr<dom::Document> document = loadWithRoom(read, options);
  if (dom::needsSource(*document, order)) {
    document.reset();
    options.tree.positions = true;
    document = loadWithRoom(read, options);
  }
  dom::ObjectTape out;
  dom::writeObject(*document, document->top(), order, out);
  return makeObjectResult(call.env, out, document->names);
}

struct BackgroundParse {
  void run() {
    try {
      document = loadWithRoom(read, options);
    } catch (const Error&) {
      if (answers.unanswered.empty()) throw;
    }
    if (!answers.unanswered.empty()) document.reset();
  }

  dom::LoadOptions options;
  dom::ReadSource read;
  KnownAnswers answers;
  std::unique_ptr<dom::Document> document;
};

napi_value parseInBackground(Call& call) {
  const auto job = std::make_shared<BackgroundParse>();
  job->options = readLoadOptions(call, call[2]);
  if (!call[1].isArray()) throwStatus(napi_array_expected);
  job->read = readerOf(call.env, call[1], job->options.scan);
  if (call[3].isDefined()) job->answers.serve(job->options.scan, call[3]);
  const Value kept(call.env, makeArray(call.env, {call[0].get(), call[1].get()}));
  runInBackground(
      call, call[4], kept, [job] { job->run(); },
      [job](Environment& state, Value kept) {
        if (job->document) return adopt(state, std::move(job->document), kept.at(0));
        return makeArray(state.env, job->answers.unanswered,
                         [&](const auto& question) { return makeQuestion(state.env, question); });
      });
  return nullptr;
}

// Some runtimes and virtual file systems hand out descriptors that are not the system's.
napi_value canReadFile(Call& call) {
  Block storage;
  const std::string_view head = call.bytes(1).view(storage);
  std::string seen(head.size(), '\0');
  try {
    seen.resize(platform::readAt(static_cast<int>(call[0].toUint32()), seen.data(), seen.size(), 0));
  } catch (const std::system_error&) {
    return makeBool(call.env, false);
  }
  return makeBool(call.env, seen == head);
}

napi_value createDocument(Call& call) {
  auto document = std::make_unique<dom::Document>();
  document->traits.isHtml = document->traits.needsMending = call[1].toBool();
  return adopt(*call.state, std::move(document), call[0]);
}

napi_value cloneDocument(Call& call) { return adopt(*call.state, dom::copyDocument(call.document()), call[1]); }

napi_value dispose(Call& call) {
  call.state->documents.release(call[0].toUint32());
  return nullptr;
}

// Takes a copy, since making an error runs JavaScript, which might dispose the document.
napi_value makeErrors(Call& call, const std::vector<Error>& copy) {
  const std::string file = call[1].toString();
  return makeArray(call.env, copy,
                   [&](const Error& error) { return call.state->makeError(error, Topic::Parse, file); });
}

napi_value faults(Call& call) { return makeErrors(call, std::vector(call.document().faults)); }

napi_value warnings(Call& call) {
  const std::shared_ptr<const scan::Dtd> dtd = call.document().dtd;
  return makeErrors(call, dtd ? dtd->warnings : std::vector<Error>());
}

napi_value encodeUtf8(Call& call) { return makeBytes(call.env, call[0].toText().view()); }

napi_value decodeUtf8(Call& call) {
  Block storage;
  return makeString(call.env, call.bytes(0).view(storage));
}

}  // namespace

Exports loadingExports() {
  return {
      {"parse", guarded<parse, 4>},
      {"parseObject", guarded<parseObject, 4>},
      {"parseInBackground", guarded<parseInBackground, 5>},
      {"canReadFile", guarded<canReadFile, 2>},
      {"createDocument", guarded<createDocument, 2>},
      {"cloneDocument", guarded<cloneDocument, 2>},
      {"dispose", guarded<dispose, 1>},
      {"faults", guarded<faults, 2>},
      {"warnings", guarded<warnings, 2>},
      {"encodeUtf8", guarded<encodeUtf8, 1>},
      {"decodeUtf8", guarded<decodeUtf8, 1>},
  };
}

}  // namespace luxml::binding
