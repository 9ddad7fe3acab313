add_library(geist-fuzz-harness STATIC annotations.cpp library_host.cpp)
target_compile_definitions(geist-fuzz-harness PRIVATE
  GEIST_LIBRARY="${PROJECT_SOURCE_DIR}/plugin/library")
target_link_libraries(geist-fuzz-harness PUBLIC geist-check)

add_executable(fuzz-replay replay.cpp)
target_link_libraries(fuzz-replay PRIVATE geist-fuzz-harness)
set_target_properties(fuzz-replay PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# Every test build compiles what libFuzzer calls, although it does not link it.
add_library(geist-fuzz-hooks OBJECT fuzzer.cpp mutator.cpp)
target_link_libraries(geist-fuzz-hooks PUBLIC geist-fuzz-harness)

# scripts/fuzz builds this in a folder of its own, where everything has the sanitizers.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=fuzzer-no-link")
  add_executable(fuzzer)
  target_link_libraries(fuzzer PRIVATE geist-fuzz-hooks)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
  set_target_properties(fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endif()
