#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/io/output.hpp>
#include <earthwork/terrain/tin.hpp>

#include <filesystem>
#include <string>
#include <string_view>

namespace earthwork {

/// A TIN as the text of a LandXML 1.2 file, northing first, with the digits that read back as the
/// same numbers. Writing needs no pugixml.
[[nodiscard]] EARTHWORK_INLINE std::string to_landxml(const tin& mesh, std::string_view name,
                                                      const coordinate_system& coordinates = {});

/// @throws file_error
EARTHWORK_INLINE void write_landxml(const std::filesystem::path& path, const tin& mesh,
                                    std::string_view name, const write_options& options = {});

}  // namespace earthwork

#include <earthwork/io/impl/landxml.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/landxml.ipp>
#endif
