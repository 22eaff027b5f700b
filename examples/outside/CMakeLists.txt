# A project of someone else's. It uses the installed library, or fetches it from -DVLR_GIT_URL.
cmake_minimum_required(VERSION 3.21)
project(pentagon LANGUAGES CXX)

if(VLR_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(vlr GIT_REPOSITORY "${VLR_GIT_URL}" GIT_TAG HEAD)
  FetchContent_MakeAvailable(vlr)
else()
  find_package(vlr REQUIRED)
endif()

add_executable(pentagon pentagon.cpp)
target_link_libraries(pentagon PRIVATE vlr::solver)
add_executable(qubo qubo.cpp)
target_link_libraries(qubo PRIVATE vlr::solver)
