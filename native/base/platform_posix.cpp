#if !defined(_WIN32) && !defined(__wasm__)

#include <pthread.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#if defined(__linux__)
#include <sys/xattr.h>
#elif defined(__APPLE__)
#include <copyfile.h>
#endif

#include <cerrno>
#include <chrono>
#include <cstring>
#include <random>
#include <system_error>

#include "base/memory.h"
#include "base/platform.h"

namespace luxml::platform {

// A huge page needs an aligned address, so this maps more than it needs and trims both ends.
char* mapPages(size_t size) {
  const size_t slack = size >= kHugePage ? kHugePage : 0;
  void* mapped = mmap(nullptr, size + slack, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) return nullptr;
  char* start = static_cast<char*>(mapped);
  if (slack == 0) return start;
  const auto address = reinterpret_cast<uintptr_t>(start);
  const size_t head = roundUp(address, kHugePage) - address;
  if (head > 0) munmap(start, head);
  munmap(start + head + size, slack - head);
  preferHugePages(start + head, size);
  return start + head;
}

void unmapPages(char* data, size_t size) { munmap(data, size); }

void preferHugePages([[maybe_unused]] void* data, [[maybe_unused]] size_t size) {
#ifdef MADV_HUGEPAGE
  const auto address = reinterpret_cast<uintptr_t>(data);
  const size_t head = roundUp(address, kHugePage) - address;
  if (size < head + kHugePage) return;
  madvise(static_cast<char*>(data) + head, (size - head) / kHugePage * kHugePage, MADV_HUGEPAGE);
#endif
}

uint64_t fileSize(int descriptor) {
  struct stat status {};
  if (fstat(descriptor, &status) != 0) throw std::system_error(errno, std::generic_category(), "fstat");
  return status.st_size;
}

size_t readAt(int descriptor, char* out, size_t size, uint64_t offset) {
  for (;;) {
    const ssize_t count = pread(descriptor, out, size, static_cast<off_t>(offset));
    if (count >= 0) return count;
    if (errno != EINTR) throw std::system_error(errno, std::generic_category(), "read");
  }
}

#if defined(__linux__)
bool copyAccess(const std::string& from, const std::string& /*to*/, int descriptor) {
  constexpr const char* kAccessList = "system.posix_acl_access";
  const auto meansNone = [] { return errno == ENODATA || errno == ENOTSUP; };
  // The kernel allows no longer list of names, and no longer value.
  std::string names(size_t{64} << 10, '\0');
  std::string value = names;
  const ssize_t size = listxattr(from.c_str(), names.data(), names.size());
  bool isSame = (size >= 0 || meansNone()) && (fremovexattr(descriptor, kAccessList) == 0 || meansNone());
  for (const char* name = names.data(); name < names.data() + std::max<ssize_t>(size, 0);
       name += std::strlen(name) + 1) {
    // These vouch for the old content.
    const std::string_view kind = name;
    if (kind == "security.capability" || kind == "security.ima" || kind == "security.evm") continue;
    const ssize_t length = getxattr(from.c_str(), name, value.data(), value.size());
    const bool isCopied = length >= 0 && fsetxattr(descriptor, name, value.data(), length, 0) == 0;
    isSame = isSame && (isCopied || kind != kAccessList);
  }
  return isSame;
}
#elif defined(__APPLE__)
bool copyAccess(const std::string& from, const std::string& to, int /*descriptor*/) {
  // A list adds nothing to the mode here, so a failure to copy it widens nothing that the mode could narrow.
  copyfile(from.c_str(), to.c_str(), nullptr, COPYFILE_ACL | COPYFILE_XATTR | COPYFILE_NOFOLLOW);
  return true;
}
#else
bool copyAccess(const std::string& /*from*/, const std::string& /*to*/, int /*descriptor*/) { return true; }
#endif

uintptr_t stackEnd() {
#if defined(__APPLE__)
  return reinterpret_cast<uintptr_t>(pthread_get_stackaddr_np(pthread_self())) -
         pthread_get_stacksize_np(pthread_self());
#elif defined(__GLIBC__)
  // For the main thread this reads a file, so it is asked once.
  thread_local const uintptr_t end = [] {
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0) return uintptr_t{0};
    void* lowest = nullptr;
    size_t size = 0;
    pthread_attr_getstack(&attributes, &lowest, &size);
    pthread_attr_destroy(&attributes);
    return reinterpret_cast<uintptr_t>(lowest);
  }();
  return end;
#else
  return 0;
#endif
}

uint64_t randomNumber() {
  std::random_device device;
  return uint64_t{device()} << 32 | device();
}

double milliseconds() {
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace luxml::platform

#endif
