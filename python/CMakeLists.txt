find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR
    "vlr's Python package needs Python 3.10 or later with its headers, and CMake finds none.\n"
    "On Debian and Ubuntu: sudo apt install python3-dev")
endif()
execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

vlr_sources(sources)
nanobind_add_module(_core NB_SUPPRESS_WARNINGS NOMINSIZE ${sources})
set_target_properties(_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(_core PRIVATE -O2)
target_link_libraries(_core PRIVATE vlr_harness)
target_compile_definitions(_core PRIVATE VLR_VERSION="${PROJECT_VERSION}")
target_link_options(_core PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
install(TARGETS _core LIBRARY DESTINATION vlr COMPONENT python)
