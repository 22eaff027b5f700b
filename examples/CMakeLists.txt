add_executable(maxsat maxsat.cpp)
target_link_libraries(maxsat PRIVATE vlr::solver)
add_test(NAME Example.MaxSatReachesTheOptimum COMMAND maxsat)
# All clauses together weigh 23, and the first two contradict each other: 21 is the most.
set_tests_properties(Example.MaxSatReachesTheOptimum PROPERTIES
                     PASS_REGULAR_EXPRESSION "^weight 21 with 1010\n$")

add_executable(pentagon outside/pentagon.cpp)
target_link_libraries(pentagon PRIVATE vlr::solver)

add_executable(qubo outside/qubo.cpp)
target_link_libraries(qubo PRIVATE vlr::solver)

add_executable(every_header released/every_header.cpp)
target_link_libraries(every_header PRIVATE vlr::solver)
target_compile_options(every_header PRIVATE -O0)
add_test(NAME ReleasedInterface.AProgramWrittenForEbe04beStillRuns COMMAND every_header)

add_executable(solve_and_bound released/solve_and_bound.cpp)
target_link_libraries(solve_and_bound PRIVATE vlr::solver)
target_compile_options(solve_and_bound PRIVATE -O0)
add_test(NAME ReleasedInterface.AProgramWrittenForB30a40aStillRuns COMMAND solve_and_bound)
