find_package(Threads REQUIRED)

add_library(geist-runtime STATIC threading.c)
add_library(Geist::runtime ALIAS geist-runtime)
set_target_properties(geist-runtime PROPERTIES C_STANDARD 11 C_EXTENSIONS OFF)
target_compile_options(geist-runtime PRIVATE ${GEIST_WARNINGS} -Wpedantic)
target_include_directories(geist-runtime PUBLIC ${PROJECT_BINARY_DIR}/share/geist/include)
target_link_libraries(geist-runtime PUBLIC Threads::Threads)

# The tools look for these beside their own folder: see tools/installation.h.
foreach(file include/geist/atomics.h include/geist/dialect.h include/threading.h threading.c)
  configure_file(${file} ${PROJECT_BINARY_DIR}/share/geist/${file} COPYONLY)
endforeach()
