# The install rules, the CMake package and the archive.

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_DATADIR}/earthwork)

# The units of earthwork::compiled go with the headers, and are built where they are used.
install(DIRECTORY include/earthwork TYPE INCLUDE)
install(TARGETS earthwork earthwork_compiled EXPORT earthwork-targets)
install(EXPORT earthwork-targets NAMESPACE earthwork:: DESTINATION ${package_dir})
foreach(component IN LISTS earthwork_components)
  install(TARGETS earthwork_${component} EXPORT earthwork-${component}-targets)
  install(EXPORT earthwork-${component}-targets NAMESPACE earthwork:: DESTINATION ${package_dir})
endforeach()

# Every release keeps the programs written against an earlier one working.
set(version_file ${PROJECT_BINARY_DIR}/earthwork-config-version.cmake)
write_basic_package_version_file(${version_file} COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES cmake/earthwork-config.cmake cmake/dependencies.cmake cmake/units.cmake ${version_file}
  DESTINATION ${package_dir})
install(FILES LICENSE README.md TYPE DOC)

if(TARGET earthwork_command)
  install(TARGETS earthwork_command)
  install(DIRECTORY examples/data/ DESTINATION ${package_dir}/samples)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git/" "^${PROJECT_SOURCE_DIR}/build")
  include(CPack)
endif()
