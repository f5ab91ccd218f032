#pragma once

#include <earthwork/io/detail/reading/assemble.hpp>
#include <earthwork/io/read.hpp>

namespace earthwork::detail {

EARTHWORK_INLINE surface_file load_surface(const std::filesystem::path& file,
                                           const read_options& options,
                                           const optional_formats& formats) {
    return assemble_surface(load_file(file, wanted::surface, options, formats), options, formats);
}

EARTHWORK_INLINE point_file load_points(const std::filesystem::path& file,
                                        const read_options& options,
                                        const optional_formats& formats) {
    return assemble_points(load_file(file, wanted::points, options, formats), options, formats);
}

EARTHWORK_INLINE boundary_file load_boundary(const std::filesystem::path& file,
                                             const read_options& options,
                                             const optional_formats& formats) {
    return assemble_boundary(load_file(file, wanted::boundary, options, formats), options, formats);
}

EARTHWORK_INLINE profile_file load_profile(const std::filesystem::path& file,
                                           const read_options& options,
                                           const optional_formats& formats) {
    return assemble_profile(load_file(file, wanted::profile, options, formats), options, formats);
}

EARTHWORK_INLINE std::optional<raster_strips> load_raster(const std::filesystem::path& file,
                                                          const read_options& options,
                                                          const optional_formats& formats) {
    const file_signature signature = signature_of_file(split_name(file).path);
    if (signature.reader != file_signature::gdal || signature.vector) {
        return std::nullopt;
    }
    file_content content = load_file(file, wanted::surface, options, formats);
    if (!content.raster) {
        return std::nullopt;
    }
    return strips_of(std::move(content), options, formats);
}

}  // namespace earthwork::detail
