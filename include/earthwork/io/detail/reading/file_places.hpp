#pragma once

#include <earthwork/io/detail/reading/file_content.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

namespace earthwork::detail {

/// Calls `visit(x, y)` for every place that a file holds, but a raster's.
template <class Visit>
void for_each_place(file_content& content, const Visit& visit) {
    for (point3& p : content.points) {
        visit(p.x, p.y);
    }
    for (polyline& line : content.flat_lines) {
        for (point2& p : line) {
            visit(p.x, p.y);
        }
    }
    for (polygon& part : content.polygons) {
        for (point2& p : part.outline) {
            visit(p.x, p.y);
        }
        for (polyline& hole : part.holes) {
            for (point2& p : hole) {
                visit(p.x, p.y);
            }
        }
    }
}

[[nodiscard]] inline box extent_of(file_content& content) {
    box extent = content.raster ? content.raster->layout.bounds() : box{};
    for_each_place(content, [&](double x, double y) { extent.extend(point2{x, y}); });
    return extent;
}

/// No site is a fraction of a unit across, away from the origin, where degrees would lie.
[[nodiscard]] inline bool looks_like_degrees(file_content& content) {
    const box globe{{-180, -180}, {360, 180}};
    if (!content.points.empty() && !globe.contains(to_point2(content.points.front()))) {
        return false;
    }
    const box extent = extent_of(content);
    if (extent.empty() || !globe.contains(extent) || box{{-1, -1}, {1, 1}}.contains(extent)) {
        return false;
    }
    const double across = (std::max)(extent.size().x, extent.size().y);
    if (content.raster) {
        return content.raster->layout.spacing.x < 0.01 &&
               !box{{-1, -1}, {1, 1}}.contains(extent.low);
    }
    const bool steep = std::ranges::any_of(content.points, [&](const point3& p) {
        return std::abs(p.z - content.points.front().z) > 50 * across;
    });
    return across > 0 && (across < 0.2 || (across < 2 && steep));
}

/// A place on the site, which a base station or a mistyped point does not draw away: the median of
/// a few of its points. Nothing for a file without a plan.
[[nodiscard]] inline std::optional<point2> middle_of(file_content& content) {
    if (content.points.empty()) {
        const box extent = extent_of(content);
        return extent.empty() ? std::nullopt : std::optional(extent.centre());
    }
    constexpr std::size_t samples = 15;
    std::array<double, samples> xs{};
    std::array<double, samples> ys{};
    for (std::size_t i = 0; i < samples; ++i) {
        const point3& p = content.points[(2 * i + 1) * content.points.size() / (2 * samples)];
        xs.at(i) = p.x;
        ys.at(i) = p.y;
    }
    const auto median = [](const std::array<double, samples>& all) {
        double least = HUGE_VAL;
        for (const double one : all) {
            const auto below =
                std::count_if(all.begin(), all.end(), [&](double v) { return v <= one; });
            least = 2 * static_cast<std::size_t>(below) > samples ? (std::min)(least, one) : least;
        }
        return least;
    };
    return point2{median(xs), median(ys)};
}

inline void scale_plan(file_content& content, double factor) {
    if (factor == 1) {
        return;
    }
    for_each_place(content, [&](double& x, double& y) {
        x *= factor;
        y *= factor;
    });
    for (profile_point& p : content.stations) {
        p.station *= factor;
    }
    if (content.raster) {
        grid_layout& layout = content.raster->layout;
        layout.origin = factor * layout.origin;
        layout.spacing = factor * layout.spacing;
    }
}

inline void scale_heights(file_content& content, double factor) {
    if (factor == 1) {
        return;
    }
    for (point3& p : content.points) {
        p.z *= factor;
    }
    for (profile_point& p : content.stations) {
        p.height *= factor;
    }
    if (content.raster) {
        content.raster->scale *= factor;
        content.raster->offset *= factor;
    }
}

inline void check_sizes(file_content& content) {
    const auto check = [&](double value, std::size_t element) {
        if (!(std::abs(value) <= largest_coordinate)) {
            content.fail(
                content.line_of(element),
                text("the coordinate ", value, " is beyond the limit of ", largest_coordinate));
        }
    };
    std::size_t place = 0;
    for_each_place(content, [&](double x, double y) {
        check(x, place);
        check(y, place++);
    });
    for (std::size_t i = 0; i < content.stations.size(); ++i) {
        check(content.stations[i].station, i);
    }
    if (content.raster) {
        const box extent = extent_of(content);
        for (const double value : {extent.low.x, extent.low.y, extent.high.x, extent.high.y}) {
            check(value, 0);
        }
    }
}

}  // namespace earthwork::detail
