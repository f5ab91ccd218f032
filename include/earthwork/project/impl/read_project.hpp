#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/project/read_project.hpp>

namespace earthwork {
namespace detail {

[[nodiscard]] EARTHWORK_INLINE project_file load_project(const std::filesystem::path& path,
                                                         const execution& run,
                                                         const optional_formats& formats);

}  // namespace detail

inline namespace EARTHWORK_FORMATS {

inline project_file read_project(const std::filesystem::path& file, const execution& run) {
    return detail::load_project(file, run, detail::linked_formats);
}

}  // namespace EARTHWORK_FORMATS
}  // namespace earthwork
