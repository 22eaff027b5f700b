vlr_sources(sources)
add_library(vlr_instances STATIC ${sources})
target_include_directories(vlr_instances PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(vlr_instances PUBLIC vlr::solver fmt::fmt
  PRIVATE Boost::headers LibArchive::LibArchive nlohmann_json::nlohmann_json OpenSSL::Crypto ZLIB::ZLIB)
vlr_embed(vlr_instances best_known builtin/best_known.csv builtin/bounds.csv)
vlr_one_unit(vlr_instances -O2)
# These keep what the readers gain from -O3: the small functions of text/ are inlined into their
# loops, and the scans of each block are vectorised.
target_compile_options(vlr_instances PRIVATE -fno-semantic-interposition)
set_source_files_properties(text/text_file.cpp PROPERTIES COMPILE_OPTIONS -O3)

vlr_tests(instances_tests vlr_instances LibArchive::LibArchive ZLIB::ZLIB)
vlr_benchmark(reader_bench vlr_instances)
vlr_fuzzer(readers_fuzz vlr_instances)
