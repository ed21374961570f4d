#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>

// Every call to the operating system. Each platform_*.cpp implements them for one kind of system.
namespace luxml::platform {

constexpr size_t kHugePage = size_t{2} << 20;

#if defined(__wasm__)
constexpr bool kMapsPages = false;
#else
constexpr bool kMapsPages = true;
#endif

// Fresh memory, as huge pages where the system allows it; null if there is none.
char* mapPages(size_t size);
void unmapPages(char* data, size_t size);
// Asks for huge pages under memory that someone else allocated and that is about to be filled.
void preferHugePages(void* data, size_t size);

// These take a descriptor of JavaScript's, and throw a std::system_error whose number is libuv's, negated.
uint64_t fileSize(int descriptor);
// Gives 0 at the end of the file.
size_t readAt(int descriptor, char* out, size_t size, uint64_t offset);

// Gives the new file `to`, which is open as `descriptor`, the access list and the extended attributes of `from`, and
// no list that it took from its folder. False if the list may now differ.
bool copyAccess(const std::string& from, const std::string& to, int descriptor);

// The lowest address of this thread's stack, which grows downwards; 0 where the system does not say.
uintptr_t stackEnd();

uint64_t randomNumber();
// From some fixed moment. It never goes back.
double milliseconds();

#if defined(__wasm__)
// The shortest digits that read back as `number`, as in "1.5e+3". This standard library has no to_chars for that.
char* writeScientific(char* out, double number);
// The nearest double to digits with an exponent, as in "15e2". The host has that already, and strtod is large.
double readScientific(const std::string& text);
#endif

#if defined(_WIN32)
// What the program that loaded us exports under that name; null if nothing.
void* findInHost(const char* name);
// Keeps this library loaded after a worker has let go of it, since the ends of threads call into it.
void stayLoaded();

// MinGW can run the destructor of a thread_local after its memory is freed.
uint32_t newThreadSlot(void (*destroy)(void*));
void* threadSlot(uint32_t slot);
void setThreadSlot(uint32_t slot, void* value);

template <typename T>
T& ofThisThread() {
  static const uint32_t slot = newThreadSlot([](void* value) { std::default_delete<T>()(static_cast<T*>(value)); });
  if (!threadSlot(slot)) setThreadSlot(slot, std::make_unique<T>().release());
  return *static_cast<T*>(threadSlot(slot));
}
#else
// The one T that this thread has.
template <typename T>
T& ofThisThread() {
  thread_local T value;
  return value;
}
#endif

}  // namespace luxml::platform
