# An overlay port: it packages the source tree that it stands in.
get_filename_component(SOURCE_PATH "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)

# Sources that the digest does not describe would be cached under the key of others.
include("${SOURCE_PATH}/cmake/port_digest.cmake")

# Nothing is built here: earthwork::compiled is built where it is used. So one configuration serves.
set(VCPKG_BUILD_TYPE release)

# The feature boost only brings Boost, which the headers use when it is there.
vcpkg_check_features(OUT_FEATURE_OPTIONS FEATURE_OPTIONS
  FEATURES
    gdal EARTHWORK_WITH_GDAL
    landxml EARTHWORK_WITH_LANDXML
    laz EARTHWORK_WITH_LAZ
    project EARTHWORK_WITH_PROJECT)

vcpkg_cmake_configure(SOURCE_PATH "${SOURCE_PATH}" OPTIONS ${FEATURE_OPTIONS})
vcpkg_cmake_install()
vcpkg_cmake_config_fixup()

file(REMOVE_RECURSE "${CURRENT_PACKAGES_DIR}/share/doc")
file(COPY "${CMAKE_CURRENT_LIST_DIR}/usage" DESTINATION "${CURRENT_PACKAGES_DIR}/share/${PORT}")
vcpkg_install_copyright(FILE_LIST "${SOURCE_PATH}/LICENSE")
