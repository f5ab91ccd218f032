#pragma once

// A spline as chords. A NURBS curve is evaluated by de Boor's algorithm in homogeneous coordinates
// (Piegl and Tiller, The NURBS Book), and each span is halved until its chords lie close. A curve
// given only by fit points is the cubic spline through them, by chord length. Invariant: the work
// is done from the first control point, so a level curve keeps its height to the last bit.

#include <earthwork/io/detail/dxf/frames.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

namespace earthwork::detail::dxf {

inline constexpr std::size_t highest_spline_degree = 25;  // AutoCAD's own limit.

struct nurbs {
    std::size_t order = 4;  ///< The degree, and one.
    std::vector<point3> controls{};
    std::vector<double> knots{};
    std::vector<double> weights{};  ///< One for each control point, or none.

    [[nodiscard]] bool is_sound() const {
        return order >= 2 && order <= highest_spline_degree + 1 && controls.size() >= order &&
               knots.size() == controls.size() + order &&
               std::is_sorted(knots.begin(), knots.end()) &&
               knots[order - 1] < knots[controls.size()] &&
               (weights.empty() || weights.size() == controls.size()) &&
               std::ranges::all_of(weights, [](double w) { return w > 0; });
    }
};

class nurbs_flattener {
public:
    /// The curve must be sound, and outlive it.
    explicit nurbs_flattener(const nurbs& curve) : curve_(curve), origin_(curve.controls[0]) {
        box bounds;
        for (const point3& p : curve.controls) {
            bounds.extend(to_point2(p));
        }
        // Of the curve's size. A round outline then loses 4 parts in 100,000 of its area at most.
        constexpr double sagitta_share = 1e-5;
        sagitta_ = sagitta_share * (bounds.size().x + bounds.size().y) / 2;
    }

    [[nodiscard]] std::vector<point3> flatten() && {
        for (span_ = curve_.order - 1; span_ < curve_.controls.size(); ++span_) {
            const double from = curve_.knots[span_];
            const double to = curve_.knots[span_ + 1];
            if (from < to) {
                if (line_.empty()) {
                    line_.push_back(at(from));
                }
                add_chords(from, to, at(to), 0);
            }
        }
        const bool closes = length_of(line_.back() - line_.front()) <= sagitta_;
        for (point3& p : line_) {
            p = origin_ + p;
        }
        line_.back() = closes ? line_.front() : line_.back();
        return std::move(line_);
    }

private:
    /// In the present span, from `origin_`.
    [[nodiscard]] point3 at(double t) const {
        const std::size_t order = curve_.order;
        const std::size_t first = span_ + 1 - order;
        std::array<point3, highest_spline_degree + 1> sums;
        std::array<double, highest_spline_degree + 1> weights{};
        for (std::size_t i = 0; i < order; ++i) {
            weights[i] = curve_.weights.empty() ? 1 : curve_.weights[first + i];
            sums[i] = weights[i] * (curve_.controls[first + i] - origin_);
        }
        for (std::size_t level = 1; level < order; ++level) {
            for (std::size_t i = order - 1; i >= level; --i) {
                const double low = curve_.knots[first + i];
                const double share = (t - low) / (curve_.knots[first + i + order - level] - low);
                sums[i] = (1 - share) * sums[i - 1] + share * sums[i];
                weights[i] = (1 - share) * weights[i - 1] + share * weights[i];
            }
        }
        return 1 / weights[order - 1] * sums[order - 1];
    }

    void add_chords(double from, double to, const point3& end, int depth) {
        // An S has its middle on its chord, so each span is cut in four at least.
        constexpr int least_depth = 2;
        constexpr int most_depth = 9;
        if (curve_.order > 2 && depth < most_depth) {
            const double half = from + (to - from) / 2;
            const point3 middle = at(half);
            const point3 chord = end - line_.back();
            const point3 aside = middle - line_.back();
            if (depth < least_depth ||
                length_of(vector_product(chord, aside)) > sagitta_ * length_of(chord)) {
                add_chords(from, half, middle, depth + 1);
                add_chords(half, to, end, depth + 1);
                return;
            }
        }
        line_.push_back(end);
    }

