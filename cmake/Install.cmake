# What `cmake --install` and CPack put under a prefix. The folders are fixed: see Layout.cmake.
list(TRANSFORM GEIST_TOOLS PREPEND geist- OUTPUT_VARIABLE tools)
install(TARGETS geist geist-runtime ${tools}
  RUNTIME DESTINATION bin LIBRARY DESTINATION lib ARCHIVE DESTINATION lib)
install(DIRECTORY ${PROJECT_BINARY_DIR}/lib/geist DESTINATION lib)
install(DIRECTORY ${PROJECT_BINARY_DIR}/share/geist DESTINATION share)
install(FILES README.md LICENSE DESTINATION share/doc/geist)
install(FILES LICENSE DESTINATION share/doc/geist RENAME copyright) # Debian's name for it.
install(DIRECTORY docs DESTINATION share/doc/geist)

include(CMakePackageConfigHelpers)
set(generated ${PROJECT_BINARY_DIR}/package)
foreach(file GeistConfig.cmake geist.pc geist-runtime.pc)
  configure_file(cmake/${file}.in ${generated}/${file} @ONLY)
endforeach()
write_basic_package_version_file(${generated}/GeistConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(FILES ${generated}/GeistConfig.cmake ${generated}/GeistConfigVersion.cmake
  cmake/GeistVerify.cmake DESTINATION lib/cmake/Geist)
install(FILES ${generated}/geist.pc ${generated}/geist-runtime.pc DESTINATION lib/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_NAME geist)
  set(CPACK_PACKAGE_CONTACT "The Geist project")
  set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
  set(CPACK_PACKAGE_DESCRIPTION
    "Geist is a Clang plugin that checks separation-logic annotations in comments.
A failed proof is a compiler diagnostic.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_VERBATIM_VARIABLES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION devel)
  # The scan of libraries shows neither Clang, which loads the plugin, nor libLLVM in its own folder.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "clang-${LLVM_VERSION_MAJOR}, libllvm${LLVM_VERSION_MAJOR}, libc6-dev")
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  include(CPack)
endif()
