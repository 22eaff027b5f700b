find_package(Boost REQUIRED CONFIG)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(vlr_analysis STATIC ${sources})
target_include_directories(vlr_analysis PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(vlr_analysis PUBLIC fmt::fmt PRIVATE Boost::headers)
vlr_embed(vlr_analysis published data/table2.csv data/table3.csv data/table4.csv)
vlr_embed(vlr_analysis page_style data/report.css)
vlr_build_quickly(vlr_analysis)

vlr_tests(analysis_tests vlr_analysis)
