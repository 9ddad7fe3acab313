# Compiler settings and the libraries that every part shares.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
# Sources are not modules, and the scanner for those may not be installed.
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

set(major 19)
if(NOT PROJECT_IS_TOP_LEVEL AND CMAKE_C_COMPILER_ID STREQUAL "Clang")
  string(REGEX MATCH "^[0-9]+" major ${CMAKE_C_COMPILER_VERSION})
endif()
set(GEIST_LLVM_VERSION ${major} CACHE STRING "The major version of the Clang that loads the plugin")
find_package(LLVM REQUIRED CONFIG HINTS /usr/lib/llvm-${GEIST_LLVM_VERSION})
if(NOT LLVM_VERSION_MAJOR EQUAL GEIST_LLVM_VERSION)
  message(FATAL_ERROR "Geist is to be built for LLVM ${GEIST_LLVM_VERSION}, but ${LLVM_DIR} has "
    "LLVM ${LLVM_VERSION_MAJOR}. Install llvm-${GEIST_LLVM_VERSION}-dev and "
    "libclang-${GEIST_LLVM_VERSION}-dev, and configure afresh; or set LLVM_DIR or GEIST_LLVM_VERSION.")
endif()
find_package(fmt REQUIRED)

# These replace an enclosing project's options: with its sanitizers, say, Clang could not load Geist.
set_directory_properties(PROPERTIES COMPILE_OPTIONS "${GEIST_WARNINGS}" LINK_OPTIONS "")
if(LLVM_VERSION_MAJOR GREATER 19)
  add_compile_options(-Wno-deprecated-declarations) # LLVM 19 lacks what replaces them.
endif()

add_library(geist-base INTERFACE)
target_include_directories(geist-base INTERFACE ${PROJECT_SOURCE_DIR}/plugin ${PROJECT_SOURCE_DIR})
target_include_directories(geist-base SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
# Nothing may unwind into Clang.
target_compile_options(geist-base INTERFACE -fno-exceptions)
target_link_libraries(geist-base INTERFACE LLVM fmt::fmt)

# The sources of this folder as the library geist-NAME, which may use the libraries that follow.
function(geist_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(geist-${name} STATIC ${sources})
  target_link_libraries(geist-${name} PUBLIC geist-base ${ARGN})
endfunction()
