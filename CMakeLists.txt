cmake_minimum_required(VERSION 3.25)
project(Geist VERSION 0.1.0 DESCRIPTION "Proves C programs correct during a normal compile"
  LANGUAGES C)

include(cmake/GeistVerify.cmake)
include(cmake/Layout.cmake)
add_subdirectory(runtime)

# Another project's release build needs neither LLVM nor a C++ compiler.
if(NOT PROJECT_IS_TOP_LEVEL AND NOT GEIST_VERIFY)
  return()
endif()

enable_language(CXX)
include(cmake/Toolchain.cmake)
include(cmake/Embed.cmake)

foreach(part report ir syntax check prover engine library)
  add_subdirectory(plugin/${part})
endforeach()
add_subdirectory(ghost-erasure)
add_subdirectory(audit)
add_subdirectory(plugin/clang)
add_subdirectory(tools)

include(cmake/Subproject.cmake)
option(GEIST_INSTALL "Add Geist's files to what is installed" ${PROJECT_IS_TOP_LEVEL})
if(GEIST_INSTALL)
  include(cmake/Install.cmake)
endif()

option(GEIST_TESTS "Configure the tests, which need GoogleTest" ${PROJECT_IS_TOP_LEVEL})
if(GEIST_TESTS)
  add_subdirectory(unit-tests)
  add_subdirectory(lit-tests)
  add_subdirectory(fuzz)
endif()