    const nurbs& curve_;
    point3 origin_;
    double sagitta_ = 0;
    std::size_t span_ = 0;
    std::vector<point3> line_;
};

/// The derivative by chord length at each fit point, such that curvature is continuous. An open end
/// has its given tangent, or else no curvature. The equations are diagonally dominant by a factor
/// of 2, so each Gauss-Seidel sweep at least halves the error, with or without the ends joined.
/// @param fits None twice in a row. A closed curve repeats its first.
[[nodiscard]] inline std::vector<point3> fit_derivatives(const std::vector<point3>& fits,
                                                         bool closed,
                                                         const std::array<point3, 2>& tangents) {
    const std::size_t last = fits.size() - 1;
    std::vector<double> lengths(last);
    std::vector<point3> ways(last);
    for (std::size_t i = 0; i < last; ++i) {
        lengths[i] = length_of(fits[i + 1] - fits[i]);
        ways[i] = 1 / lengths[i] * (fits[i + 1] - fits[i]);
    }
    std::vector<point3> found(fits.size());
    const auto between = [&](std::size_t before, std::size_t after) {
        return 0.5 / (lengths[before] + lengths[after]) *
               (lengths[after] * (3 * ways[before] - found[before]) +
                lengths[before] * (3 * ways[after] - found[after + 1]));
    };
    const auto at_end = [&](const point3& given, const point3& way, const point3& neighbour) {
        if (length_of(given) > 0) {
            return 1 / length_of(given) * given;
        }
        return closed ? between(last - 1, 0) : 0.5 * (3 * way - neighbour);
    };
    for (int sweep = 0; sweep < 50; ++sweep) {
        found[0] = at_end(tangents[0], ways[0], found[1]);
        for (std::size_t i = 1; i < last; ++i) {
            found[i] = between(i - 1, i);
        }
        found[last] = at_end(tangents[1], ways[last - 1], found[last - 1]);
    }
    return found;
}

/// As Bezier pieces, which are a B-spline with each knot three times.
[[nodiscard]] inline nurbs spline_through(std::vector<point3> fits, bool closed,
                                          const std::array<point3, 2>& tangents) {
    if (closed && !fits.empty()) {
        fits.push_back(fits.front());
    }
    fits.erase(std::unique(fits.begin(), fits.end()), fits.end());
    if (fits.size() < 2) {
        return {};
    }
    const std::vector<point3> derivatives = fit_derivatives(fits, closed, tangents);
    nurbs curve{.controls = {fits[0]}, .knots = {0, 0, 0, 0}};
    for (std::size_t i = 1; i < fits.size(); ++i) {
        const double third = length_of(fits[i] - fits[i - 1]) / 3;
        curve.controls.push_back(fits[i - 1] + third * derivatives[i - 1]);
        curve.controls.push_back(fits[i] - third * derivatives[i]);
        curve.controls.push_back(fits[i]);
        curve.knots.insert(curve.knots.end(), i + 1 < fits.size() ? 3 : 4, static_cast<double>(i));
    }
    return curve;
}

/// Of a SPLINE, or of an edge of a hatch, which has other codes for the degree and the weights.
/// Empty if the record holds no curve.
[[nodiscard]] inline std::vector<point3> spline_of(const fields& record, int degree_code,
                                                   int weight_code, bool closed) {
    const auto order =
        static_cast<std::size_t>(std::clamp(record.whole(degree_code, 3), 0, 99)) + 1;
    nurbs curve{order, record.points(10), record.numbers(40), record.numbers(weight_code)};
    if (curve.knots.empty() && curve.controls.size() >= order) {
        for (std::size_t i = 0; i < curve.controls.size() + order; ++i) {
            curve.knots.push_back(
                static_cast<double>(std::clamp(i, order - 1, curve.controls.size())));
        }
    }
    if (!curve.is_sound()) {
        curve =
            spline_through(record.points(11), closed, {record.point(12, {}), record.point(13, {})});
    }
    if (!curve.is_sound()) {
        return {};
    }
    std::vector<point3> line = nurbs_flattener(curve).flatten();
    if (closed && line.back() != line.front()) {
        line.push_back(line.front());
    }
    return line;
}

}  // namespace earthwork::detail::dxf
