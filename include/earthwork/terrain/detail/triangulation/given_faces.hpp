#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/core/detail/numeric/predicates.hpp>
#include <earthwork/core/detail/numeric/rounding.hpp>
#include <earthwork/terrain/detail/index/face_tree.hpp>
#include <earthwork/terrain/detail/overlay/piece.hpp>
#include <earthwork/terrain/tin.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <span>
#include <tuple>
#include <vector>

namespace earthwork::detail {

/// For each of `count` items, the first one with the same `key_of(item)`.
template <class KeyOf>
[[nodiscard]] std::vector<std::uint32_t> first_equals(std::size_t count, const KeyOf& key_of) {
    std::vector<std::pair<decltype(key_of(count)), std::uint32_t>> sorted(count);
    for (std::uint32_t i = 0; i < count; ++i) {
        sorted[i] = {key_of(i), i};
    }
    std::sort(sorted.begin(), sorted.end());
    std::vector<std::uint32_t> first(count);
    for (std::size_t i = 0, run = 0; i < count; ++i) {
        run = sorted[i].first == sorted[run].first ? run : i;
        first[sorted[i].second] = sorted[run].second;
    }
    return first;
}

[[nodiscard]] inline std::vector<std::uint32_t> first_equal_vertices(
    std::span<const point3> vertices) {
    return first_equals(vertices.size(), [&](std::size_t i) {
        return std::tuple(vertices[i].x, vertices[i].y, vertices[i].z);
    });
}

using plan_triangle = std::array<point2, 3>;

/// Exactly, whether two anticlockwise triangles share an area: no side of one parts them.
[[nodiscard]] inline bool triangles_overlap(const plan_triangle& a, const plan_triangle& b) {
    const auto lies_outside = [](const plan_triangle& one, const plan_triangle& other) {
        for (std::size_t i = 0; i < 3; ++i) {
            if (std::ranges::all_of(one, [&](point2 p) {
                    return orientation(other[i], other[(i + 1) % 3], p) <= 0;
                })) {
                return true;
            }
        }
        return false;
    };
    return !lies_outside(a, b) && !lies_outside(b, a);
}

/// Pairs each side with one that runs the other way.
[[nodiscard]] inline std::vector<face> neighbours_of(std::span<const face> faces) {
    const auto from = [&](std::uint32_t side) { return faces[side / 3][side % 3]; };
    const auto to = [&](std::uint32_t side) { return faces[side / 3][(side + 1) % 3]; };
    std::vector<std::pair<std::uint64_t, std::uint32_t>> sides(3 * faces.size());
    for (std::uint32_t side = 0; side < sides.size(); ++side) {
        const std::uint64_t low = (std::min)(from(side), to(side));
        sides[side] = {(low << 32U) | (std::max)(from(side), to(side)), side};
    }
    std::sort(sides.begin(), sides.end());
    std::vector<face> neighbours(faces.size(), {no_face, no_face, no_face});
    for (std::size_t i = 1; i < sides.size(); ++i) {
        const std::uint32_t a = sides[i - 1].second;
        const std::uint32_t b = sides[i].second;
        if (from(a) == to(b) && to(a) == from(b)) {
            neighbours[a / 3][a % 3] = b / 3;
            neighbours[b / 3][b % 3] = a / 3;
            ++i;
        }
    }
    return neighbours;
}

/// Turns faces that someone else made into a TIN that the library can vouch for.
class given_faces {
public:
    /// Their neighbours are still to be found.
    explicit given_faces(tin_parts parts) : parts_(std::move(parts)) {}

    [[nodiscard]] tin checked() && {
        require_finite(parts_.vertices, "vertex");
        if (parts_.vertices.size() >= no_face || parts_.faces.size() >= no_face / 3) {
            throw invalid_input("the TIN has too many vertices or faces for 32-bit indices");
        }
        weld();
        keep_sound_faces();
        if (parts_.faces.empty()) {
            throw invalid_input("a TIN needs at least one face with an area in plan");
        }
        parts_.neighbours = neighbours_of(parts_.faces);
        check_overlaps();
        return tin(std::move(parts_));
    }

private:
    [[nodiscard]] plan_triangle plan_of(const face& f) const {
        const auto& v = parts_.vertices;
        return {to_point2(v[f[0]]), to_point2(v[f[1]]), to_point2(v[f[2]])};
    }

    /// Faces that each bring their own copy of a vertex come to share the first.
    void weld() {
        const std::vector first = first_equal_vertices(parts_.vertices);
        for (face& f : parts_.faces) {
            f = {first[f[0]], first[f[1]], first[f[2]]};
        }
    }

