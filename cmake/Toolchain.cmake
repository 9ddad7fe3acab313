# Compiler settings and the libraries that every part shares.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

set(GEIST_LLVM_VERSION 19 CACHE STRING "The major version of the Clang that loads the plugin")
find_package(LLVM REQUIRED CONFIG HINTS /usr/lib/llvm-${GEIST_LLVM_VERSION})
find_package(fmt REQUIRED)

add_compile_options(-Wall -Wextra -Werror)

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
