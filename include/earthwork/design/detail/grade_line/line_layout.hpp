#pragma once

#include <earthwork/design/detail/grade_line/line_ground.hpp>
#include <earthwork/design/detail/sqp/earth_problem.hpp>
#include <earthwork/design/grade_line.hpp>
#include <earthwork/volume/section_template.hpp>

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The working height over a span, as a quadratic in the distance from its start.
struct working_parabola {
    /// How far along a piece its sign is read: off the middle, where a curve may touch the ground.
    static constexpr double probe = 0.4;

    double start;
    double slope;
    double quadratic;

    [[nodiscard]] double at(double t) const { return start + t * (slope + t * quadratic); }

    /// 0, the zeros before `length` in order, and then `length` to fill the array.
    [[nodiscard]] std::array<double, 4> pieces(double length) const {
        std::array<double, 4> ends{0, length, length, length};
        if (const double discriminant = slope * slope - 4 * quadratic * start; discriminant > 0) {
            const double q = -(slope + std::copysign(std::sqrt(discriminant), slope)) / 2;
            const auto inside = [&](double t) { return 0 < t && t < length ? t : length; };
            const double one = inside(start / q);
            const double other = quadratic != 0 ? inside(q / quadratic) : length;
            ends[1] = (std::min)(one, other);
            ends[2] = (std::max)(one, other);
        }
        return ends;
    }
};

/// A grade line's stations and curves. Its height is linear in the heights of the vertices, which
/// are the parameters.
class line_layout {
public:
    /// @param curves One for each vertex, 0 at the ends.
    line_layout(std::vector<double> stations, std::vector<double> curves)
        : stations_(std::move(stations)), curves_(std::move(curves)) {
        assert(stations_.size() >= 2 && curves_.size() == stations_.size());
        assert(curves_.front() == 0 && curves_.back() == 0);
    }

    [[nodiscard]] const std::vector<double>& stations() const { return stations_; }
    [[nodiscard]] double curve(std::size_t vertex) const { return curves_[vertex]; }
    [[nodiscard]] std::size_t sections() const { return stations_.size() - 1; }
    [[nodiscard]] double length(std::size_t j) const { return stations_[j + 1] - stations_[j]; }

    [[nodiscard]] grade_line line(std::span<const double> heights) const {
        grade_line made;
        for (std::size_t v = 0; v < stations_.size(); ++v) {
            made.vertices.push_back({stations_[v], heights[v], curves_[v]});
        }
        return made;
    }

    /// The vertices that a section depends on: its own, and the next beyond a curve.
    [[nodiscard]] design_part part(std::size_t j) const {
        const std::size_t first = curves_[j] > 0 ? j - 1 : j;
        return {first, (curves_[j + 1] > 0 ? j + 3 : j + 2) - first};
    }

    /// Each vertex's share in the height at a station of section `j`, from the part's first on.
    [[nodiscard]] part_vector shares(std::size_t j, double station) const {
        const std::size_t first = part(j).first;
        const double along = (station - stations_[j]) / length(j);
        part_vector share{};
        share[j - first] = 1 - along;
        share[j + 1 - first] = along;
        for (const std::size_t v : {j, j + 1}) {
            if (const double into = curves_[v] / 2 - std::abs(station - stations_[v]); into > 0) {
                const double offset = into * into / (2 * curves_[v]);
                share[v - 1 - first] += offset / length(v - 1);
                share[v - first] -= offset / length(v - 1) + offset / length(v);
                share[v + 1 - first] += offset / length(v);
            }
        }
        return share;
    }

    [[nodiscard]] std::vector<linear_term> height_terms(double station) const {
        const auto next = std::upper_bound(stations_.begin() + 1, stations_.end() - 1, station);
        const auto j = static_cast<std::size_t>(next - stations_.begin()) - 1;
        const part_vector share = shares(j, station);
        std::vector<linear_term> terms;
        for (std::size_t a = 0; a < part(j).count; ++a) {
            terms.push_back({part(j).first + a, share[a]});
        }
        return terms;
    }

    [[nodiscard]] std::vector<linear_term> grade_terms(std::size_t j) const {
        return {{j, -1 / length(j)}, {j + 1, 1 / length(j)}};
    }

