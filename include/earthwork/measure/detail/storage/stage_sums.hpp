#pragma once

// The area and the volume of water at many levels, in one pass over the faces. A face that is under
// water at one level is so at all above, where it adds a constant area and a volume that is linear
// in the level; so it is entered once, in running sums, and is cut only by the levels that cross
// it.

#include <earthwork/measure/detail/storage/priority_flood.hpp>
#include <earthwork/terrain/detail/polygon/join_segments.hpp>

#include <algorithm>
#include <array>
#include <span>
#include <vector>

namespace earthwork::detail {

struct water_body {
    double area = 0;
    double volume = 0;
};

/// The water in a triangle that a level crosses.
/// @param z The heights of its corners, rising.
[[nodiscard]] inline water_body water_in(double area, const std::array<double, 3>& z,
                                         double level) {
    if (level <= z[1]) {
        const double depth = level - z[0];
        const double wet = area * depth * depth / ((z[1] - z[0]) * (z[2] - z[0]));
        return {wet, wet * depth / 3};
    }
    const double rise = z[2] - level;
    const double dry = area * rise * rise / ((z[2] - z[1]) * (z[2] - z[0]));
    return {area - dry, (area * ((level - z[0]) + (level - z[1]) - rise) + dry * rise) / 3};
}

/// @param levels Rising, and none above the spill.
template <class Mesh>
[[nodiscard]] std::vector<water_body> sum_stages(const Mesh& mesh, const flooded_hollow& hollow,
                                                 std::span<const double> levels) {
    std::vector<water_body> stages(levels.size());
    std::vector<water_body> drowned(levels.size() + 1);  // At the first level that covers them.
    std::size_t connected = 0;
    for (std::size_t i = 0; i < hollow.tops.size(); ++i) {
        while (connected < levels.size() && levels[connected] <= hollow.entries[i]) {
            ++connected;
        }
        if (connected == levels.size()) {
            break;
        }
        const triangle t = mesh.corners(hollow.faces[i]);
        const double area =
            cross(to_point2(t[1]) - to_point2(t[0]), to_point2(t[2]) - to_point2(t[0])) / 2;
        const double low = (std::min)(t[0].z, t[1].z);
        const double high = (std::max)(t[0].z, t[1].z);
        const std::array z{(std::min)(low, t[2].z), (std::max)(low, (std::min)(high, t[2].z)),
                           (std::max)(high, t[2].z)};
        std::size_t k = connected;
        for (; k < levels.size() && levels[k] < z[2]; ++k) {
            if (levels[k] > z[0]) {
                const water_body part = water_in(area, z, levels[k]);
                stages[k] = {stages[k].area + part.area, stages[k].volume + part.volume};
            }
        }
        if (k < levels.size()) {
            drowned[k].area += area;
            drowned[k].volume +=
                area * ((levels[k] - z[0]) + (levels[k] - z[1]) + (levels[k] - z[2])) / 3;
        }
    }
    water_body deep;
    for (std::size_t k = 0; k < levels.size(); ++k) {
        deep.volume += drowned[k].volume + (k > 0 ? deep.area * (levels[k] - levels[k - 1]) : 0);
        deep.area += drowned[k].area;
        stages[k] = {stages[k].area + deep.area, stages[k].volume + deep.volume};
    }
    return stages;
}

/// The highest level that holds no more than a volume, by narrowing a bracket in many parts at
/// once. The volume rises with the level, but leaps where a second hollow joins, so no slope is
/// trusted.
template <class Mesh>
[[nodiscard]] double level_holding(const Mesh& mesh, const flooded_hollow& hollow, double volume) {
    constexpr std::size_t parts = 64;
    constexpr int passes = 8;  // They leave 2^-48 of the depth.
    double low = hollow.bottom.z;
    double high = hollow.spill.z;
    for (int pass = 0; pass < passes && low < high; ++pass) {
        std::array<double, parts + 1> levels{};
        for (std::size_t i = 0; i <= parts; ++i) {
            levels.at(i) = std::lerp(low, high, static_cast<double>(i) / parts);
        }
        const std::vector<water_body> stages = sum_stages(mesh, hollow, levels);
        std::size_t i = 0;
        while (i < parts && stages[i + 1].volume <= volume) {
            ++i;
        }
        low = levels.at(i);
        high = levels.at((std::min)(i + 1, parts));
    }
    return low;
}

/// Adds the water's edge in one face: across it, and along any wall.
inline void add_shore(std::vector<line_segment>& shore, const triangle& t, const face& beside,
                      double level) {
    line_segment across{};
    bool crossed = false;
    for (std::size_t i = 0; i < 3; ++i) {
        const point3& a = t[i];
        const point3& b = t[(i + 1) % 3];
        line_segment wet{to_point2(a), to_point2(b)};
        if ((a.z < level) != (b.z < level)) {
            const point3& low = a.z < level ? a : b;
            const point3& high = a.z < level ? b : a;
            const point2 edge = to_point2(high) + (high.z - level) / (high.z - low.z) *
                                                      (to_point2(low) - to_point2(high));
            (a.z < level ? wet.to : wet.from) = edge;
            (a.z < level ? across.from : across.to) = edge;
            crossed = true;
        }
        if (beside[i] == no_face && (std::min)(a.z, b.z) < level) {
            shore.push_back(wet);
        }
    }
    if (crossed) {
        shore.push_back(across);
    }
}

template <class Mesh>
[[nodiscard]] std::vector<polyline> shore_at(const Mesh& mesh, const flooded_hollow& hollow,
                                             double level, point2 origin) {
    std::vector<line_segment> shore;
    for (std::size_t i = 0; i < hollow.tops.size() && hollow.entries[i] < level; ++i) {
        if (hollow.tops[i] >= level) {
            add_shore(shore, mesh.corners(hollow.faces[i]), mesh.beside(hollow.faces[i]), level);
        }
    }
    return join_segments(std::move(shore), origin);
}

}  // namespace earthwork::detail
