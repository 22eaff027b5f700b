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
