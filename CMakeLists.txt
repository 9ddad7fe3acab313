cmake_minimum_required(VERSION 3.25)
project(Geist VERSION 0.1.0 LANGUAGES C CXX)

include(cmake/Toolchain.cmake)

foreach(part report ir syntax check prover engine library)
  add_subdirectory(plugin/${part})
endforeach()
add_subdirectory(ghost-erasure)
add_subdirectory(plugin/clang)
add_subdirectory(runtime)
add_subdirectory(tools)

option(GEIST_TESTS "Configure the tests, which need GoogleTest" ${PROJECT_IS_TOP_LEVEL})
if(GEIST_TESTS)
  add_subdirectory(unit-tests)
  add_subdirectory(lit-tests)
endif()
