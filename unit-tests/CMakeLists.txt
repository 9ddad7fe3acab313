# Each folder NAME becomes the program unit-tests/NAME-tests, which tests the library geist-NAME.
find_package(GTest REQUIRED)
add_custom_target(unit-tests)

file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
foreach(name IN LISTS folders)
  if(NOT IS_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${name})
    continue()
  endif()
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  if(NOT sources)
    continue()
  endif()
  add_executable(${name}-tests EXCLUDE_FROM_ALL ${sources})
  target_link_libraries(${name}-tests PRIVATE geist-${name} GTest::gmock GTest::gtest_main)
  set_target_properties(${name}-tests PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_dependencies(unit-tests ${name}-tests)
endforeach()
