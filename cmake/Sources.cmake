# vlr_sources(VARIABLE) lists the sources under the current folder, less its tests, benchmarks and
# fuzzers.
function(vlr_sources variable)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cpp)
  list(FILTER sources EXCLUDE REGEX "^(tests|bench|fuzz)/")
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()
