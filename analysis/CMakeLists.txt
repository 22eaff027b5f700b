vlr_sources(sources)
add_library(vlr_analysis STATIC ${sources})
target_include_directories(vlr_analysis PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(vlr_analysis PUBLIC fmt::fmt PRIVATE Boost::headers)
vlr_embed(vlr_analysis published paper/table2.csv paper/table3.csv paper/table4.csv)
vlr_embed(vlr_analysis page_style report/report.css)
vlr_build_quickly(vlr_analysis)

vlr_tests(analysis_tests vlr_analysis)
