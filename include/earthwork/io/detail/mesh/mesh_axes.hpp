#pragma once

// No mesh format says which way is up. Survey programs write z up, and graphics programs y up, with
// z to the south. Ground shows most of its area to the axis that is up.

#include <earthwork/io/detail/checks/voids.hpp>
#include <earthwork/io/detail/mesh/mesh_content.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <string_view>

namespace earthwork::detail {

/// What a mesh shows along each of its axes.
struct mesh_aspect {
    std::array<double, 3> area{};  ///< Twice that of all its faces; of a cloud, that of its box.
    std::array<double, 3> net{};   ///< The same, less the faces turned away. 0 for a solid.
};

[[nodiscard]] inline mesh_aspect aspect_of(const mesh_content& mesh,
                                           const std::vector<point3>& points) {
    mesh_aspect seen;
    if (mesh.ends.empty()) {
        std::array<height_span, 3> spans;
        for (const point3& p : points) {
            spans[0].add(p.x);
            spans[1].add(p.y);
            spans[2].add(p.z);
        }
        const auto size = [&](std::size_t i) { return spans[i % 3].highest - spans[i % 3].lowest; };
        for (std::size_t axis = 0; axis < 3; ++axis) {
            seen.area[axis] = size(axis + 1) * size(axis + 2);
        }
    }
    std::size_t start = 0;
    for (const std::size_t end : mesh.ends) {
        const point3 first = points[mesh.corners[start]];
        const auto arm = [&](std::size_t i) {
            const point3 p = points[mesh.corners[i]];
            return std::array{p.x - first.x, p.y - first.y, p.z - first.z};
        };
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const std::size_t u = (axis + 1) % 3;
            const std::size_t v = (axis + 2) % 3;
            double shown = 0;
            for (std::size_t i = start + 2; i < end; ++i) {
                shown += arm(i - 1)[u] * arm(i)[v] - arm(i - 1)[v] * arm(i)[u];
            }
            seen.area[axis] += std::abs(shown);
            seen.net[axis] += shown;
        }
        start = end;
    }
    return seen;
}

/// The letters of the three coordinates, from the mesh's own shape.
[[nodiscard]] inline std::string likely_axes(const mesh_aspect& seen, file_content& content) {
    const auto [x, y, z] = seen.area;
    constexpr double one_sided = 0.9;  // Of the area; the rest may be overhangs.
    if (y > 2 * (std::max)(x, z) ||
        (y > (std::max)(x, z) && std::abs(seen.net[1]) > one_sided * y)) {
        content.warn(0,
                     hinted("it lies flat across its y axis, so y is taken as up and z as south; ",
                            hint("columns", "ehs"), " confirms that, ", hint("columns", "ehn"),
                            " has z north, and ", hint("columns", "enh"), " has z up"));
        return "ehs";
    }
    if ((std::max)(x, y) > z) {
        content.warn(0, hinted("z is taken as up, though it shows more area from the side than ",
                               "from above; ", hint("columns", "enh"), " confirms that, and ",
                               hint("columns", "ehs"), " has y up"));
    }
    return "enh";
}

/// Turns the points so that x is east, y north and z up. Returns which of the file's axes is up.
inline std::size_t set_upright(const mesh_content& mesh, const read_options& options,
                               file_content& content) {
    const std::string letters = options.columns.empty()
                                    ? likely_axes(aspect_of(mesh, content.points), content)
                                    : word_key(options.columns);
    const std::size_t east = letters.find_first_of("xe");
    const std::size_t north = letters.find_first_of("yns");
    const std::size_t up = letters.find_first_of("zh");
    if (letters.size() != 3 || (std::max)({east, north, up}) > 2) {
        content.fail(0,
                     hinted("it is a mesh, so ", hint("columns"), ' ', in_quotes(options.columns),
                            " must name its three axes: east (e, x), north (n, y) or south (s), ",
                            "and height (h, z), as in enh or ehs"));
    }
    content.summary.columns = letters;
    for (point3& p : content.points) {
        const std::array given{p.x, p.y, p.z};
        p = {given[east], letters[north] == 's' ? 0 - given[north] : given[north], given[up]};
    }
    return up;
}

/// The distance from a float of this size to the next.
[[nodiscard]] inline double float_step(double value) {
    constexpr int fraction_bits = 23;
    return value == 0 ? 0 : std::ldexp(1.0, std::ilogb(value) - fraction_bits);
}

/// Whether text was printed from floats: each coordinate is one, and many use its last bit.
[[nodiscard]] inline bool were_floats(const std::vector<point3>& points) {
    std::array<std::size_t, 2> odd{};
    for (const point3& p : points) {
        for (std::size_t axis = 0; axis < 2; ++axis) {
            const double value = axis == 0 ? p.x : p.y;
            const double step = float_step(value);
            const double steps = step > 0 ? value / step : 0;
            constexpr double printed_to = 5.1e-7;  // Six decimals.
            if (std::abs(steps - std::round(steps)) * step > printed_to) {
                return false;
            }
            odd[axis] += std::fmod(std::round(steps), 2) != 0 ? 1U : 0U;
        }
    }
    return 4 * (std::min)(odd[0], odd[1]) > points.size();
}

/// A float holds seven digits, and a northing of 4,000,000 leaves it steps of 0.25.
/// @param up The axis of the file that holds the heights.
inline void report_lost_digits(const mesh_content& mesh, std::size_t up, file_content& content) {
    constexpr double surveyed_to = 0.01;
    double largest = 0;
    for (const point3& p : content.points) {
        largest = (std::max)({largest, std::abs(p.x), std::abs(p.y)});
    }
    double step = (std::max)(mesh.written_step[(up + 1) % 3], mesh.written_step[(up + 2) % 3]);
    if (float_step(largest) > surveyed_to &&
        (mesh.single_precision || were_floats(content.points))) {
        step = (std::max)(step, float_step(largest));
    }
    if (step > 1.5 * surveyed_to) {
        content.warn(0, text("its coordinates of up to ", std::round(largest), " have too few ",
                             "digits (single precision), and are rounded to steps of ", about{step},
                             "; export it from a local origin, or in double precision"));
    }
}

}  // namespace earthwork::detail
