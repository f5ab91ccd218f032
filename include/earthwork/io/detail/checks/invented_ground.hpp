#pragma once

// Ground that a triangulation invents, where it bridges a bay or a gap in the survey. The size of a
// face is its longest side. A face bridges if it is far larger than the survey's usual, which is
// the median, and than the smallest face at each of its corners: so open country that was surveyed
// more thinly does not count, nor do the long faces between sections or contours. How far is "far"
// grows with the survey's own scatter, as Tukey's fences do, on a scale of logarithms.

#include <earthwork/io/detail/reading/file_content.hpp>
#include <earthwork/terrain/detail/triangulation/given_faces.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace earthwork::detail {

class invented_ground {
public:
    /// @param mesh Triangulated from the points and lines of `content`. Both must outlive it.
    invented_ground(const tin& mesh, file_content& content) : mesh_(mesh), content_(content) {}

    void report() {
        constexpr std::size_t least_faces = 20;  // Fewer have no usual size.
        if (mesh_.faces().size() < least_faces || !sample_leaves_doubt()) {
            return;
        }
        const double usual = quantile(0.5);
        const double fence = (std::max)(least_ratio, std::pow(scatter(), 7));
        const shares found = measure(usual, fence);
        // Sections or clusters far apart have next to no area under their usual faces.
        const bool by_lines = found.usual < 0.02;
        const bool doubtful = found.beyond_fence >= 0.1 || (found.far_out >= 1.0 / 3 && !by_lines);
        if (!doubtful && found.bridging < 0.15) {
            return;
        }
        const hinted_text message = hinted(
            std::round(100 * found.bridging), "% of its area lies under long triangles, with ",
            "sides of up to ", quoted_length(found.longest), " where ", quoted_length(usual),
            " is usual: the ", "ground there, as near ",
            point2{std::round(found.place.x), std::round(found.place.y)},
            ", is not surveyed but bridged; ", hint("longest_edge", text(suggested_edge(by_lines))),
            by_lines ? " leaves out the longest" : " leaves it out");
        if (doubtful) {
            content_.warn(0, message, {.place = found.place});
        } else {
            content_.note(message);
        }
    }

private:
    /// Among random points, only slivers on the hull are four times the median.
    static constexpr double least_ratio = 4;
    static constexpr std::uint32_t no_line = no_face;

    struct shares {
        double usual = 0;  ///< Of the area, under faces of less than `least_ratio` times the usual.
        double bridging = 0;
        double far_out = 0;  ///< Under bridges of twice that size.
        double beyond_fence = 0;
        double longest = 0;
        point2 place{};  ///< In the largest bridge.
    };

    [[nodiscard]] point2 corner(std::size_t f, std::size_t i) const {
        return to_point2(mesh_.vertices()[mesh_.faces()[f][i % 3]]);
    }

    [[nodiscard]] double side_of(std::size_t f, std::size_t i) const {
        const point2 side = corner(f, i + 1) - corner(f, i);
        return std::sqrt(dot(side, side));
    }

    [[nodiscard]] double size_of(std::size_t f) const {
        return (std::max)({side_of(f, 0), side_of(f, 1), side_of(f, 2)});
    }

    [[nodiscard]] double area_of(std::size_t f) const {
        return cross(corner(f, 1) - corner(f, 0), corner(f, 2) - corner(f, 0)) / 2;
    }

    [[nodiscard]] double quantile(double share) const {
        return sizes_[static_cast<std::size_t>(share * static_cast<double>(sizes_.size() - 1))];
    }

    /// From the lower half of the sizes, since the bridges are in the upper. 1 for a lattice, and
    /// 1.3 for random points.
    [[nodiscard]] double scatter() const { return quantile(0.5) / quantile(0.25); }

    /// An even sample of the faces shows, for most surveys, that small ones cover it all.
    [[nodiscard]] bool sample_leaves_doubt() {
        const std::size_t count = mesh_.faces().size();
        const std::size_t stride = (count / 8000) | 1U;
        for (std::size_t f = 0; f < count; f += stride) {
            sizes_.push_back(size_of(f));
        }
        std::ranges::sort(sizes_);
        double covered = 0;
        for (std::size_t f = 0; f < count; f += stride) {
            covered += size_of(f) <= least_ratio * quantile(0.5) ? area_of(f) : 0;
        }
        return covered * static_cast<double>(stride) < 0.95 * mesh_.area();
    }

