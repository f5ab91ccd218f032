#pragma once

// Macros, so that `#if` can test them. CMakeLists.txt reads the version from here.
// NOLINTBEGIN(modernize-macro-to-enum)
#define EARTHWORK_VERSION_MAJOR 1
#define EARTHWORK_VERSION_MINOR 1
#define EARTHWORK_VERSION_PATCH 0
// NOLINTEND(modernize-macro-to-enum)
