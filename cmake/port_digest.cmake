# Usage: cmake [-DUPDATE=ON] -P cmake/port_digest.cmake
# vcpkg keys its binary cache on the files in a port's folder, and the sources lie outside ours. So
# the folder holds their digest. This checks that digest, or writes it.
cmake_policy(VERSION 3.21)

function(earthwork_port_digest root)
  file(GLOB files RELATIVE "${root}" "${root}/cmake/*.cmake")
  file(GLOB_RECURSE code RELATIVE "${root}" "${root}/include/*.[chi]pp")
  list(APPEND files ${code} CMakeLists.txt include/CMakeLists.txt LICENSE)
  list(SORT files)
  set(digest "")
  foreach(file IN LISTS files)
    file(READ "${root}/${file}" text)
    string(REPLACE "\r" "" text "${text}")  # A checkout on Windows has the same digest.
    string(SHA256 digest "${digest} ${file} ${text}")
  endforeach()

  set(record "${root}/cmake/ports/earthwork/sources.sha256")
  if(UPDATE)
    file(WRITE "${record}" "${digest}\n")
  endif()
  file(STRINGS "${record}" recorded)
  if(NOT recorded STREQUAL digest)
    message(FATAL_ERROR "The sources have changed since the vcpkg port took their digest. Run:\n"
      " cmake -DUPDATE=ON -P ${root}/cmake/port_digest.cmake")
  endif()
endfunction()

get_filename_component(earthwork_root "${CMAKE_CURRENT_LIST_DIR}" DIRECTORY)
earthwork_port_digest("${earthwork_root}")
