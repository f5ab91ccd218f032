#pragma once

// Contours by marching triangles: each flat piece gives at most one segment for each height, and
// the segments of one height are joined end to start.

#include <earthwork/core/detail/runtime/memory_limit.hpp>
#include <earthwork/terrain/detail/overlay/surface_parts.hpp>
#include <earthwork/terrain/detail/polygon/join_segments.hpp>
#include <earthwork/terrain/make_contours.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <utility>

namespace earthwork {

namespace detail {

/// Bits of contour, by how many intervals they lie above the base.
using contour_segments = std::map<std::int64_t, std::vector<line_segment>>;

[[nodiscard]] inline double contour_height(std::int64_t step, const contour_options& options) {
    return options.base + static_cast<double>(step) * options.interval;
}

/// The edge of the part of a piece that is at or above a height, with that part on its left.
[[nodiscard]] inline line_segment contour_across(const piece& part, double height) {
    constexpr double height_tolerance = 1e-14;  // Relative: what clipping rounds off a height.
    const auto above = [&](const corner& c) {
        return std::abs(c.ground - height) <= height_tolerance * std::abs(height)
                   ? 0
                   : c.ground - height;
    };
    line_segment edge{};
    const corner* from = part.end() - 1;
    for (const corner& to : part) {
        if (above(*from) >= 0 && above(to) < 0) {
            edge.from = crossing(*from, above(*from), to, above(to)).place();
        } else if (above(*from) < 0 && above(to) >= 0) {
            edge.to = crossing(to, above(to), *from, above(*from)).place();
        }
        from = &to;
    }
    return edge;
}

inline void add_contours(contour_segments& found, const piece& part,
                         const contour_options& options) {
    constexpr double most_steps = 1e15;  // Doubles still count by ones here.
    constexpr double most_levels = 100'000;
    const auto [lowest, highest] = std::ranges::minmax(part, {}, &corner::ground);
    const double first = std::floor((lowest.ground - options.base) / options.interval);
    const double last = std::ceil((highest.ground - options.base) / options.interval);
    if (!(std::abs(first) < most_steps) ||
        last - first + static_cast<double>(found.size()) > most_levels) {
        throw invalid_input(text("a contour interval of ", options.interval,
                                 " is too fine for heights such as ", highest.ground));
    }
    for (auto step = static_cast<std::int64_t>(first); static_cast<double>(step) <= last; ++step) {
        const line_segment edge = contour_across(part, contour_height(step, options));
        if (edge.from != edge.to) {
            found[step].push_back(edge);
        }
    }
}

/// Roughly, the sum over a surface's facets of the height that each spans. Infinite for a plane.
[[nodiscard]] inline double rise_of_facets(const surface& ground) {
    double rise = 0;
    if (const tin* mesh = ground.as_tin()) {
        const auto corners = mesh->vertices();
        for (const face& f : mesh->faces()) {
            const auto [low, high] =
                std::minmax({corners[f[0]].z, corners[f[1]].z, corners[f[2]].z});
            rise += high - low;
        }
        return rise;
    }
    const grid_view* nodes = ground.as_grid();
    if (nodes == nullptr) {
        return HUGE_VAL;
    }
    constexpr std::size_t step = 8;  // One row in so many is looked at.
    for (std::size_t row = 0; row + 1 < nodes->layout().rows; row += step) {
        for (std::size_t column = 0; column + 1 < nodes->layout().columns; ++column) {
            const double z = nodes->height(column, row);
            const double span = std::abs(nodes->height(column + 1, row) - z) +
                                std::abs(nodes->height(column, row + 1) - z);
            rise += std::isnan(span) ? 0 : 2 * step * span;
        }
    }
    return rise;
}

/// @throws invalid_input if the contours cannot fit in memory.
inline void require_room_for_contours(const surface& ground, const surface_parts& parts,
                                      const contour_options& options) {
    constexpr double segment_bytes = 2 * sizeof(line_segment);  // In its block, and among all.
    if (fits_in_memory(segment_bytes * rise_of_facets(ground) / options.interval)) {
        return;
    }
    const auto add = [](double& rise, const piece& part) {
        const auto [lowest, highest] = std::ranges::minmax(part, {}, &corner::ground);
        rise += highest.ground - lowest.ground;
    };
    double bytes = 0;
    for (const double rise : parts.gather<double>(options.run, "contours", add)) {
        bytes += segment_bytes * rise / options.interval;
    }
    if (!fits_in_memory(bytes)) {
        const double too_many = bytes / (advised_share_of_memory * memory_within_reach());
        refuse_work(text("a contour interval of ", options.interval,
                         " is too fine: its lines need ", memory_words(bytes), "; try "),
                    "interval", std::pow(10.0, std::ceil(std::log10(options.interval * too_many))));
    }
}

}  // namespace detail

EARTHWORK_INLINE std::vector<contour> make_contours(const surface& ground,
                                                    const contour_options& options) {
    detail::require_positive(options.interval, "the contour interval");
    detail::require_finite(options.base, "the contours' base height");
    const detail::surface_parts parts(ground, options.boundary);
    detail::require_room_for_contours(ground, parts, options);
    const auto add = [&](detail::contour_segments& found, const detail::piece& part) {
        detail::add_contours(found, part, options);
    };
    detail::contour_segments all;
    for (const auto& block : parts.gather<detail::contour_segments>(options.run, "contours", add)) {
        for (const auto& [step, segments] : block) {
            all[step].insert(all[step].end(), segments.begin(), segments.end());
        }
    }
    std::vector<contour> contours;
    for (auto& [step, segments] : all) {
        for (polyline& line : detail::join_segments(std::move(segments), parts.origin())) {
            contours.push_back({detail::contour_height(step, options), std::move(line)});
        }
    }
    return contours;
}

}  // namespace earthwork
