# A project that fetches Geist and builds it with its own compiler: see scripts/test-llvm.
cmake_minimum_required(VERSION 3.25)
project(Consumer LANGUAGES C)

include(FetchContent)
FetchContent_Declare(Geist GIT_REPOSITORY ${REPOSITORY} GIT_TAG ${COMMIT})
FetchContent_MakeAvailable(Geist)

file(GLOB sources ${geist_SOURCE_DIR}/examples/producer-consumer/*.c)
add_executable(app ${sources})
target_link_libraries(app PRIVATE Geist::runtime)
geist_verify(app)

if(GEIST_VERIFY)
  add_custom_target(tools ALL)
  add_dependencies(tools Geist::audit Geist::cc Geist::erase)

  file(CONFIGURE OUTPUT wrong.c CONTENT [[
int one(void)
//@ requires true;
//@ ensures result == 1;
{ return 2; }
]])
  add_library(wrong OBJECT EXCLUDE_FROM_ALL ${PROJECT_BINARY_DIR}/wrong.c)
  geist_verify(wrong)
endif()
