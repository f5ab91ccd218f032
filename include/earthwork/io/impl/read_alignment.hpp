#pragma once

#include <earthwork/io/alignment_file.hpp>
#include <earthwork/io/read.hpp>

#include <filesystem>

namespace earthwork {
namespace detail {

[[nodiscard]] EARTHWORK_INLINE alignment_file load_alignment(const std::filesystem::path& file,
                                                             const read_options& options,
                                                             const optional_formats& formats);

}  // namespace detail

inline namespace EARTHWORK_FORMATS {

inline alignment_file read_alignment(const std::filesystem::path& file,
                                     const read_options& options) {
    return detail::load_alignment(file, options, detail::linked_formats);
}

}  // namespace EARTHWORK_FORMATS
}  // namespace earthwork
