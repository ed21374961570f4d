#include "binding/environment.h"

#include <system_error>

namespace luxml::binding {

Environment::~Environment() {
  if (errorFactory_) napi_delete_reference(env, errorFactory_);
}

void Environment::connect(Value errorFactory, Value resultArray) {
  if (errorFactory_) throw Error(ErrorCode::Argument, "luxml's addon is already in use");
  const std::string_view words = ByteArray(env, resultArray).view(resultStorage_);
  check(napi_create_reference(env, errorFactory.get(), 0, &errorFactory_));
  results = reinterpret_cast<uint32_t*>(const_cast<char*>(words.data()));
  resultCapacity = words.size() / sizeof(uint32_t);
}

napi_value Environment::callFactory(std::initializer_list<napi_value> arguments) const {
  napi_value factory = nullptr;
  check(napi_get_reference_value(env, errorFactory_, &factory));
  return callFunction(env, factory, arguments);
}

napi_value Environment::makeError(const Error& error, Topic topic, const std::string& file) const {
  const auto number = [this](uint64_t value) { return makeNumber(env, static_cast<double>(value)); };
  napi_value place =
      !error.place
          ? makeUndefined(env)
          : makeArray(env, {number(error.place->line), number(error.place->column), number(error.place->offset),
                            makeString(env, error.before), makeString(env, error.after)});
  return callFactory({number(static_cast<size_t>(error.code)), makeString(env, error.message),
                      number(static_cast<size_t>(topic)), makeString(env, error.file.empty() ? file : error.file),
                      place});
}

napi_value Environment::makeError(const std::exception_ptr& failure, Topic topic, const std::string& file) const {
  try {
    std::rethrow_exception(failure);
  } catch (const Interrupted&) {
    return nullptr;
  } catch (const Error& error) {
    return makeError(error, topic, file);
  } catch (const std::system_error& error) {
    return callFactory({makeNumber(env, -error.code().value()), makeString(env, error.code().message()),
                        makeUint32(env, static_cast<uint32_t>(topic)), makeString(env, file)});
  } catch (const std::exception&) {
    // All else that the standard library throws here is a size that cannot be had.
    const char* advice =
        topic == Topic::Parse ? "out of memory; `records` reads a large input in parts" : "out of memory";
    return makeError(Error(ErrorCode::Limit, advice), topic, file);
  }
}

}  // namespace luxml::binding
