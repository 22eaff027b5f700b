# Says before anything is compiled that a library or the compiler is missing or too old, and what
# to do about it.

# vlr_require(PACKAGE LEAST TITLE DEBIAN_PACKAGE [ARGUMENT OF find_package...])
# The version is compared here, since a package's own check may also refuse a newer major version.
macro(vlr_require package least title debian)
  find_package(${package} QUIET ${ARGN})
  string(TOUPPER "${package}" _vlr_upper)
  set(_vlr_version ${${package}_VERSION} ${${_vlr_upper}_VERSION} ${${_vlr_upper}_VERSION_STRING} 0)
  list(GET _vlr_version 0 _vlr_version)
  if(NOT ${package}_FOUND OR _vlr_version VERSION_LESS ${least})
    if(${package}_FOUND)
      string(APPEND _vlr_missing "  ${title} ${least} or later; this system has ${_vlr_version}\n")
    else()
      string(APPEND _vlr_missing "  ${title} ${least} or later; CMake finds none\n")
    endif()
    string(APPEND _vlr_debian " ${debian}")
    unset(${package}_DIR CACHE)  # So that the next try searches again.
  endif()
endmacro()

# vlr_require_header(VARIABLE HEADER TITLE DEBIAN_PACKAGE) sets VARIABLE to the folder that has it.
macro(vlr_require_header variable header title debian)
  find_path(${variable} ${header})
  if(NOT ${variable})
    string(APPEND _vlr_missing "  ${title} or later; CMake finds none\n")
    string(APPEND _vlr_debian " ${debian}")
  endif()
endmacro()

function(vlr_stop_if_any_is_missing)
  if(NOT _vlr_missing)
    return()
  endif()
  set(command "make build CMAKE_ARGS=-DCMAKE_PREFIX_PATH=/that/prefix")
  if(VLR_PYTHON)
    set(command "CMAKE_PREFIX_PATH=/that/prefix pip install ...")
  endif()
  message(FATAL_ERROR
    "vlr needs:\n${_vlr_missing}"
    "On Debian 12 and Ubuntu 24.04, or later:\n  sudo apt install${_vlr_debian}\n"
    "Or install under a prefix of your choice, and point the build at it:\n  ${command}\n"
    "docs/reference/installing.md lists the versions, and the systems that have them.")
endfunction()

if((CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 11) OR
   (CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 14))
  message(FATAL_ERROR
    "vlr needs GCC 11 or Clang 14 or later, and this compiler is ${CMAKE_CXX_COMPILER_VERSION}.\n"
    "Choose another: make clean build CMAKE_ARGS=-DCMAKE_CXX_COMPILER=g++-12")
endif()
