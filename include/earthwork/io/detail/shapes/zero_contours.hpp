#pragma once

// A CAD line has the height 0 both when it is the contour at 0 and when it was drawn in plan. The
// other contours tell the two apart: a true one crosses none of them, and whichever way one looks
// from it, the first in sight is the next above 0 or the next below.

#include <earthwork/core/detail/index/box_tree.hpp>
#include <earthwork/io/detail/shapes/drawn_layer.hpp>
#include <earthwork/terrain/detail/polygon/line_segment.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

namespace earthwork::detail {

/// The level lines of some layers, but for those at 0.
class contour_field {
public:
    explicit contour_field(std::span<const drawn_layer> layers) {
        std::vector<double> levels;
        for (const drawn_layer& layer : layers) {
            for (const drawn_shape& shape : layer.shapes) {
                const std::span<const point3> line = layer.corners_of(shape);
                if (shape.kind == shape_kind::line && shape.has_heights() &&
                    lies_at(line, line[0].z)) {
                    add_contour(shape, line);
                    levels.push_back(line[0].z);
                }
            }
        }
        std::sort(levels.begin(), levels.end());
        for (std::size_t i = 0; i < levels.size(); ++i) {
            below_ = levels[i] < 0 ? levels[i] : below_;
            above_ = levels[i] > 0 ? (std::min)(above_, levels[i]) : above_;
            interval_ = i > 0 ? (std::max)(interval_, levels[i] - levels[i - 1]) : 0;
        }
    }

    [[nodiscard]] bool passes_zero() const { return std::isfinite(above_ - below_); }

    /// Whether 0 is among the levels, or would be the next.
    /// @param least_interval To assume, since a lone level shows none.
    [[nodiscard]] bool reaches_zero(double least_interval) const {
        return (std::min)(above_, -below_) <= (std::max)(interval_, least_interval) + same_level;
    }

    [[nodiscard]] bool is_contour(const drawn_shape& shape, std::span<const point3> line) {
        if (!indexed_) {
            index_ = box_tree(stretches_.size(), [&](std::size_t i) {
                box both{stretches_[i].line.from, stretches_[i].line.from};
                both.extend(stretches_[i].line.to);
                return both;
            });
            indexed_ = true;
        }
        // A sheet's frame lies round an island just as its shore does, but is of straight lines.
        if (line.size() <= corners_of_a_frame && 2 * plain_contours_ < contours_ &&
            (shape.thing == "line" ? !drawn_as_lines_ : line.front() == line.back())) {
            return false;
        }
        for (std::size_t i = 1; i < line.size(); ++i) {
            if (first_met({to_point2(line[i - 1]), to_point2(line[i])})) {
                return false;
            }
        }
        return has_right_neighbours(line);
    }

private:
    struct stretch {
        line_segment line;
        double height;
    };

    static constexpr double same_level = 1e-3;  ///< Levels are written to the millimetre.
    static constexpr std::size_t corners_of_a_frame = 5;

    void add_contour(const drawn_shape& shape, std::span<const point3> line) {
        ++contours_;
        plain_contours_ += line.size() <= corners_of_a_frame ? 1U : 0U;
        drawn_as_lines_ = drawn_as_lines_ || shape.thing == "line";
        for (std::size_t i = 1; i < line.size(); ++i) {
            stretches_.push_back({{to_point2(line[i - 1]), to_point2(line[i])}, line[0].z});
            bounds_.extend(to_point2(line[i - 1]));
            bounds_.extend(to_point2(line[i]));
        }
    }

    /// The height of the first contour that a ray crosses.
    [[nodiscard]] std::optional<double> first_met(line_segment ray) const {
        std::optional<double> height;
        const auto in_the_way = [&](const box& node) { return meets(ray, node); };
        index_.search(in_the_way, [&](std::size_t i) {
            const point2 from = stretches_[i].line.from - ray.from;
            const point2 along = stretches_[i].line.to - stretches_[i].line.from;
            const point2 way = ray.to - ray.from;
            const double turn = cross(way, along);
            if (turn == 0) {
                return;
            }
            const double on_ray = cross(from, along) / turn;
            const double on_stretch = cross(from, way) / turn;
            if (on_ray > 0 && on_ray < 1 && on_stretch >= 0 && on_stretch <= 1) {
                ray.to = ray.from + on_ray * way;
                height = stretches_[i].height;
            }
        });
        return height;
    }

    /// Looks four ways from each of some places along a line.
    [[nodiscard]] bool has_right_neighbours(std::span<const point3> line) const {
        constexpr std::size_t places = 16;
        std::size_t right = 0;
        std::size_t wrong = 0;
        for (std::size_t k = 0; k < places; ++k) {
            const double at =
                (static_cast<double>(k) + 0.5) / places * static_cast<double>(line.size() - 1);
            const auto i = static_cast<std::size_t>(at);
            const point2 along = to_point2(line[i + 1]) - to_point2(line[i]);
            if (dot(along, along) == 0) {
                continue;
            }
            const point2 from = to_point2(line[i]) + (at - std::floor(at)) * along;
            const double reach = 2 * (bounds_.size().x + bounds_.size().y);
            point2 way = reach / std::sqrt(dot(along, along)) * along;
            for (int side = 0; side < 4; ++side, way = {-way.y, way.x}) {
                if (const std::optional<double> seen = first_met({from, from + way})) {
                    ++(*seen > below_ - same_level && *seen < above_ + same_level ? right : wrong);
                }
            }
        }
        // A few looks pass through the gap for a label, or round the end of a neighbour.
        constexpr std::size_t right_for_each_wrong = 4;
        return right > right_for_each_wrong * wrong;
    }

    std::vector<stretch> stretches_;
    box_tree index_;
    bool indexed_ = false;
    box bounds_;
    std::size_t contours_ = 0;
    std::size_t plain_contours_ = 0;
    bool drawn_as_lines_ = false;
    double below_ = -HUGE_VAL;  ///< The level next below 0.
    double above_ = HUGE_VAL;
    double interval_ = 0;  ///< The widest between two levels.
};

/// Gives the lines that are the contour at 0 their height, and returns how many they are. Those of
/// a layer with no other heights count only if it is named, or if the contours pass through 0.
inline std::size_t find_zero_contours(std::span<drawn_layer> layers) {
    const auto at_zero = [](const drawn_shape& s) { return s.heights == shape_heights::zero; };
    if (std::ranges::none_of(
            layers, [&](const drawn_layer& l) { return std::ranges::any_of(l.shapes, at_zero); })) {
        return 0;
    }
    constexpr double widest_usual_interval = 5;  // On a site's plan, in metres or feet.
    contour_field field(layers);
    std::size_t found = 0;
    for (drawn_layer& layer : layers) {
        const bool mixed = std::ranges::any_of(layer.shapes, &drawn_shape::has_heights);
        const bool reaches = mixed ? field.reaches_zero(0)
                                   : layer.named && field.reaches_zero(widest_usual_interval);
        if (!field.passes_zero() && !reaches) {
            continue;
        }
        for (drawn_shape& shape : layer.shapes) {
            if (at_zero(shape) && field.is_contour(shape, layer.corners_of(shape))) {
                shape.heights = shape_heights::drawn;
                ++found;
            }
        }
    }
    return found;
}

}  // namespace earthwork::detail
