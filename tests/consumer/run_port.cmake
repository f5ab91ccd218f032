# Runs the vcpkg port without vcpkg: each helper that the portfile calls is a stand-in here, which
# does what vcpkg's manual says of it for a release-only build.
# Usage: cmake -DSCRATCH=... -DCURRENT_PACKAGES_DIR=... -DFEATURES=... -P run_port.cmake
cmake_minimum_required(VERSION 3.21)

set(PORT earthwork)
set(port_dir ${CMAKE_CURRENT_LIST_DIR}/../../cmake/ports/${PORT})
file(READ ${port_dir}/vcpkg.json manifest)

function(run)
  execute_process(COMMAND ${ARGN} OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
endfunction()

function(vcpkg_check_features)
  cmake_parse_arguments(PARSE_ARGV 0 given "" OUT_FEATURE_OPTIONS FEATURES)
  while(given_FEATURES)
    list(POP_FRONT given_FEATURES feature variable)
    string(JSON described GET "${manifest}" features ${feature} description)
    if(feature IN_LIST FEATURES)
      list(APPEND options -D${variable}=ON)
    else()
      list(APPEND options -D${variable}=OFF)
    endif()
  endwhile()
  set(${given_OUT_FEATURE_OPTIONS} ${options} PARENT_SCOPE)
endfunction()

function(vcpkg_cmake_configure)
  cmake_parse_arguments(PARSE_ARGV 0 given "" SOURCE_PATH OPTIONS)
  run(${CMAKE_COMMAND} -S ${given_SOURCE_PATH} -B ${SCRATCH} ${given_OPTIONS} --no-warn-unused-cli
    -DCMAKE_BUILD_TYPE=Release -DCMAKE_INSTALL_PREFIX=${CURRENT_PACKAGES_DIR}
    -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_ERROR_ON_ABSOLUTE_INSTALL_DESTINATION=ON
    -DCMAKE_DISABLE_SOURCE_CHANGES=ON)
endfunction()

function(vcpkg_cmake_install)
  run(${CMAKE_COMMAND} --build ${SCRATCH} --target install)
endfunction()

function(vcpkg_cmake_config_fixup)
  include(${CURRENT_PACKAGES_DIR}/share/${PORT}/${PORT}-config-version.cmake)
  string(JSON version GET "${manifest}" version)
  if(NOT version STREQUAL PACKAGE_VERSION)
    message(FATAL_ERROR "vcpkg.json says ${version}, but the package is ${PACKAGE_VERSION}")
  endif()
endfunction()

function(vcpkg_install_copyright keyword licence)
  file(COPY_FILE ${licence} ${CURRENT_PACKAGES_DIR}/share/${PORT}/copyright)
endfunction()

include(${port_dir}/portfile.cmake)

file(GLOB folders RELATIVE ${CURRENT_PACKAGES_DIR} ${CURRENT_PACKAGES_DIR}/*)
if(NOT folders STREQUAL "include;share" OR NOT EXISTS ${CURRENT_PACKAGES_DIR}/share/${PORT}/usage)
  message(FATAL_ERROR "A header-only port holds include and share with a usage text: ${folders}")
endif()
