# Downloads Eigen's headers, and makes Eigen3::Eigen of them.

set(EARTHWORK_EIGEN_URL https://gitlab.com/libeigen/eigen/-/archive/3.4.0/eigen-3.4.0.tar.gz
  CACHE STRING "The archive that EARTHWORK_FETCH_EIGEN takes")
set(EARTHWORK_EIGEN_SHA512
  ba75ecb760e32acf4ceaf27115468e65d4f77c44f8d519b5a13e7940af2c03a304ad433368cb6d55431f307c5c39e2666ab41d34442db3cf441638e51f5c3b6a
  CACHE STRING "The checksum of that archive")

if(POLICY CMP0135)
  cmake_policy(SET CMP0135 NEW)
endif()
include(FetchContent)
# The subfolder does not exist, which keeps Eigen's own tests and install rules out of the project.
FetchContent_Declare(earthwork_eigen
  URL ${EARTHWORK_EIGEN_URL}
  URL_HASH SHA512=${EARTHWORK_EIGEN_SHA512}
  SOURCE_SUBDIR none)
FetchContent_MakeAvailable(earthwork_eigen)

add_library(Eigen3::Eigen INTERFACE IMPORTED GLOBAL)
target_include_directories(Eigen3::Eigen INTERFACE ${earthwork_eigen_SOURCE_DIR})
