#pragma once

#include <earthwork/io/detail/reading/account.hpp>
#include <earthwork/io/detail/reading/assemble.hpp>
#include <earthwork/io/detail/reading/named_outlines.hpp>
#include <earthwork/io/read.hpp>

namespace earthwork::detail {

template <class File>
[[nodiscard]] File accounted(File file) {
    note_left_out(file.summary);
    return file;
}

EARTHWORK_INLINE surface_file load_surface(const std::filesystem::path& file,
                                           const read_options& options,
                                           const optional_formats& formats) {
    return accounted(
        assemble_surface(load_file(file, wanted::surface, options, formats), options, formats));
}

EARTHWORK_INLINE point_file load_points(const std::filesystem::path& file,
                                        const read_options& options,
                                        const optional_formats& formats) {
    return accounted(
        assemble_points(load_file(file, wanted::points, options, formats), options, formats));
}

EARTHWORK_INLINE boundary_file load_boundary(const std::filesystem::path& file,
                                             const read_options& options,
                                             const optional_formats& formats) {
    return accounted(
        assemble_boundary(load_file(file, wanted::boundary, options, formats), options, formats));
}

EARTHWORK_INLINE outlines_file load_outlines(const std::filesystem::path& file,
                                             const read_options& options,
                                             const optional_formats& formats) {
    return accounted(
        assemble_outlines(load_file(file, wanted::boundary, options, formats), options, formats));
}

EARTHWORK_INLINE profile_file load_profile(const std::filesystem::path& file,
                                           const read_options& options,
                                           const optional_formats& formats) {
    return accounted(
        assemble_profile(load_file(file, wanted::profile, options, formats), options, formats));
}

EARTHWORK_INLINE std::optional<raster_strips> load_raster(const std::filesystem::path& file,
                                                          const read_options& options,
                                                          const optional_formats& formats) {
    const file_signature signature = signature_of_file(split_name(file).path);
    if (signature.reader != file_signature::gdal || signature.vector || options.tolerance) {
        return std::nullopt;
    }
    file_content content = load_file(file, wanted::surface, options, formats);
    if (!content.raster) {
        return std::nullopt;
    }
    note_left_out(content.summary);
    return strips_of(std::move(content), options, formats);
}

}  // namespace earthwork::detail
