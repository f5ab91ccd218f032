#pragma once

#include <earthwork/design/grade_line.hpp>
#include <earthwork/design/grade_line_options.hpp>
#include <earthwork/volume/volumes.hpp>

#include "support/random_designs.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

// Measures grade lines, and looks for others that keep the same constraints, with nothing of the
// library's but `grade_line::height`.

namespace support::random_designs {

/// Of a working height that is the parabola through three values, at the ends and the middle.
inline void add_volumes(ew::volumes& total, const ew::grade_line_options& o, double length,
                        const std::array<double, 3>& working) {
    const ew::section_template shape =
        o.road.value_or(ew::section_template{1, {HUGE_VAL, HUGE_VAL}});
    const double a = 2 * (working[0] - 2 * working[1] + working[2]);
    const double b = working[2] - working[0] - a;
    const double c = working[0];
    std::array<double, 4> ends{0, 1, 1, 1};
    if (b * b > 4 * a * c) {
        const double q = -(b + std::copysign(std::sqrt(b * b - 4 * a * c), b)) / 2;
        const double one = std::clamp(c / q, 0.0, 1.0);
        const double other = a != 0 ? std::clamp(q / a, 0.0, 1.0) : 1;
        ends = {0, std::min(one, other), std::max(one, other), 1};
    }
    const auto area = [&](double t) { return t * (c + t * (b / 2 + t * a / 3)); };
    const auto squares = [&](double t) {
        return t * (c * c +
                    t * (b * c + t * ((b * b + 2 * a * c) / 3 + t * (a * b / 2 + t * a * a / 5))));
    };
    for (std::size_t k = 0; k < 3; ++k) {
        const double net = area(ends[k + 1]) - area(ends[k]);
        const double sides = (squares(ends[k + 1]) - squares(ends[k])) /
                             (net > 0 ? shape.slopes.fill : shape.slopes.cut);
        (net > 0 ? total.fill : total.cut) += length * (shape.width * std::abs(net) + sides);
    }
}

inline ew::volumes volumes_of(const ew::profile& ground, const ew::grade_line_options& o,
                              const ew::grade_line& line, std::size_t section) {
    const ew::grade_vertex& from = line.vertices[section];
    const ew::grade_vertex& to = line.vertices[section + 1];
    ew::volumes total;
    auto next = ground.begin();
    double start = from.station;
    for (const double stop :
         {from.station + from.curve_length / 2, to.station - to.curve_length / 2, to.station}) {
        while (start < stop) {
            next = std::ranges::upper_bound(next, ground.end(), start, {},
                                            &ew::profile_point::station);
            const ew::profile_point last = *(next - 1);
            const double end = std::min(stop, next->station);
            const auto working = [&](double station) {
                return line.height(station) - last.height -
                       (next->height - last.height) * (station - last.station) /
                           (next->station - last.station);
            };
            add_volumes(total, o, end - start,
                        {working(start), working((start + end) / 2), working(end)});
            start = end;
        }
    }
    return total;
}

inline ew::volumes volumes_of(const ew::profile& ground, const ew::grade_line_options& o,
                              const ew::grade_line& line) {
    ew::volumes total;
    for (std::size_t j = 0; j + 1 < line.vertices.size(); ++j) {
        total += volumes_of(ground, o, line, j);
    }
    return total;
}

/// The volume by which the worst balance is out.
inline double worst_imbalance(const ew::profile& ground, const ew::grade_line_options& o,
                              const ew::grade_line& line) {
    if (o.balance == ew::line_balance::whole_line) {
        const ew::volumes total = volumes_of(ground, o, line);
        return std::abs(imbalance(o, total.cut, total.fill));
    }
    double worst = 0;
    for (std::size_t j = 0; j + 1 < line.vertices.size() && o.balance != ew::line_balance::none;
         ++j) {
        const ew::volumes own = volumes_of(ground, o, line, j);
        worst = std::max(worst, std::abs(imbalance(o, own.cut, own.fill)));
    }
    return worst;
}

/// Sets each height after the first so that the section before it balances. Curves tie a section to
/// the next, so that takes sweeps, which may not end: then false.
inline bool balance_sections(const ew::profile& ground, const ew::grade_line_options& o,
                             ew::grade_line& line) {
    for (int sweep = 0; sweep < 30; ++sweep) {
        double moved = 0;
        for (std::size_t j = 0; j + 1 < line.vertices.size(); ++j) {
            double& height = line.vertices[j + 1].height;
            const double before = height;
            height = secant_root(before, before + 0.01, [&](double z) {
                height = z;
                const ew::volumes own = volumes_of(ground, o, line, j);
                return imbalance(o, own.cut, own.fill);
            });
            moved = std::max(moved, std::abs(height - before));
        }
        if (!(moved > 1e-11)) {
            return worst_imbalance(ground, o, line) < 1e-8;
        }
    }
    return false;
}

/// The steepest grade, and the sharpest change of grade.
inline std::array<double, 2> extremes(const ew::grade_line& line) {
    std::array<double, 2> most{};
    for (std::size_t j = 0; j + 1 < line.vertices.size(); ++j) {
        most[0] = std::max(most[0], std::abs(line.grade(j)));
        most[1] = std::max(most[1], j > 0 ? std::abs(line.grade(j) - line.grade(j - 1)) : 0);
    }
    return most;
}

/// The limits on a line's grades and heights, as rows over the heights of its vertices.
class line_limits {
public:
    /// @param only If not empty, the names of the constraints to keep.
    line_limits(const ew::profile& ground, const ew::grade_line_options& o, ew::grade_line shape,
                std::vector<std::string> only = {})
        : shape_(std::move(shape)), only_(std::move(only)) {
        using ew::detail::text;
        const double steepest = o.max_grade.value_or(HUGE_VAL);
        const double sharpest = o.max_grade_change.value_or(HUGE_VAL);
        for (std::size_t j = 0; j + 1 < shape_.vertices.size(); ++j) {
            const double start = shape_.vertices[j].station;
            const std::string where = text(" from ", start, " to ", shape_.vertices[j + 1].station);
            const auto grade = [&] { return shape_.grade(j); };
            add("max_grade" + where, {-steepest, steepest}, grade);
            add("grades" + where, o.grades, grade);
            if (j > 0) {
                add(text("max_grade_change at ", start), {-sharpest, sharpest},
                    [&] { return shape_.grade(j) - shape_.grade(j - 1); });
            }
        }
        const auto hold = [&](const std::string& name, ew::profile_point p, ew::limits above) {
            add(name, {p.height + above.low, p.height + above.high},
                [&] { return shape_.height(p.station); });
        };
        const auto hold_all = [&](const char* name, const ew::profile& points, ew::limits above) {
            for (std::size_t i = 0; i < points.size(); ++i) {
                hold(text(name, '[', i, ']'), points[i], above);
            }
        };
        hold("tie_start", ground.front(), o.tie_start ? ew::limits{0, 0} : ew::limits{});
        hold("tie_end", ground.back(), o.tie_end ? ew::limits{0, 0} : ew::limits{});
        hold_all("through", o.through, {0, 0});
        hold_all("at_least", o.at_least, {.low = 0});
        hold_all("at_most", o.at_most, {.high = 0});
    }