    /// Calls `visit(span, working_parabola)` along section `j`.
    template <class Visit>
    void for_each_span(const line_ground& ground, std::size_t j, std::span<const double> z,
                       const Visit& visit) const {
        const auto grade = [&](std::size_t k) { return (z[k + 1] - z[k]) / length(k); };
        const auto walk = [&](double from, double to, double tangent_point, double quadratic) {
            ground.for_each_span(from, to, [&](const ground_span& span) {
                const double into = span.from.station - tangent_point;
                const double straight = grade(j) * (span.from.station - stations_[j]);
                visit(span,
                      working_parabola{z[j] - span.from.height + straight + quadratic * into * into,
                                       grade(j) - span.grade() + 2 * quadratic * into, quadratic});
            });
        };
        const auto quadratic_at = [&](std::size_t v) {
            return curves_[v] > 0 ? (grade(v) - grade(v - 1)) / (2 * curves_[v]) : 0;
        };
        const double curve_end = stations_[j] + curves_[j] / 2;
        const double curve_start = (std::max)(curve_end, stations_[j + 1] - curves_[j + 1] / 2);
        walk(stations_[j], curve_end, curve_end, quadratic_at(j));
        walk(curve_end, curve_start, curve_end, 0);
        walk(curve_start, stations_[j + 1], curve_start, quadratic_at(j + 1));
    }

    /// The exact earthwork of section `j`. On each piece of one sign all is a polynomial of degree
    /// four at most, which Gauss's three points integrate.
    [[nodiscard]] part_earthwork earthwork(const line_ground& ground, std::size_t j,
                                           std::span<const double> z,
                                           const section_template& shape) const {
        constexpr std::array<std::array<double, 2>, 3> gauss{
            {{0.11270166537925831, 5.0 / 18}, {0.5, 8.0 / 18}, {0.88729833462074169, 5.0 / 18}}};
        const std::size_t count = part(j).count;
        part_earthwork sums;
        for_each_span(ground, j, z, [&](const ground_span& span, const working_parabola& r) {
            const std::array<double, 4> ends = r.pieces(span.length());
            for (std::size_t k = 0; k < 3 && ends[k] < span.length(); ++k) {
                const double run = ends[k + 1] - ends[k];
                const double sign = r.at(ends[k] + working_parabola::probe * run) < 0 ? -1 : 1;
                volume_expansion& side = sign < 0 ? sums.cut : sums.fill;
                const double batter = 1 / (sign < 0 ? shape.slopes.cut : shape.slopes.fill);
                for (const auto& [where, weight] : gauss) {
                    const double t = ends[k] + where * run;
                    const double depth = sign * r.at(t);
                    const part_vector share = shares(j, span.from.station + t);
                    side.value += weight * run * depth * (shape.width + batter * depth);
                    for (std::size_t a = 0; a < count; ++a) {
                        side.gradient[a] +=
                            weight * run * sign * (shape.width + 2 * batter * depth) * share[a];
                    }
                    add_to_hessian(side, share, 2 * batter * weight * run);
                }
                if (k > 0) {
                    const double steepness =
                        std::abs(r.slope + 2 * r.quadratic * ends[k]) + least_steepness;
                    const part_vector share = shares(j, span.from.station + ends[k]);
                    add_to_hessian(sums.cut, share, shape.width / steepness);
                    add_to_hessian(sums.fill, share, shape.width / steepness);
                }
            }
        });
        return sums;
    }

    /// The same from areas that are tabulated by height, each standing for its length of the line.
    [[nodiscard]] part_earthwork earthwork(const real_sections& across, std::size_t j,
                                           std::span<const double> z) const {
        const design_part own = part(j);
        part_earthwork sums;
        for (const tabulated_section& section : across.between(stations_[j], stations_[j + 1])) {
            const double run =
                (std::min)(section.to, stations_[j + 1]) - (std::max)(section.from, stations_[j]);
            const part_vector share =
                shares(j, std::clamp(section.station, stations_[j], stations_[j + 1]));
            double height = 0;
            for (std::size_t a = 0; a < own.count; ++a) {
                height += share[a] * z[own.first + a];
            }
            for (const auto& [side, area] : {std::pair(&sums.cut, section.cut.at(height)),
                                             std::pair(&sums.fill, section.fill.at(height))}) {
                side->value += run * area.value;
                for (std::size_t a = 0; a < own.count; ++a) {
                    side->gradient[a] += run * area.derivative * share[a];
                }
                add_to_hessian(*side, share, run * area.second_derivative);
            }
        }
        return sums;
    }

private:
    /// Only keeps a line that touches the ground from dividing by 0.
    static constexpr double least_steepness = 1e-100;

    static void add_to_hessian(volume_expansion& sum, const part_vector& share, double weight) {
        for (std::size_t a = 0; a < share.size() && weight != 0; ++a) {
            for (std::size_t b = 0; b < share.size(); ++b) {
                sum.hessian[a][b] += weight * share[a] * share[b];
            }
        }
    }

    std::vector<double> stations_;
    std::vector<double> curves_;
};

}  // namespace earthwork::detail
