#pragma once

#include <earthwork/io/detail/checks/voids.hpp>
#include <earthwork/io/detail/reading/file_content.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <vector>

namespace earthwork::detail {

/// Blunders of one kind get a warning each, up to this many.
inline constexpr std::size_t most_blunders_named = 5;

/// The value that `rank` of the others lie below.
[[nodiscard]] inline double ranked(std::vector<double> values, std::size_t rank) {
    const auto at = values.begin() + static_cast<std::ptrdiff_t>(rank);
    std::ranges::nth_element(values, at);
    return *at;
}

[[nodiscard]] inline double median_of(std::vector<double> values) {
    const std::size_t middle = values.size() / 2;
    return ranked(std::move(values), middle);
}

/// @param fault_of Says what is wrong with one of the `points`.
template <class Fault>
void report_blunders(file_content& content, const std::vector<std::size_t>& points,
                     const Fault& fault_of) {
    for (std::size_t k = 0; k < (std::min)(points.size(), most_blunders_named); ++k) {
        const std::size_t i = points[k];
        const point2 place = to_point2(content.points[i]);
        content.warn(
            content.line_of(i),
            hinted(content.label_of(i), " at ", place, ' ', fault_of(i), "; if it is a blunder, ",
                   hint("leave_out", in_quotes(content.name_of(i)))),
            {.elements = {i}, .place = place});
    }
    if (points.size() > most_blunders_named) {
        const std::vector rest(points.begin() + most_blunders_named, points.end());
        std::vector<std::string> names(rest.size());
        std::ranges::transform(rest, names.begin(), [&](auto i) { return content.name_of(i); });
        content.warn(0, text("likewise ", list_of_names(names)), {.elements = rest});
    }
}

/// Up to a fifth of the points, five times as far from the middle as any of the rest. Returns
/// whether there are any.
inline bool report_far_points(file_content& content) {
    const std::vector<point3>& points = content.points;
    if (points.size() < 5) {
        return false;
    }
    // An even sample of a large survey finds its middle and its bulk well enough.
    const std::size_t stride = 1 + points.size() / 5000;
    const auto sample = [&](const auto& value_of) {
        std::vector<double> values;
        for (std::size_t i = 0; i < points.size(); i += stride) {
            values.push_back(std::invoke(value_of, points[i]));
        }
        return values;
    };
    const point2 middle{median_of(sample(&point3::x)), median_of(sample(&point3::y))};
    const auto reach = [&](const point3& p) {
        return std::sqrt(dot(to_point2(p) - middle, to_point2(p) - middle));
    };
    std::vector<double> values = sample(reach);
    std::ranges::sort(values);
    const double bulk = values[values.size() - values.size() / 5 - 1];
    if (std::ranges::none_of(points, [&](const point3& p) { return reach(p) > 5 * bulk; })) {
        return false;
    }
    values.clear();
    for (const point3& p : points) {
        if (reach(p) >= bulk) {
            values.push_back(reach(p));
        }
    }
    std::ranges::sort(values);
    const auto edge =
        std::ranges::adjacent_find(values, [](double a, double b) { return a > 0 && b > 5 * a; });
    std::vector<std::size_t> beyond;
    for (std::size_t i = 0; edge != values.end() && i < points.size(); ++i) {
        if (reach(points[i]) > *edge) {
            beyond.push_back(i);
        }
    }
    report_blunders(content, beyond, [&](std::size_t i) {
        return hinted("lies ", quoted_length(std::round(reach(points[i]))),
                      " from the middle of the site, which ends within ",
                      quoted_length(std::ceil(*edge)));
    });
    return !beyond.empty();
}

inline void report_zero_heights(file_content& content) {
    std::vector<std::size_t> zeros;
    for (std::size_t i = 0; i < content.points.size(); ++i) {
        if (content.points[i].z == 0) {
            zeros.push_back(i);
        }
    }
    report_blunders(content, zeros, [](std::size_t) {
        return hinted("has a height of 0, far from all others (", hint("no_data", "0"),
                      " drops every such point)");
    });
}

/// The two lowest and two highest of a vertex's neighbours.
struct neighbour_heights {
    static constexpr double endless = std::numeric_limits<double>::infinity();
    std::array<double, 2> low{endless, endless};
    std::array<double, 2> high{-endless, -endless};
    double nearest_squared = endless;
    std::size_t count = 0;

    void add(double z, double distance_squared) {
        low = {(std::min)(low[0], z), (std::min)(low[1], (std::max)(low[0], z))};
        high = {(std::max)(high[0], z), (std::max)(high[1], (std::min)(high[0], z))};
        nearest_squared = (std::min)(nearest_squared, distance_squared);
        ++count;
    }

    /// How far `z` stands above (+) or below (-) them, if that is thrice their own spread. Among
    /// five or more, one may share the blunder.
    [[nodiscard]] double excess(double z) const {
        const std::size_t spare = count >= 5 ? 1 : 0;
        if (z - high[spare] > 3 * (high[spare] - low[0])) {
            return z - high[spare];
        }
        return low[spare] - z > 3 * (high[0] - low[spare]) ? z - low[spare] : 0;
    }
};

/// A spike stands off from all around it: by a metre, by ten times the usual step between
/// neighbours, and at a slope of 1 in 4 from the nearest.
inline void report_spikes(file_content& content, const tin& mesh, bool zeros_reported) {
    std::vector<neighbour_heights> around(mesh.vertices().size());
    std::vector<double> steps;
    for (std::size_t f = 0; f < mesh.faces().size(); ++f) {
        for (std::size_t side = 0; side < 3; ++side) {
            const std::uint32_t from = mesh.faces()[f][side];
            const std::uint32_t to = mesh.faces()[f][(side + 1) % 3];
            const point3 a = mesh.vertices()[from];
            const point3 b = mesh.vertices()[to];
            const point2 run = to_point2(b) - to_point2(a);
            around[from].add(b.z, dot(run, run));
            if (mesh.neighbours()[f][side] == no_face) {
                around[to].add(a.z, dot(run, run));
            }
            if (side == f % 3) {
                steps.push_back(std::abs(b.z - a.z));
            }
        }
    }
    const double metre =
        1 / metres_in(content.summary.coordinates.unit.value_or(length_unit::metre));
    const double least = (std::max)(metre, 10 * median_of(std::move(steps)));
    const auto excess = [&](std::size_t i) { return around[i].excess(content.points[i].z); };
    std::vector<std::size_t> spikes;
    for (std::size_t i = 0; i < content.points.size(); ++i) {
        if (around[i].count >= 3 && std::abs(excess(i)) > least &&
            16 * excess(i) * excess(i) > around[i].nearest_squared &&
            (!zeros_reported || content.points[i].z != 0)) {
            spikes.push_back(i);
        }
    }
    std::ranges::sort(spikes, [&](std::size_t a, std::size_t b) {
        return std::pair(-std::abs(excess(a)), a) < std::pair(-std::abs(excess(b)), b);
    });
    report_blunders(content, spikes, [&](std::size_t i) {
        return hinted("lies ", quoted_length(std::abs(excess(i))),
                      excess(i) > 0 ? " above" : " below", " its neighbours");
    });
}

}  // namespace earthwork::detail
