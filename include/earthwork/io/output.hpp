#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/core/execution.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/io/units.hpp>

#include <filesystem>
#include <string_view>
#include <vector>

namespace earthwork {

struct write_options {
    /// Files that must not be replaced, under any name or link.
    std::vector<std::filesystem::path> inputs{};
    /// Recorded by the formats that can hold it.
    coordinate_system coordinates{};
    /// The stage is `writing NAME`. A writer that is stopped throws `cancelled`, and leaves any
    /// earlier file of that name as it was.
    execution run{};
};

/// Lets several files be checked before the first is written.
/// @throws file_error if `path` is one of the inputs, or is there and is not a plain file.
EARTHWORK_INLINE void require_writable(const std::filesystem::path& path,
                                       const write_options& options);

/// Writes a file whole or not at all, and makes its folder if need be.
/// @throws file_error or cancelled, leaving any earlier file of that name as it was.
EARTHWORK_INLINE void write_file(const std::filesystem::path& path, std::string_view content,
                                 const write_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/output.ipp>
#endif
