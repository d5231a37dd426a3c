cmake_minimum_required(VERSION 3.22)
project(Linden VERSION 1.0.0 DESCRIPTION "Real-time L-system viewer" LANGUAGES C CXX)

option(LINDEN_TESTS "Build the tests and benchmarks" ON)
option(LINDEN_WERROR "Treat warnings as errors" OFF)
option(LINDEN_UNITY "Compile each folder as one unit: quick from clean, slower after one edit" ON)
option(LINDEN_DOWNLOAD "Download and build the libraries that are not installed" OFF)
option(LINDEN_FUZZ "Build the fuzzers; needs clang, and flags as scripts/fuzz sets them" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(third_party/dependencies.cmake)

# The settings that all of our own code shares.
function(linden_target target)
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR}/src)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                         -fno-math-errno $<$<BOOL:${LINDEN_WERROR}>:-Werror>)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${LINDEN_UNITY} UNITY_BUILD_BATCH_SIZE 0)
endfunction()

add_subdirectory(src)
add_subdirectory(assets/packaging)
if(LINDEN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
