# The engine's part of an installation. Every path in it is relative, so the tree can be moved.

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/rexam)

install(TARGETS rexam_engine EXPORT rexam-engine INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/rexam TYPE INCLUDE)
install(FILES src/unicode/generated/LICENSE TYPE DOC RENAME LICENSE-Unicode)
install(EXPORT rexam-engine NAMESPACE rexam:: DESTINATION ${package_dir})

write_basic_package_version_file(rexam-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/rexam-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/rexam-config-version.cmake
  cmake/RexamPatterns.cmake DESTINATION ${package_dir})

cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}
  OUTPUT_VARIABLE include_from_lib)
list(TRANSFORM cxx_runtime PREPEND " -l")
list(JOIN cxx_runtime "" cxx_runtime)
configure_file(cmake/rexam.pc.in rexam.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/rexam.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
