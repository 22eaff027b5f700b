cmake_minimum_required(VERSION 3.21)
project(vlr VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Max-cut and QUBO heuristics, and a harness that reproduces the VLR paper")

# As part of another project, only the library vlr::solver is built.
option(VLR_PROGRAM "Build the vlr program" ${PROJECT_IS_TOP_LEVEL})
option(VLR_TESTS "Build the tests, benchmarks and examples" OFF)
option(VLR_WERROR "Treat warnings as errors" OFF)
option(VLR_SANITIZE "Build with ASan, UBSan and assertions" OFF)
option(VLR_FUZZ "Build the fuzzers (needs clang)" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

# Fused multiply-adds round differently, and results must be the same bits on every machine.
add_compile_options(-ffp-contract=off -Wall -Wextra -Wpedantic -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
  add_compile_options(-Wno-restrict)  # GCC 12 misreads std::string.
endif()
if(VLR_WERROR)
  add_compile_options(-Werror)
endif()
if(VLR_SANITIZE OR VLR_FUZZ)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1 -D_GLIBCXX_ASSERTIONS")
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()
if(VLR_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# For code that is not hot: compiling it in a few large units, lightly optimised, takes a third
# of the time.
function(vlr_build_quickly target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 16)
  target_compile_options(${target} PRIVATE -O1)
endfunction()

include(GNUInstallDirs)
include(cmake/Embed.cmake)
include(cmake/Sources.cmake)
include(cmake/Testing.cmake)

add_subdirectory(solver)
if(VLR_PROGRAM)
  find_package(fmt REQUIRED)
  add_subdirectory(instances)
  add_subdirectory(analysis)
  add_subdirectory(harness)
endif()
if(VLR_TESTS)
  add_subdirectory(examples)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Install.cmake)
endif()
