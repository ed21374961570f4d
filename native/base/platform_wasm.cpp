#if defined(__wasm__)

#include <cstdlib>
#include <system_error>

#include "base/platform.h"

// src/engine/wasm/system.ts has these. A negative result is libuv's number for an error.
extern "C" {
[[clang::import_module("system")]] double file_size(int descriptor);
[[clang::import_module("system")]] double read_at(int descriptor, char* out, size_t size, double offset);
[[clang::import_module("system")]] uint32_t random_word();
[[clang::import_module("system")]] double now();
[[clang::import_module("system")]] size_t write_scientific(char* out, double number);
[[clang::import_module("system")]] double read_scientific(const char* text, size_t size);

// The C++ runtime would print why it ends the program, to a stream that does not exist, and bring in printf for that.
[[noreturn]] void abort_message(const char* /*format*/, ...) { std::abort(); }
}

namespace luxml::platform {
namespace {

uint64_t checked(double result) {
  if (result < 0) throw std::system_error(static_cast<int>(-result), std::generic_category());
  return static_cast<uint64_t>(result);
}

}  // namespace

char* mapPages(size_t /*size*/) { return nullptr; }
void unmapPages(char* /*data*/, size_t /*size*/) {}
void preferHugePages(void* /*data*/, size_t /*size*/) {}

uint64_t fileSize(int descriptor) { return checked(file_size(descriptor)); }

size_t readAt(int descriptor, char* out, size_t size, uint64_t offset) {
  return static_cast<size_t>(checked(read_at(descriptor, out, size, static_cast<double>(offset))));
}

// src/fs/access.ts has another way, and does not ask.
bool copyAccess(const std::string& /*from*/, const std::string& /*to*/, int /*descriptor*/) { return false; }

uintptr_t stackEnd() { return 0; }

uint64_t randomNumber() { return uint64_t{random_word()} << 32 | random_word(); }
double milliseconds() { return now(); }
char* writeScientific(char* out, double number) { return out + write_scientific(out, number); }
double readScientific(const std::string& text) { return read_scientific(text.data(), text.size()); }

}  // namespace luxml::platform

#endif
