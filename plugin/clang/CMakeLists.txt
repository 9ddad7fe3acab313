# Clang's own symbols come from the compiler that loads the plugin.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(geist MODULE ${sources})
set_target_properties(geist PROPERTIES PREFIX "")
target_link_libraries(geist PRIVATE geist-check geist-erasure geist-engine ${CMAKE_DL_LIBS})
add_dependencies(geist geist-ghost-library)
