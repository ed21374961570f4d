#include "binding/resolvers.h"

#include "binding/engine.h"

namespace luxml::binding {
namespace {

using Question = KnownAnswers::Question;

Question questionFor(const scan::ExternalRequest& request) {
  Question question{std::string(request.systemId), std::string(request.base)};
  if (request.publicId) question.push_back(*request.publicId);
  return question;
}

std::optional<std::string> readEntity(Value answer) {
  return answer.isDefined() ? std::optional(answer.toString()) : std::nullopt;
}

}  // namespace

std::optional<scan::ExternalFile> readFile(napi_env env, Value answer) {
  if (!answer.isDefined()) return std::nullopt;
  Block storage;
  return {{answer.at(0).toString(), std::string(ByteArray(env, answer.at(1)).view(storage)), answer.at(2).toString()}};
}

napi_value makeQuestion(napi_env env, const Question& question) {
  return makeArray(env, question, [env](const std::string& part) { return makeString(env, part); });
}

void askJavaScript(scan::Options& options, napi_env env, const napi_value& function) {
  const auto ask = [env, &function](const Question& question) {
    return Value(env, callFunction(env, function, {makeQuestion(env, question)}));
  };
  options.resolveEntity = [env, ask](std::string_view name) {
    const HandleScope scope(env);
    return readEntity(ask({std::string(name)}));
  };
  if (!options.resolveExternal) return;
  options.resolveExternal = [env, ask](const scan::ExternalRequest& request) {
    const HandleScope scope(env);
    return readFile(env, ask(questionFor(request)));
  };
}

void KnownAnswers::serve(scan::Options& options, Value entries) {
  for (uint32_t i = 0; i < entries.length(); i++) {
    const Value asked = entries.at(i).at(0);
    Question question;
    for (uint32_t part = 0; part < asked.length(); part++) question.push_back(asked.at(part).toString());
    if (question.size() == 1) {
      entities_[question[0]] = readEntity(entries.at(i).at(1));
    } else {
      files_[question] = readFile(entries.env(), entries.at(i).at(1));
    }
  }
  options.resolveEntity = [this](std::string_view name) {
    const auto [entry, isNew] = entities_.emplace(name, "");
    if (isNew) unanswered.push_back({entry->first});
    return entry->second;
  };
  if (!options.resolveExternal) return;
  options.resolveExternal = [this](const scan::ExternalRequest& request) {
    const auto [entry, isNew] = files_.emplace(questionFor(request), scan::ExternalFile{});
    if (isNew) unanswered.push_back(entry->first);
    // Reading on without it could ask for files that the document does not use.
    if (isNew && request.isDtd) throw Error(ErrorCode::Syntax, "a part of the DTD has yet to come");
    return entry->second;
  };
}

}  // namespace luxml::binding
