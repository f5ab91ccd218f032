#pragma once

// The cut and fill of real cross-sections, as functions of the road's height. The solver needs them
// convex and smooth, but an area jumps where a side slope clears one ridge and runs on to the next.
// So each is the lower convex hull of its samples (Andrew's monotone chain), with the corners
// rounded by a quadratic spline. Invariant: the derivative is continuous and never falls.

#include <earthwork/design/grade_line_options.hpp>

#include <algorithm>
#include <cassert>
#include <span>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline line_balance balance_of(const grade_line_options& options) {
    return options.balance.value_or(options.aim == grade_aim::joined_sections
                                        ? line_balance::each_section
                                        : line_balance::whole_line);
}

struct area_expansion {
    double value = 0;
    double derivative = 0;
    double second_derivative = 0;
};

/// An area by height. Beyond its samples it runs straight on, and it is never below zero.
class convex_area {
public:
    /// @param heights Rising; two or more.
    convex_area(std::span<const double> heights, std::span<const double> areas) {
        assert(heights.size() >= 2 && areas.size() == heights.size());
        const auto slope = [&](std::size_t a, std::size_t b) {
            return (areas[b] - areas[a]) / (heights[b] - heights[a]);
        };
        std::vector<std::size_t> hull;
        for (std::size_t i = 0; i < heights.size(); ++i) {
            while (hull.size() > 1 &&
                   slope(hull[hull.size() - 2], hull.back()) > slope(hull.back(), i)) {
                hull.pop_back();
            }
            hull.push_back(i);
        }
        for (std::size_t h = 1; h < hull.size(); ++h) {
            const std::size_t first = hull[h - 1];
            const double rate = slope(first, hull[h]);
            for (std::size_t i = first; i < hull[h]; ++i) {
                const double middle = (heights[i] + heights[i + 1]) / 2;
                knots_.push_back({middle, areas[first] + rate * (middle - heights[first]), rate});
            }
        }
        // The spline touches the hull only where the samples are evenly spaced. Its values are
        // summed from the end of less area, so that they agree with its derivative.
        const bool rising = areas.front() <= areas.back();
        for (std::size_t k = 1; k < knots_.size(); ++k) {
            knot& own = knots_[rising ? k : knots_.size() - 1 - k];
            const knot& last = knots_[rising ? k - 1 : knots_.size() - k];
            own.area = last.area + (own.height - last.height) * (own.rate + last.rate) / 2;
        }
    }

    [[nodiscard]] area_expansion at(double height) const {
        const auto next = std::ranges::upper_bound(knots_, height, {}, &knot::height);
        const knot& from = next == knots_.begin() ? *next : next[-1];
        const double second = next == knots_.begin() || next == knots_.end()
                                  ? 0
                                  : (next->rate - from.rate) / (next->height - from.height);
        const double step = height - from.height;
        const double value = from.area + step * (from.rate + step * second / 2);
        return value < 0 ? area_expansion{}
                         : area_expansion{value, from.rate + step * second, second};
    }

private:
    struct knot {
        double height;
        double area;
        double rate;
    };

    std::vector<knot> knots_;
};

struct tabulated_section {
    double station;
    double from;  ///< The length of line that it stands for.
    double to;
    convex_area cut;
    convex_area fill;
};

struct real_sections {
    std::vector<tabulated_section> sections{};  ///< In order, without gaps.
    /// For each balance, or none: the fill less loosened cut that the tables miss.
    std::vector<double> unseen{};
    bool closed = false;  ///< The line must end at the height at which it starts.

    [[nodiscard]] std::span<const tabulated_section> between(double from, double to) const {
        const auto first = std::ranges::upper_bound(sections, from, {}, &tabulated_section::to);
        return {first,
                std::ranges::lower_bound(first, sections.end(), to, {}, &tabulated_section::from)};
    }
};

}  // namespace earthwork::detail