    /// Faces with all their corners on lines were meant, as a pad or the band between two contours
    /// is, unless the outside reaches them through long sides without passing between two lines.
    [[nodiscard]] std::vector<bool> faces_meant(double usual) const {
        std::vector<bool> meant(mesh_.faces().size());
        if (content_.breaklines.empty()) {
            return meant;
        }
        std::vector<std::uint32_t> lines(mesh_.vertices().size(), no_line);
        const auto line_at = [&](std::size_t f, std::size_t i) {
            return lines[mesh_.faces()[f][i % 3]];
        };
        const auto key_of = [](std::uint64_t a, std::uint64_t b) {
            return ((std::min)(a, b) << 32U) | (std::max)(a, b);
        };
        std::vector<std::uint64_t> fixed;
        const std::vector first = first_equal_vertices(mesh_.vertices());
        for (std::uint32_t k = 0; k < content_.breaklines.size(); ++k) {
            const std::vector<std::uint32_t>& line = content_.breaklines[k];
            for (std::size_t i = 1; i < line.size(); ++i) {
                lines[first[line[i - 1]]] = lines[first[line[i]]] = k;
                fixed.push_back(key_of(first[line[i - 1]], first[line[i]]));
            }
        }
        std::sort(fixed.begin(), fixed.end());
        const auto is_fixed = [&](std::size_t f, std::size_t i) {
            const face& own = mesh_.faces()[f];
            return std::binary_search(fixed.begin(), fixed.end(), key_of(own[i], own[(i + 1) % 3]));
        };
        std::vector<bool> closed(meant.size());
        for (std::size_t f = 0; f < meant.size(); ++f) {
            meant[f] = (std::max)({line_at(f, 0), line_at(f, 1), line_at(f, 2)}) != no_line;
            const bool one_line = line_at(f, 0) == line_at(f, 1) && line_at(f, 0) == line_at(f, 2);
            closed[f] =
                meant[f] && !one_line && (is_fixed(f, 0) || is_fixed(f, 1) || is_fixed(f, 2));
        }
        flood_from_outside(meant, closed, [&](std::size_t f, std::size_t i) {
            return side_of(f, i) > least_ratio * usual && !is_fixed(f, i);
        });
        return meant;
    }

    /// Clears `meant` for the faces reached through sides that pass `open(face, side)`.
    template <class Open>
    void flood_from_outside(std::vector<bool>& meant, std::vector<bool>& closed,
                            const Open& open) const {
        std::vector<std::size_t> front;
        const auto enter = [&](std::size_t f) {
            if (f != no_face && !closed[f]) {
                closed[f] = true;
                meant[f] = false;
                front.push_back(f);
            }
        };
        for (std::size_t side = 0; side < 3 * meant.size(); ++side) {
            if (mesh_.neighbours()[side / 3][side % 3] == no_face && open(side / 3, side % 3)) {
                enter(side / 3);
            }
        }
        while (!front.empty()) {
            const std::size_t f = front.back();
            front.pop_back();
            for (std::size_t i = 0; i < 3; ++i) {
                enter(open(f, i) ? mesh_.neighbours()[f][i] : no_face);
            }
        }
    }

    [[nodiscard]] shares measure(double usual, double fence) const {
        const std::span<const face> faces = mesh_.faces();
        std::vector<float> smallest(mesh_.vertices().size(), (std::numeric_limits<float>::max)());
        std::vector<std::size_t> large;
        for (std::size_t f = 0; f < faces.size(); ++f) {
            const double size = size_of(f);
            for (const std::uint32_t i : faces[f]) {
                smallest[i] = (std::min)(smallest[i], static_cast<float>(size));
            }
            if (size > least_ratio * usual) {
                large.push_back(f);
            }
        }
        const std::vector<bool> meant = faces_meant(usual);
        shares found{.usual = 1};
        double largest = 0;
        for (const std::size_t f : large) {
            const double share = area_of(f) / mesh_.area();
            const double around =
                (std::max)({smallest[faces[f][0]], smallest[faces[f][1]], smallest[faces[f][2]]});
            const double ratio = size_of(f) / (std::max)(usual, around);
            found.usual -= share;
            if (meant[f] || ratio <= least_ratio) {
                continue;
            }
            found.bridging += share;
            found.far_out += ratio > 2 * least_ratio ? share : 0;
            found.beyond_fence += ratio > fence ? share : 0;
            found.longest = (std::max)(found.longest, size_of(f));
            if (share > largest) {
                largest = share;
                found.place = (1.0 / 3) * (corner(f, 0) + corner(f, 1) + corner(f, 2));
            }
        }
        return found;
    }

    /// A third more than nearly all the ordinary faces need, rounded up to two digits.
    [[nodiscard]] double suggested_edge(bool by_lines) const {
        const double ratio = std::clamp(std::pow(scatter(), 4), 1.5, least_ratio);
        const double limit = by_lines ? quantile(0.95) : ratio * quantile(0.5);
        const auto ordinary = std::ranges::upper_bound(sizes_, limit) - sizes_.begin();
        const double length = sizes_[static_cast<std::size_t>(ordinary - 1) * 19 / 20] * 4 / 3;
        const double digit = std::pow(10, std::floor(std::log10(length)) - 1);
        return std::ceil(length / digit) * digit;
    }

    const tin& mesh_;
    file_content& content_;
    std::vector<double> sizes_;  ///< Of the sample, sorted.
};

}  // namespace earthwork::detail
