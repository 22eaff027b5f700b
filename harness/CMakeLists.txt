
set(version_source "${CMAKE_CURRENT_BINARY_DIR}/version.cpp")
add_custom_target(vlr_version
  COMMAND "${CMAKE_COMMAND}" "-DSOURCE=${PROJECT_SOURCE_DIR}" "-DOUTPUT=${version_source}"
          "-DVERSION=${PROJECT_VERSION}" -P "${PROJECT_SOURCE_DIR}/cmake/Version.cmake"
  BYPRODUCTS "${version_source}" VERBATIM)

vlr_sources(sources)
set(commands ${sources})
list(FILTER commands INCLUDE REGEX "^commands/")
list(FILTER sources EXCLUDE REGEX "^(commands/|main\\.cpp$)")
add_library(vlr_harness STATIC ${sources} "${version_source}")
add_dependencies(vlr_harness vlr_version)
set_source_files_properties("${version_source}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(vlr_harness PUBLIC vlr_instances vlr_analysis
                      PRIVATE nlohmann_json::nlohmann_json ${CMAKE_DL_LIBS})
file(GLOB configs CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/configs/*.json")
vlr_embed(vlr_harness configs ${configs})
vlr_build_quickly(vlr_harness)

# The Python package has the commands too.
add_library(vlr_commands STATIC ${commands})
target_link_libraries(vlr_commands PUBLIC vlr_harness
                      PRIVATE Boost::program_options nlohmann_json::nlohmann_json)
vlr_build_quickly(vlr_commands)
set_target_properties(vlr_harness vlr_commands PROPERTIES POSITION_INDEPENDENT_CODE ON)
if(NOT VLR_PROGRAM)
  return()
endif()

add_executable(vlr main.cpp)
target_link_libraries(vlr PRIVATE vlr_commands)

vlr_tests(harness_tests vlr_harness ZLIB::ZLIB)
if(VLR_TESTS)
  add_dependencies(harness_tests vlr)
  target_compile_definitions(harness_tests PRIVATE VLR_PROGRAM="$<TARGET_FILE:vlr>")
endif()
vlr_fuzzer(config_fuzz vlr_harness)
