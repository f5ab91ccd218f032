
// Appended to a unit in a copy of the library. It tells which components the unit was compiled
// with, and links only if their libraries do.

#include <string>

#ifdef EARTHWORK_WITH_LANDXML
#include <pugixml.hpp>
#endif
#ifdef EARTHWORK_WITH_GDAL
#include <gdal.h>
#endif
#ifdef EARTHWORK_WITH_LAZ
#include <laszip/laszip_api.h>
#endif
#if defined(EARTHWORK_WITH_PROJECT) && \
    !(__has_include(<toml++/toml.h>) && __has_include(<nlohmann/json.hpp>))
#error "earthwork::project brings toml++ and nlohmann-json"
#endif

// A shared library can take code that uses a global only if that code is position-independent.
std::string earthwork_probed;

const char* earthwork_probe() {
#ifdef EARTHWORK_WITH_LANDXML
    earthwork_probed += pugi::xml_document().first_child().empty() ? ",landxml" : "";
#endif
#ifdef EARTHWORK_WITH_GDAL
    earthwork_probed += GDALVersionInfo("VERSION_NUM") != nullptr ? ",gdal" : "";
#endif
#ifdef EARTHWORK_WITH_LAZ
    laszip_POINTER reader = nullptr;
    earthwork_probed += laszip_create(&reader) == 0 && laszip_destroy(reader) == 0 ? ",laz" : "";
#endif
#ifdef EARTHWORK_WITH_PROJECT
    earthwork_probed += ",project";
#endif
    return earthwork_probed.erase(0, 1).c_str();
}