    void keep_sound_faces() {
        const std::vector first = first_equals(parts_.faces.size(), [&](std::size_t i) {
            face sorted = parts_.faces[i];
            std::ranges::sort(sorted);
            return sorted;
        });
        location flat;
        location repeated;
        for (std::uint32_t i = 0; i < first.size(); ++i) {
            const face f = parts_.faces[i];
            const plan_triangle t = plan_of(f);
            const int winding = orientation(t[0], t[1], t[2]);
            if (winding == 0 || first[i] != i) {
                location& fault = winding == 0 ? flat : repeated;
                fault.elements.push_back(i);
                fault.place = fault.place.value_or(t[0]);
            } else {
                parts_.faces[given_as_.size()] = winding > 0 ? f : face{f[0], f[2], f[1]};
                given_as_.push_back(i);
            }
        }
        parts_.faces.resize(given_as_.size());
        report_dropped(flat, "with no area in plan");
        report_dropped(repeated, "given twice");
    }

    void report_dropped(const location& faces, std::string_view why) {
        if (faces.place) {
            const std::size_t count = faces.elements.size();
            parts_.warnings.push_back({text("left out ", count, count == 1 ? " face " : " faces ",
                                            why, count == 1 ? ": face " : "; the first is face ",
                                            faces.elements[0], " at ", *faces.place),
                                       faces});
        }
    }

    struct overlap {
        double area = 0;
        point2 place{};
        double width = 0;  ///< Its area over half its perimeter.
    };

    [[nodiscard]] static overlap overlap_of(const plan_triangle& a, const plan_triangle& b) {
        piece shared;
        for (const point2 p : a) {
            shared.add({p.x - a[0].x, p.y - a[0].y, 0, 0});
        }
        for (std::size_t i = 0; i < 3; ++i) {
            clip(piece(shared), left_of(b[i] - a[0], b[(i + 1) % 3] - a[0]), shared);
        }
        overlap found{.place = a[0]};
        double perimeter = 0;
        for (std::size_t i = 0; i < shared.size(); ++i) {
            const point2 side = shared[(i + 1) % shared.size()].place() - shared[i].place();
            perimeter += std::sqrt(dot(side, side));
            found.area += cross(shared[i].place(), shared[(i + 1) % shared.size()].place()) / 2;
            found.place =
                found.place + (1 / static_cast<double>(shared.size())) * shared[i].place();
        }
        found.width = perimeter > 0 ? 2 * found.area / perimeter : 0;
        return found;
    }

    /// The number of faces over a place changes only across the rim. So if any faces overlap, one
    /// on the rim does.
    void check_overlaps() {
        const auto on_rim = [&](std::size_t f) {
            return (std::ranges::max)(parts_.neighbours[f]) == no_face;
        };
        // Shares of the area. Any overlap may take up the first, and of that allowance the second
        // is only our own rounding. Slivers may take up the third.
        constexpr double overlap_tolerance = 1e-6;
        constexpr double unreported_share = 1e-6;
        constexpr double sliver_tolerance = 1e-3;
        constexpr double sliver_width = 0.02;  // Twice what rounding to two decimals can shift.
        double allowed = 0;
        for (const face& f : parts_.faces) {
            const plan_triangle t = plan_of(f);
            allowed += overlap_tolerance * cross(t[1] - t[0], t[2] - t[0]) / 2;
        }
        double total = 0;
        double broad = 0;
        const auto tolerable = [&] {
            return broad <= allowed && total <= allowed * (sliver_tolerance / overlap_tolerance);
        };
        const face_tree index(parts_.vertices, parts_.faces);
        double largest = 0;
        warning worst;
        for (std::size_t f = 0; f < parts_.faces.size() && tolerable(); ++f) {
            if (!on_rim(f)) {
                continue;
            }
            const plan_triangle a = plan_of(parts_.faces[f]);
            index.search(a, {}, [&](std::size_t g) {
                const plan_triangle b = plan_of(parts_.faces[g]);
                if ((g <= f && on_rim(g)) || !triangles_overlap(a, b)) {
                    return;
                }
                const overlap found = overlap_of(a, b);
                if (found.width < coordinate_rounding * (std::abs(a[0].x) + std::abs(a[0].y))) {
                    return;  // A corner that was put on a side, and rounded.
                }
                total += found.area;
                broad += found.width > sliver_width ? found.area : 0;
                if (found.area > largest) {
                    largest = found.area;
                    worst = {text("faces ", given_as_[f], " and ", given_as_[g], " overlap at ",
                                  found.place),
                             {.elements = {given_as_[f], given_as_[g]}, .place = found.place}};
                }
            });
        }
        if (!tolerable()) {
            throw invalid_input(worst.message, worst.where);
        }
        if (total > unreported_share * allowed) {
            worst.message += text("; such slivers count an area of ", about{total}, " twice");
            parts_.warnings.push_back(worst);
        }
    }

    tin_parts parts_;
    std::vector<std::uint32_t> given_as_;  ///< For each face kept, the caller's index.
};

}  // namespace earthwork::detail
