#pragma once

#include <earthwork/io/alignment_file.hpp>
#include <earthwork/io/read.hpp>

#include <filesystem>

namespace earthwork {
inline namespace EARTHWORK_FORMATS {

/// A LandXML alignment, with its stations and its design profile; or a line of a drawing or a GIS
/// layer; or the points of a text file in order. Lines that follow each other are one, which runs
/// the way that the first was drawn. `FILE#NAME` picks one of several, and `FILE#NAME/PROFILE` one
/// of an alignment's design profiles.
/// @throws file_error, also for any spiral but a clothoid.
[[nodiscard]] inline alignment_file read_alignment(const std::filesystem::path& file,
                                                   const read_options& options = {});

}  // namespace EARTHWORK_FORMATS

/// Whether the readers take a file for LandXML, by its first bytes and whatever its name. Such a
/// file may hold a design profile for `read_alignment` as well as a ground for `read_profile`.
/// @throws file_error if there is no such file.
[[nodiscard]] EARTHWORK_INLINE bool is_landxml(const std::filesystem::path& file);

}  // namespace earthwork

#include <earthwork/io/impl/read_alignment.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/read_alignment.ipp>
#endif
