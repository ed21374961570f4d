#pragma once

#include <cstddef>
#include <cstdint>

// Every call to the operating system. Each platform_*.cpp has them for one kind of system.
namespace luxml::platform {

constexpr size_t kHugePage = size_t{2} << 20;

// Fresh memory, as huge pages where the system allows it; null if there is none.
char* mapPages(size_t size);
void unmapPages(char* data, size_t size);
// Asks for huge pages under memory that someone else allocated and that is about to be filled.
void preferHugePages(void* data, size_t size);

// These take a descriptor of JavaScript's, and throw std::system_error.
uint64_t fileSize(int descriptor);
// Gives 0 at the end of the file.
size_t readAt(int descriptor, char* out, size_t size, uint64_t offset);

uint64_t randomNumber();
// From some fixed moment. It never goes back.
double milliseconds();

}  // namespace luxml::platform
