#pragma once

// The heights of a grade line's vertices, for given breaks. The line is linear in them, curves
// included, so every limit on a grade or a height is a linear constraint. A quadratic program gives
// the line of least squares, or that of joined sections, and `sqp_solver` goes on from there to the
// balance and the aim.

#include <earthwork/design/detail/grade_line/balanced_line.hpp>
#include <earthwork/design/detail/grade_line/line_layout.hpp>
#include <earthwork/design/detail/options/shared_options.hpp>
#include <earthwork/design/detail/sqp/solve_earth.hpp>
#include <earthwork/design/grade_line_options.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Of its length. A section that is just long enough must not fail by the rounding of its stations.
inline constexpr double section_length_tolerance = 1e-12;

/// The length of the curve at each vertex of a line of so many sections.
[[nodiscard]] inline std::vector<double> vertex_curves(const grade_line_options& options,
                                                       std::size_t sections) {
    std::vector<double> curves(sections + 1);
    for (std::size_t v = 1; v < sections && !options.curve_lengths.empty(); ++v) {
        curves[v] = options.curve_lengths[options.curve_lengths.size() > 1 ? v - 1 : 0];
    }
    return curves;
}

/// The template; without one, a strip of width 1 between walls, whose volumes are areas.
[[nodiscard]] inline section_template template_of(const grade_line_options& options) {
    return options.road.value_or(section_template{1, {HUGE_VAL, HUGE_VAL}});
}

/// Finds the best heights for given breaks. The ground and the options must outlive it.
class grade_line_solver {
public:
    /// @throws invalid_input if a section is too short.
    grade_line_solver(const line_ground& ground, const std::vector<double>& stations,
                      const grade_line_options& options)
        : ground_(&ground),
          options_(&options),
          layout_(stations, vertex_curves(options, stations.size() - 1)) {
        for (std::size_t j = 0; j < layout_.sections(); ++j) {
            const double curves = (layout_.curve(j) + layout_.curve(j + 1)) / 2;
            if (layout_.length(j) * (1 + section_length_tolerance) <
                (std::max)(curves, options.min_section_length)) {
                throw invalid_input(text(
                    "the section ", where(j), " is shorter than ",
                    curves > options.min_section_length ? "the " : "min_section_length, ",
                    (std::max)(curves, options.min_section_length),
                    curves > options.min_section_length ? " that its vertical curves need" : ""));
            }
        }
    }

    [[nodiscard]] const line_layout& layout() const { return layout_; }

    [[nodiscard]] std::vector<part_earthwork> measure(std::span<const double> heights) const {
        const section_template shape = template_of(*options_);
        std::vector<part_earthwork> parts;
        parts.reserve(layout_.sections());
        for (std::size_t j = 0; j < layout_.sections(); ++j) {
            parts.push_back(ground_->across != nullptr
                                ? layout_.earthwork(*ground_->across, j, heights)
                                : layout_.earthwork(*ground_, j, heights, shape));
        }
        return parts;
    }

    /// @throws infeasible, cancelled
    [[nodiscard]] earth_solution solve(balance_effort effort, const execution& run) const {
        const auto [problem, start] = posed();
        const auto measured = [&](std::span<const double> x) { return measure(x); };
        return solve_earth(problem, measured, start, effort, run);
    }

    /// The mean height by which the line stays out of balance, under its other constraints.
    /// @throws infeasible if those clash.
    [[nodiscard]] double least_imbalance() const {
        const auto [problem, start] = posed();
        const auto measured = [&](std::span<const double> x) { return measure(x); };
        const execution run;
        sqp_solver solver(problem, measured, start, run);
        return solver.restore_balance() ? 0 : solver.now().excess() / solver.now().area;
    }

    /// How far the line must miss its limits on heights, as the root of a sum of squares, if it
    /// keeps those on grades. Infinite if it cannot keep even those.
    [[nodiscard]] double shortfall() const {
        quadratic_program eased;
        for (const double station : layout_.stations()) {
            eased.add_variable(ground_->height_near(station));
        }
        limit_heights(eased.constraints);
        for (named_constraint& rule : eased.constraints) {
            const std::size_t miss = eased.add_variable(0);
            rule.terms.push_back({miss, 1});
            eased.hessian.push_back({miss, miss, 2});
        }
        limit_grades(eased.constraints);
        const std::optional<qp_solution> found = try_qp(eased);
        return found ? std::sqrt(eased.objective(found->x)) : HUGE_VAL;
    }

private:
    /// The problem, and heights that keep its constraints but for the balance.
    [[nodiscard]] std::pair<earth_problem, std::vector<double>> posed() const {
        earth_problem problem{
            .loosening = options_->loosening, .prisms = !options_->road, .height = 0};
        for (const double station : layout_.stations()) {
            const double height = ground_->height_near(station);
            problem.base.add_variable(height);
            problem.height = (std::max)(problem.height, std::abs(height));
        }
        problem.height += nominal_slope * (ground_->end() - ground_->start());
        limit_grades(problem.base.constraints);
        limit_heights(problem.base.constraints);
        add_parts(problem);

        quadratic_program fit = problem.base;
        if (options_->aim == grade_aim::joined_sections) {
            add_grade_corrections(fit);
        } else {
            add_squares(fit);
        }
        std::vector<double> start = start_from(fit);
        if (options_->aim == grade_aim::volume) {
            problem.cut_price = options_->cut_price;
            problem.fill_price = options_->fill_price;
        } else {
            problem.base = std::move(fit);
        }
        return {std::move(problem), std::move(start)};
    }