    /// The most by which a grade or a height is outside its limits.
    [[nodiscard]] double violation(const ew::grade_line& line) const {
        double worst = 0;
        for (const row& one : rows_) {
            worst = std::max(worst, std::abs(one.beyond(line)));
        }
        return worst;
    }

    /// Moves a line into its limits, by Agmon and Motzkin's projections. False if they do not end.
    [[nodiscard]] bool project(ew::grade_line& line) const {
        for (int sweep = 0; sweep < 300; ++sweep) {
            double longest = 0;
            for (const row& one : rows_) {
                const double share = one.beyond(line) / one.squares;
                for (const auto& [v, weight] : one.terms) {
                    line.vertices[v].height -= share * weight;
                    longest = std::max(longest, std::abs(share * weight));
                }
            }
            if (longest < 1e-12) {
                return true;
            }
        }
        return false;
    }

private:
    struct row {
        ew::limits range;
        std::vector<std::pair<std::size_t, double>> terms{};
        double squares = 0;

        [[nodiscard]] double beyond(const ew::grade_line& line) const {
            double sum = 0;
            for (const auto& [v, weight] : terms) {
                sum += weight * line.vertices[v].height;
            }
            return sum - std::clamp(sum, range.low, range.high);
        }
    };

    /// Finds the weights of `value` by raising one vertex at a time.
    template <class Value>
    void add(const std::string& name, ew::limits range, const Value& value) {
        if ((std::isinf(range.low) && std::isinf(range.high)) ||
            (!only_.empty() && std::ranges::find(only_, name) == only_.end())) {
            return;
        }
        row& made = rows_.emplace_back(row{range});
        for (ew::grade_vertex& vertex : shape_.vertices) {
            vertex.height = 0;
        }
        for (std::size_t v = 0; v < shape_.vertices.size(); ++v) {
            shape_.vertices[v].height = 1;
            if (const double weight = value(); weight != 0) {
                made.terms.emplace_back(v, weight);
                made.squares += weight * weight;
            }
            shape_.vertices[v].height = 0;
        }
    }

    ew::grade_line shape_;
    std::vector<std::string> only_;
    std::vector<row> rows_;
};

/// Lines within about `reach` of one, that keep the limits and the balance. Two that keep the
/// limits, one with fill to spare and one with cut, have one in balance between them.
inline std::vector<ew::grade_line> rivals_of(const ew::profile& ground,
                                             const ew::grade_line_options& o,
                                             const line_limits& limits, const ew::grade_line& line,
                                             double reach, dice& d) {
    const auto out_by = [&](const ew::grade_line& other) {
        const ew::volumes total = volumes_of(ground, o, other);
        return imbalance(o, total.cut, total.fill);
    };
    std::vector<ew::grade_line> found;
    std::array<std::optional<ew::grade_line>, 2> sides;
    for (int round = 0; round < 8; ++round) {
        ew::grade_line moved = line;
        const double lift = d.uniform(-reach, reach);
        for (ew::grade_vertex& vertex : moved.vertices) {
            vertex.height += lift / 2 + (d.below(2) == 0 ? d.uniform(-reach, reach) : 0);
        }
        if (!limits.project(moved)) {
            continue;
        }
        if (o.balance == ew::line_balance::each_section) {
            if (round > 2 || !balance_sections(ground, o, moved)) {
                continue;
            }
        } else if (o.balance == ew::line_balance::whole_line) {
            sides[out_by(moved) > 0 ? 1 : 0] = moved;
            if (!sides[0] || !sides[1]) {
                continue;
            }
            const auto between = [&](double share) {
                for (std::size_t v = 0; v < moved.vertices.size(); ++v) {
                    moved.vertices[v].height = std::lerp(sides[0]->vertices[v].height,
                                                         sides[1]->vertices[v].height, share);
                }
                return out_by(moved);
            };
            between(secant_root(0, 1, between));
            sides = {};
        }
        if (limits.violation(moved) < 1e-12 && worst_imbalance(ground, o, moved) < 1e-8) {
            found.push_back(moved);
        }
    }
    return found;
}

}  // namespace support::random_designs
