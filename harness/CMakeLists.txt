set(version_source "${CMAKE_CURRENT_BINARY_DIR}/version.cpp")
add_custom_target(vlr_version
  COMMAND "${CMAKE_COMMAND}" "-DSOURCE=${PROJECT_SOURCE_DIR}" "-DOUTPUT=${version_source}"
          "-DVERSION=${PROJECT_VERSION}" -P "${PROJECT_SOURCE_DIR}/cmake/Version.cmake"
  BYPRODUCTS "${version_source}" VERBATIM)

vlr_sources(sources)
list(REMOVE_ITEM sources main.cpp)
add_library(vlr_harness STATIC ${sources} "${version_source}")
add_dependencies(vlr_harness vlr_version)
set_source_files_properties("${version_source}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(vlr_harness PUBLIC vlr_instances vlr_analysis
                      PRIVATE Boost::program_options nlohmann_json::nlohmann_json ${CMAKE_DL_LIBS})
file(GLOB configs CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/configs/*.json")
vlr_embed(vlr_harness configs ${configs})
vlr_one_unit(vlr_harness -Og)
if(NOT VLR_PROGRAM)
  return()
endif()

add_executable(vlr main.cpp)
target_link_libraries(vlr PRIVATE vlr_harness)
target_compile_options(vlr PRIVATE -O0)

vlr_tests(harness_tests vlr_harness TBB::tbb ZLIB::ZLIB)
if(VLR_TESTS)
  add_dependencies(harness_tests vlr)
  target_compile_definitions(harness_tests PRIVATE VLR_PROGRAM="$<TARGET_FILE:vlr>")
endif()
vlr_fuzzer(config_fuzz vlr_harness)
