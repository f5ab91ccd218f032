#pragma once

#include <earthwork/terrain/detail/index/face_tree.hpp>
#include <earthwork/terrain/region.hpp>
#include <earthwork/terrain/tin.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace earthwork::detail {

/// The area of the faces within an outline that are far longer than is usual there: those that span
/// a gap in a dense survey. A face counts where its middle lies.
[[nodiscard]] inline double bridged_area(const tin& mesh, const region& outline) {
    constexpr std::size_t least_faces = 100;  // Fewer are shots, which are placed at will.
    constexpr double times_usual = 8;
    const box b = outline.bounds();
    const point2 size = b.size();
    std::vector<std::pair<double, double>> faces;  // The square of the longest side, and the area.
    face_tree::of(mesh).search(std::array<point2, 4>{{{0, 0}, {size.x, 0}, size, {0, size.y}}},
                               b.low, [&](std::uint32_t f) {
                                   const auto corner = [&](std::size_t i) {
                                       return to_point2(mesh.vertices()[mesh.faces()[f][i]]);
                                   };
                                   const point2 u = corner(1) - corner(0);
                                   const point2 v = corner(2) - corner(0);
                                   if (outline.contains(corner(0) + (1.0 / 3) * (u + v))) {
                                       faces.emplace_back(
                                           (std::max)({dot(u, u), dot(v, v), dot(u - v, u - v)}),
                                           cross(u, v) / 2);
                                   }
                               });
    if (faces.size() < least_faces) {
        return 0;
    }
    const auto middle = faces.begin() + std::ssize(faces) / 2;
    std::nth_element(faces.begin(), middle, faces.end());
    const double longest = times_usual * times_usual * middle->first;
    double area = 0;
    for (const auto& [side, own] : faces) {
        area += side > longest ? own : 0;
    }
    return area;
}

}  // namespace earthwork::detail
