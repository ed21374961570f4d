# Builds all that a release ships, with the toolchain files of cmake/, and the builds with sanitizers and fuzzers.
# scripts/lib/targets.mjs runs it through cmake-js. binding.gyp builds the host's addon where there is no CMake.
cmake_minimum_required(VERSION 3.19)
project(luxml CXX)

set(LUXML_SANITIZE "" CACHE STRING "The sanitizers to build with, as -fsanitize names them")
option(LUXML_FUZZ "Build the libFuzzer targets instead of the addon; needs clang" OFF)
set(PUGIXML_SOURCE "" CACHE PATH "The folder of pugixml.cpp; without it, the scanner parses every document")

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
# Each unit gets its own level below.
set(CMAKE_CXX_FLAGS_RELEASE "")
set(CMAKE_EXE_LINKER_FLAGS_RELEASE "")

# The flags of each kind of build. scripts/lib/sources.mjs says which files are hot, warm and cold.
set(hot_flags -O3)
set(warm_flags -O3)
set(cold_flags -Os)
if(LUXML_SANITIZE)
  set(hot_flags -O1)
  set(warm_flags -O1)
  set(cold_flags -O1)
  # Node has no type information for the sanitizer to check virtual calls against.
  add_compile_options(-fsanitize=${LUXML_SANITIZE} -fno-sanitize-recover=undefined -fno-sanitize=vptr
                      -g1 -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS $<$<BOOL:${LUXML_FUZZ}>:-fsanitize=fuzzer-no-link>)
  add_link_options(-fsanitize=${LUXML_SANITIZE})
elseif(EMSCRIPTEN)
  # At these levels Emscripten would turn inlining off, which makes the code three times as slow.
  set(warm_flags -Os -sINLINING_LIMIT=0)
  set(cold_flags -Oz -sINLINING_LIMIT=0)
  set(features -fwasm-exceptions -msimd128 -mbulk-memory -mnontrapping-fptoint -msign-ext -flto)
  add_compile_options(-DNDEBUG -fno-rtti ${features})
  add_link_options(-O2 ${features})
elseif(WIN32)
  # GCC does not align the stack for AVX on Windows, and an aligned move there would crash.
  add_compile_options(-DNDEBUG -Wa,-muse-unaligned-vector-move)
  add_link_options(-s -static -Wl,--no-insert-timestamp)
else()
  list(APPEND hot_flags -flto=auto)
  list(APPEND warm_flags -flto=auto)
  add_compile_options(-DNDEBUG -fno-plt)
  add_link_options(-O3 -flto=auto -s -Wl,--gc-sections -Wl,-z,now)
endif()
if(NOT EMSCRIPTEN)
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
endif()

# What every unit of ours needs.
add_library(settings INTERFACE)
target_include_directories(settings INTERFACE native)
target_include_directories(settings SYSTEM INTERFACE ${CMAKE_JS_INC})
# GCC takes the files of a joined unit for headers.
target_compile_options(settings INTERFACE -Wall -Wextra -Werror $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
target_compile_definitions(settings INTERFACE NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
if(NOT EMSCRIPTEN)
  target_compile_definitions(settings INTERFACE BUILDING_NODE_EXTENSION)
endif()

if(PUGIXML_SOURCE)
  add_library(pugixml STATIC "${PUGIXML_SOURCE}/pugixml.cpp")
  target_include_directories(pugixml SYSTEM PUBLIC "${PUGIXML_SOURCE}")
  target_compile_definitions(pugixml PUBLIC PUGIXML_NO_XPATH PUGIXML_NO_STL)
  # No optimiser may see both its record types and ours: see native/read/pugixml_parser.cpp.
  target_compile_options(pugixml PRIVATE ${hot_flags} -fno-lto -ffunction-sections)
  target_link_libraries(settings INTERFACE pugixml)
else()
  target_compile_definitions(settings INTERFACE LUXML_WITHOUT_PUGIXML)
endif()

# Our sources, as an object library for each temperature. The pattern only has CMake ask again when a file is added.
file(GLOB_RECURSE every_source CONFIGURE_DEPENDS native/*.cpp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS scripts/lib/sources.mjs)
if(EMSCRIPTEN)
  set(binding wasm)
elseif(NOT LUXML_FUZZ)
  set(binding node)
endif()
foreach(temperature hot warm cold)
  execute_process(COMMAND node scripts/sources.mjs ${temperature} core ${binding} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
                  OUTPUT_VARIABLE units OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "\n" ";" units "${units}")
  add_library(${temperature} OBJECT ${units})
  target_compile_options(${temperature} PRIVATE ${${temperature}_flags})
  target_precompile_headers(${temperature} PRIVATE native/base/precompiled.h)
  target_link_libraries(${temperature} PUBLIC settings)
endforeach()
# The linker keeps the first copy of an inline function, which has to be the hottest.
set(objects $<TARGET_OBJECTS:hot> $<TARGET_OBJECTS:warm> $<TARGET_OBJECTS:cold>)

if(LUXML_FUZZ)
  foreach(target load scan xpath xpath3 regex schema validate)
    add_executable(fuzz_${target} native/fuzz/${target}.cpp ${objects})
    target_compile_options(fuzz_${target} PRIVATE ${hot_flags})
    target_link_libraries(fuzz_${target} PRIVATE settings)
    target_link_options(fuzz_${target} PRIVATE -fsanitize=fuzzer)
  endforeach()
elseif(EMSCRIPTEN)
  include(cmake/wasm-parts.cmake)
else()
  add_library(luxml SHARED ${objects} ${CMAKE_JS_SRC})
  set_target_properties(luxml PROPERTIES PREFIX "" SUFFIX .node LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
  target_link_libraries(luxml PRIVATE settings ${CMAKE_JS_LIB})
  target_link_options(luxml PRIVATE $<$<PLATFORM_ID:Linux>:-Wl,--exclude-libs,ALL>)
endif()
