#pragma once

#include <earthwork/io/detail/reading/file_content.hpp>
#include <earthwork/terrain/make_tin.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace earthwork::detail {

/// The triangulator knows points by position; a user knows them by name and line.
inline void take_warnings(file_content& content, const tin& mesh) {
    constexpr std::size_t most = 10;
    std::span<const point_clash> clashes = tin_access::clashes(mesh);
    for (std::size_t k = 0; k < (std::min)(mesh.warnings().size(), most); ++k) {
        const warning& doubt = mesh.warnings()[k];
        const std::vector<std::size_t>& pair = doubt.where.elements;
        if (!clashes.empty() && clashes[0].warning == k) {
            content.warn(content.line_of(pair[1]),
                         clash_message(content.label_of(pair[0]), content.label_of(pair[1]),
                                       *doubt.where.place, clashes[0].used, clashes[0].unused),
                         doubt.where);
            clashes = clashes.subspan(1);
        } else {
            content.warn(0, doubt.message, doubt.where);
        }
    }
    if (mesh.warnings().size() > most) {
        content.warn(0,
                     text("heights disagree at ", mesh.warnings().size() - most, " more places"));
    }
}

[[nodiscard]] inline tin triangulate_content(const file_content& content, const execution& run) {
    if (!content.faces.empty()) {
        return make_tin(content.points, content.faces);
    }
    triangulation_options how{.run = run};
    for (const std::vector<std::uint32_t>& line : content.breaklines) {
        breakline& corners = how.breaklines.emplace_back(line.size());
        std::ranges::transform(line, corners.begin(), [&](auto i) { return content.points[i]; });
    }
    if (!content.polygons.empty()) {
        how.boundary = region(content.polygons);
    }
    return triangulate(content.points, how);
}

}  // namespace earthwork::detail