    [[nodiscard]] std::string where(std::size_t j) const {
        return text("from ", layout_.stations()[j], " to ", layout_.stations()[j + 1]);
    }

    void add_parts(earth_problem& problem) const {
        const line_balance balance = balance_of(*options_);
        const double surplus = fill_from_elsewhere(*options_);
        if (balance == line_balance::whole_line) {
            problem.balances.push_back({"balance", {surplus, surplus}});
        }
        for (std::size_t j = 0; j < layout_.sections(); ++j) {
            design_part part = layout_.part(j);
            part.area = layout_.length(j) * template_of(*options_).width;
            if (balance == line_balance::each_section) {
                const double share =
                    surplus * layout_.length(j) / (ground_->end() - ground_->start());
                part.balance = j;
                problem.balances.push_back({"balance " + where(j), {share, share}});
            }
            problem.parts.push_back(part);
        }
        for (std::size_t b = 0; ground_->across != nullptr && b < ground_->across->unseen.size();
             ++b) {
            limits& range = problem.balances.at(b).range;
            range.low = range.high = range.low - ground_->across->unseen[b];
        }
    }

    void limit_grades(std::vector<named_constraint>& rules) const {
        for (std::size_t j = 0; j < layout_.sections(); ++j) {
            if (const auto& most = options_->max_grade) {
                rules.push_back({"max_grade " + where(j), layout_.grade_terms(j), {-*most, *most}});
            }
            if (std::isfinite(options_->grades.low) || std::isfinite(options_->grades.high)) {
                rules.push_back({"grades " + where(j), layout_.grade_terms(j), options_->grades});
            }
            if (const auto& most = options_->max_grade_change; most && j > 0) {
                const double back = 1 / layout_.length(j - 1);
                const double on = 1 / layout_.length(j);
                rules.push_back({text("max_grade_change at ", layout_.stations()[j]),
                                 {{j - 1, back}, {j, -back - on}, {j + 1, on}},
                                 {-*most, *most}});
            }
        }
    }

    void limit_heights(std::vector<named_constraint>& rules) const {
        const auto hold = [&](std::string name, profile_point p, limits above) {
            rules.push_back({std::move(name),
                             layout_.height_terms(p.station),
                             {p.height + above.low, p.height + above.high}});
        };
        if (options_->tie_start) {
            hold("tie_start", ground_->spans.front().from, {0, 0});
        }
        if (options_->tie_end) {
            hold("tie_end", ground_->spans.back().to, {0, 0});
        }
        if (ground_->across != nullptr && ground_->across->closed) {
            rules.push_back({"closed ring", {{0, 1}, {layout_.sections(), -1}}, {0, 0}});
        }
        const auto hold_all = [&](const char* name, const profile& points, limits above) {
            for (std::size_t i = 0; i < points.size(); ++i) {
                hold(text(name, '[', i, ']'), points[i], above);
            }
        };
        hold_all("through", options_->through, {0, 0});
        hold_all("at_least", options_->at_least, {.low = 0});
        hold_all("at_most", options_->at_most, {.high = 0});
        if (options_->heights_sum_to_zero) {
            named_constraint sum{"heights_sum_to_zero", {}, {0, 0}};
            for (std::size_t v = 0; v <= layout_.sections(); ++v) {
                sum.terms.push_back({v, 0});
            }
            for (const profile_point p : ground_->points) {
                for (const auto& [vertex, share] : layout_.height_terms(p.station)) {
                    sum.terms[vertex].weight += share;
                }
                sum.range.low = sum.range.high += p.height;
            }
            rules.push_back(std::move(sum));
        }
    }

    void add_squares(quadratic_program& fit) const {
        for (std::size_t j = 0; j < layout_.sections(); ++j) {
            const design_part part = layout_.part(j);
            const double end = j + 1 < layout_.sections() ? layout_.stations()[j + 1] : HUGE_VAL;
            part_matrix normal{};
            for (const profile_point p : ground_->points_in(layout_.stations()[j], end)) {
                const part_vector share = layout_.shares(j, p.station);
                double off = 0;
                for (std::size_t a = 0; a < part.count; ++a) {
                    off += share[a] * (fit.centre[part.first + a] - p.height);
                }
                for (std::size_t a = 0; a < part.count; ++a) {
                    fit.gradient[part.first + a] += off * share[a];
                    for (std::size_t b = 0; b <= a; ++b) {
                        normal[a][b] += share[a] * share[b];
                    }
                }
            }
            for (std::size_t a = 0; a < part.count; ++a) {
                for (std::size_t b = 0; b <= a; ++b) {
                    fit.hessian.push_back({part.first + a, part.first + b, normal[a][b]});
                }
            }
        }
    }

    void add_grade_corrections(quadratic_program& fit) const {
        const std::vector<double>& stations = layout_.stations();
        for (std::size_t j = 0; j < layout_.sections(); ++j) {
            const straight_grade own = balanced_line(*ground_, stations[j], stations[j + 1]);
            fit.add_square(layout_.grade_terms(j), own.grade, 1);
        }
    }

    const line_ground* ground_;
    const grade_line_options* options_;
    line_layout layout_;
};

}  // namespace earthwork::detail
