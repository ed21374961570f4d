# The host's own GCC. A release is built on Debian 12, which decides the oldest glibc that the addon loads on.
set(CMAKE_CXX_COMPILER g++)
