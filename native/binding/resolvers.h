#pragma once

#include <map>
#include <vector>

#include "binding/values.h"
#include "scan/input/options.h"

// Entities and external files come from one function of JavaScript's: see Resolver in types/addon.d.ts.
namespace luxml::binding {

// `function` has to be alive, and valid, whenever the options are used.
void askJavaScript(scan::Options& options, napi_env env, const napi_value& function);

// JavaScript cannot be asked from another thread. So a run lists the questions that it has no answer to, and JavaScript
// starts another with those answers.
class KnownAnswers {
 public:
  using Question = std::vector<std::string>;

  // This outlives the use of the options.
  void serve(scan::Options& options, Value entries);

  std::vector<Question> unanswered;

 private:
  std::map<std::string, std::optional<std::string>, std::less<>> entities_;
  std::map<Question, std::optional<scan::ExternalFile>> files_;
};

// Nothing for undefined.
std::optional<scan::ExternalFile> readFile(napi_env env, Value answer);
napi_value makeQuestion(napi_env env, const KnownAnswers::Question& question);

}  // namespace luxml::binding
