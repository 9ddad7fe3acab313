add_library(geist-installation STATIC installation.cpp)
target_compile_options(geist-installation PUBLIC -fno-exceptions)
target_compile_definitions(geist-installation PRIVATE GEIST_CLANG="${LLVM_TOOLS_BINARY_DIR}/clang")

# It runs before every compile, so it does without libLLVM, which takes long to load.
add_executable(geist-cc geist-cc.cpp about.cpp compiler-command.cpp process.cpp response-files.cpp)
target_compile_definitions(geist-cc PRIVATE GEIST_VERSION="${PROJECT_VERSION}")
target_link_libraries(geist-cc PRIVATE geist-installation)
add_dependencies(geist-cc geist-runtime)

add_executable(geist-erase geist-erase.cpp)
target_compile_definitions(geist-erase PRIVATE GEIST_VERSION="${PROJECT_VERSION}")
target_link_libraries(geist-erase PRIVATE geist-installation geist-erasure)

add_executable(geist-audit geist-audit.cpp)
target_compile_definitions(geist-audit PRIVATE GEIST_VERSION="${PROJECT_VERSION}")
target_link_libraries(geist-audit PRIVATE geist-installation geist-auditing)
