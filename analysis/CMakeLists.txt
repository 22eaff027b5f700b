vlr_sources(sources)
add_library(vlr_analysis STATIC ${sources})
target_include_directories(vlr_analysis PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(vlr_analysis PUBLIC fmt::fmt PRIVATE Boost::headers)
vlr_embed(vlr_analysis published paper/table2.csv paper/table3.csv paper/table4.csv)
vlr_embed(vlr_analysis page_parts report/report.css report/sort.js)
file(SHA256 "${CMAKE_CURRENT_SOURCE_DIR}/report/sort.js" sort_digest)
target_compile_definitions(vlr_analysis PRIVATE VLR_SORT_SCRIPT_SHA256="${sort_digest}")
vlr_one_unit(vlr_analysis -Og)
set_source_files_properties(statistics/bootstrap.cpp statistics/permutation.cpp PROPERTIES
                            SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O3)

vlr_tests(analysis_tests vlr_analysis)
