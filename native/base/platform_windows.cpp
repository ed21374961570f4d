#if defined(_WIN32)

#include <windows.h>

#include <chrono>
#include <new>
#include <random>
#include <system_error>
#include <vector>

#include "base/platform.h"
#include "base/unicode.h"

namespace luxml::platform {
namespace {

// libuv's numbers on Windows.
constexpr int kBadDescriptor = 4083;
constexpr int kFailedTransfer = 4070;

// A descriptor belongs to the C runtime of the host, which is not ours, so its libuv has to look it up.
HANDLE handleOf(int descriptor) {
  static const auto lookUp = reinterpret_cast<HANDLE (*)(int)>(findInHost("uv_get_osfhandle"));
  HANDLE handle = lookUp ? lookUp(descriptor) : INVALID_HANDLE_VALUE;
  if (handle == INVALID_HANDLE_VALUE) throw std::system_error(kBadDescriptor, std::generic_category());
  return handle;
}

[[noreturn]] void throwSystemError(DWORD error) {
  static const auto translate = reinterpret_cast<int (*)(int)>(findInHost("uv_translate_sys_error"));
  throw std::system_error(translate ? -translate(static_cast<int>(error)) : kFailedTransfer, std::generic_category());
}

std::wstring widened(const std::string& path) {
  std::u16string units(path.size(), 0);
  return {units.data(), toUtf16(path, units.data())};
}

}  // namespace

char* mapPages(size_t size) {
  return static_cast<char*>(VirtualAlloc(nullptr, size, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE));
}

void unmapPages(char* data, size_t /*size*/) { VirtualFree(data, 0, MEM_RELEASE); }

// Large pages need a privilege that programs do not have as a rule.
void preferHugePages(void* /*data*/, size_t /*size*/) {}

uint64_t fileSize(int descriptor) {
  LARGE_INTEGER size{};
  if (!GetFileSizeEx(handleOf(descriptor), &size)) throwSystemError(GetLastError());
  return size.QuadPart;
}

size_t readAt(int descriptor, char* out, size_t size, uint64_t offset) {
  HANDLE file = handleOf(descriptor);
  // A read at an offset moves the file's own position too, so that is put back.
  LARGE_INTEGER position{};
  if (GetFileType(file) != FILE_TYPE_DISK || !SetFilePointerEx(file, {}, &position, FILE_CURRENT)) {
    throwSystemError(ERROR_INVALID_HANDLE);
  }
  OVERLAPPED place{};
  place.Offset = static_cast<DWORD>(offset);
  place.OffsetHigh = static_cast<DWORD>(offset >> 32);
  DWORD count = 0;
  const DWORD error = ReadFile(file, out, static_cast<DWORD>(size), &count, &place) ? ERROR_SUCCESS : GetLastError();
  SetFilePointerEx(file, position, nullptr, FILE_BEGIN);
  if (error != ERROR_SUCCESS && error != ERROR_HANDLE_EOF) throwSystemError(error);
  return count;
}

bool copyAccess(const std::string& from, const std::string& to, int /*descriptor*/) {
  // No access list is longer than 64 KiB.
  std::vector<DWORD> security(size_t{17} << 10);
  DWORD size = security.size() * sizeof(DWORD);
  if (!GetFileSecurityW(widened(from).c_str(), DACL_SECURITY_INFORMATION, security.data(), size, &size)) return false;
  return SetFileSecurityW(widened(to).c_str(), DACL_SECURITY_INFORMATION, security.data());
}

uintptr_t stackEnd() {
  MEMORY_BASIC_INFORMATION region{};
  VirtualQuery(__builtin_frame_address(0), &region, sizeof region);
  return reinterpret_cast<uintptr_t>(region.AllocationBase);
}

uint64_t randomNumber() {
  std::random_device device;
  return uint64_t{device()} << 32 | device();
}

double milliseconds() {
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

void* findInHost(const char* name) { return reinterpret_cast<void*>(GetProcAddress(GetModuleHandleW(nullptr), name)); }

void stayLoaded() {
  HMODULE module = nullptr;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                     reinterpret_cast<LPCWSTR>(&stayLoaded), &module);
}

uint32_t newThreadSlot(void (*destroy)(void*)) {
  const DWORD slot = FlsAlloc(destroy);
  if (slot == FLS_OUT_OF_INDEXES) throw std::bad_alloc();
  return slot;
}

void* threadSlot(uint32_t slot) { return FlsGetValue(slot); }

void setThreadSlot(uint32_t slot, void* value) {
  if (!FlsSetValue(slot, value)) throw std::bad_alloc();
}

}  // namespace luxml::platform

#endif
