#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/io/detail/reading/file_content.hpp>
#include <earthwork/io/detail/reading/optional_formats.hpp>

#include <filesystem>
#include <istream>

namespace earthwork::detail {

/// A cloud in LAS, LAZ or COPC.
/// @param path Of the same bytes, for LASzip, which opens the file itself.
EARTHWORK_INLINE void read_las(std::istream& in, const std::filesystem::path& path,
                               const file_request& request, const optional_formats& formats,
                               file_content& content);

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/read_las.ipp>
#endif
