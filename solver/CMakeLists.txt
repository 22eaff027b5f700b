vlr_sources(sources)
add_library(vlr_solver STATIC ${sources})
add_library(vlr::solver ALIAS vlr_solver)
set_target_properties(vlr_solver PROPERTIES EXPORT_NAME solver POSITION_INDEPENDENT_CODE ON)
target_compile_features(vlr_solver PUBLIC cxx_std_20)
target_include_directories(vlr_solver
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
target_link_libraries(vlr_solver PRIVATE hwy::hwy TBB::tbb Threads::Threads
  $<BUILD_INTERFACE:Eigen3::Eigen>)
# LEMON predates C++20, and fills its maps with copies of uninitialised arcs.
set_source_files_properties(src/exact/structure/lemon_calls.cpp PROPERTIES
  COMPILE_OPTIONS "-std=c++17;-O2;$<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>;-idirafter;${VLR_LEMON_HEADERS}")

# Reading the standard headers is most of the time that a small file takes, so files are compiled in
# groups. A file belongs to the last group that it matches. Highway's files include themselves, and
# stay apart like those with heavy libraries. The scalar kernel and the tabu searches have a small
# group, since in a large one GCC stops inlining their inner loops.
function(vlr_group name pattern)
  list(FILTER sources INCLUDE REGEX "^src/(${pattern})")
  list(FILTER sources EXCLUDE REGEX "/(sweep|slices|rows|motion|descent|linear_algebra|lemon_calls)\\.cpp$")
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${name})
endfunction()
set_target_properties(vlr_solver PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
vlr_group(solving "core/|model/|search/|exact/|solving/")
vlr_group(generic "heuristics/|model/(black_box|clauses|constrained|rows)/|exact/(enumeration|branching/branch_and)")
vlr_group(graph "heuristics/graph/|paper/")
vlr_group(scalar "paper/(climbing|simulated_annealing)|heuristics/graph/tabu/")
if(VLR_SANITIZE OR VLR_FUZZ)
  # The kernels inline thousands of temporaries. Guarding each one triples the time to compile.
  set_source_files_properties(src/paper/lanes/sweep.cpp src/heuristics/graph/population/slices.cpp
    PROPERTIES COMPILE_OPTIONS "-O1;-fno-sanitize-address-use-after-scope;-fno-sanitize=null,pointer-overflow,object-size")
endif()
if(VLR_SANITIZE_THREADS)
  # ThreadSanitizer cannot see how TBB's library hands a task over, and would take that for a race.
  # So it is kept out of this file, which tells it where a loop begins.
  set_source_files_properties(src/core/threads/thread_pool.cpp
    PROPERTIES COMPILE_OPTIONS "-fno-sanitize=thread;-O2;-DVLR_TELLS_THREAD_SANITIZER")
endif()

vlr_tests(solver_tests vlr::solver TBB::tbb)
if(VLR_TESTS)
  target_include_directories(solver_tests PRIVATE src)
endif()
if(VLR_PROGRAM)
  vlr_benchmark(kernel_bench vlr_instances)
  vlr_benchmark(deadline_bench vlr::solver)
  vlr_benchmark(tabu_bench vlr_instances)
  vlr_benchmark(ticks_bench vlr_instances)
  vlr_benchmark(flips_bench vlr_instances)
  if(VLR_TESTS)
    target_include_directories(tabu_bench PRIVATE src)
    target_include_directories(flips_bench PRIVATE src)
  endif()
endif()
