#pragma once

#include <earthwork/io/read.hpp>

#include "support/check.hpp"
#include "support/workspace.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace support {

// Each of these saves `content` as a file named "site", with no extension, and reads it.

[[nodiscard]] inline ew::point_file points_in(const std::string& content,
                                              const ew::read_options& options = {}) {
    return ew::read_points(workspace().write("site", content), options);
}

[[nodiscard]] inline ew::surface_file surface_in(const std::string& content,
                                                 const ew::read_options& options = {}) {
    return ew::read_surface(workspace().write("site", content), options);
}

[[nodiscard]] inline ew::boundary_file boundary_in(const std::string& content,
                                                   const ew::read_options& options = {}) {
    return ew::read_boundary(workspace().write("site", content), options);
}

[[nodiscard]] inline ew::profile_file profile_in(const std::string& content,
                                                 const ew::read_options& options = {}) {
    return ew::read_profile(workspace().write("site", content), options);
}

/// Why `content` is refused as a surface.
[[nodiscard]] inline std::string refusal_of(const std::string& content,
                                            const ew::read_options& options = {}) {
    return message_of([&] { return surface_in(content, options); });
}

/// One to a line.
[[nodiscard]] inline std::string warnings_of(const ew::file_summary& file) {
    std::string all;
    for (const ew::warning& doubt : file.warnings) {
        all += doubt.message + '\n';
    }
    return all;
}

/// One to a line.
[[nodiscard]] inline std::string notes_of(const ew::file_summary& file) {
    std::string all;
    for (const std::string& note : file.notes) {
        all += note + '\n';
    }
    return all;
}

[[nodiscard]] inline std::string replaced(std::string all, std::string_view old,
                                          std::string_view fresh) {
    for (std::size_t at = all.find(old); at < all.size(); at = all.find(old, at + fresh.size())) {
        all.replace(at, old.size(), fresh);
    }
    return all;
}

/// Latin-1 text in UTF-16, low byte first, with a byte-order mark.
[[nodiscard]] inline std::string as_utf16(std::string_view latin) {
    std::string out = "\xff\xfe";
    for (const char c : latin) {
        out += {c, '\0'};
    }
    return out;
}

/// A grid's heights from the south-west, row by row, with -1 for a missing one.
[[nodiscard]] inline std::vector<double> heights_of(const ew::surface& raster) {
    const ew::grid_view& nodes = *raster.as_grid();
    std::vector<double> all;
    for (std::size_t row = 0; row < nodes.layout().rows; ++row) {
        for (std::size_t column = 0; column < nodes.layout().columns; ++column) {
            const double z = nodes.height(column, row);
            all.push_back(std::isnan(z) ? -1 : z);
        }
    }
    return all;
}

}  // namespace support
