#pragma once

#include <earthwork/design/detail/ground/ground_patch.hpp>
#include <earthwork/design/detail/ground/pad_earthwork.hpp>
#include <earthwork/design/detail/sqp/earth_descent.hpp>
#include <earthwork/design/detail/terraces/terrace_space.hpp>
#include <earthwork/design/terrace.hpp>
#include <earthwork/volume/volumes.hpp>

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace earthwork {

struct placed_terrace {
    std::string name{};
    earthwork::plane plane{};  ///< About the anchor, so `z0` is the level.
    volumes total{};
};

struct terrace_design {
    std::vector<placed_terrace> terraces{};  ///< In the order given.
    volumes total{};
    std::vector<std::string> binding{};  ///< The equations, and the limits that hold it back.
    double residual = 0;                 ///< As in `plane_design`.
    std::vector<warning> warnings{};
};

namespace detail {

/// The ground under each terrace.
class terrace_grounds {
public:
    terrace_grounds(const surface& ground, std::span<const terrace> terraces, const execution& run)
        : patches_(terraces.size()), run_(&run) {
        const std::vector<box> boxes = bunch_bounds(ground);
        for_each_terrace("ground", [&](std::size_t i, const execution& inner) {
            patches_[i].emplace(ground, terraces[i].outline, boxes, inner);
            if (!(patches_[i]->moments().weight > 0)) {
                throw invalid_input(
                    text("there is no ground under terrace ", terraces[i].name),
                    {.elements = {i}, .place = terraces[i].outline.bounds().centre()});
            }
        });
    }

    [[nodiscard]] double area(std::size_t i) const { return patches_[i]->moments().weight; }

    /// How far a plane must rise for its cut to equal its fill.
    [[nodiscard]] double lift_to_mean(std::size_t i, const plane& design) const {
        return corner_under(seen_from(design, patches_[i]->origin()),
                            patches_[i]->moments().central().origin)
            .depth;
    }

    [[nodiscard]] std::vector<part_earthwork> measure(const std::vector<plane>& planes) const {
        std::vector<part_earthwork> parts(planes.size());
        for_each_terrace("volumes", [&](std::size_t i, const execution& inner) {
            const plane design = seen_from(planes[i], patches_[i]->origin());
            parts[i] = earthwork_of(design, patches_[i]->cut_under(design, inner),
                                    patches_[i]->moments().central(), 1);
        });
        return parts;
    }

private:
    /// Many terraces share the threads out, and a few each take them all.
    void for_each_terrace(std::string_view stage,
                          function_ref<void(std::size_t, const execution&)> work) const {
        const execution alone{.threads = 1};
        if (patches_.size() >= 16) {
            for_each_block(patches_.size(), *run_, stage, [&](std::size_t i) { work(i, alone); });
            return;
        }
        for (std::size_t i = 0; i < patches_.size(); ++i) {
            work(i, *run_);
        }
    }

    std::vector<std::optional<ground_patch>> patches_;
    const execution* run_;
};

/// Adds the variable-weights objective to a problem whose centre is the terraces' mean heights, and
/// the variables that it needs to `start`. Reweighted least squares, which the paper uses, tends to
/// the least value of this; here each |net| is a variable above both its signs.
inline void aim_at_variable_weights(earth_problem& problem, const terrace_options& options,
                                    std::vector<double>& start) {
    programme& base = problem.base;
    double mean_area = 0;
    for (const design_part& part : problem.parts) {
        mean_area += part.area / static_cast<double>(problem.parts.size());
    }
    std::vector<named_constraint> ranged;
    double half_ranges = 0;
    for (const named_constraint& step : std::span(base.constraints).first(options.steps.size())) {
        if (const double half = (step.range.high - step.range.low) / 2;
            half > 0 && std::isfinite(half)) {
            ranged.push_back(step);
            half_ranges += half;
        }
    }
    for (const named_constraint& step : ranged) {
        const double half = (step.range.high - step.range.low) / 2;
        const double weight = options.step_weight.value_or(mean_area / 2 * half_ranges /
                                                           static_cast<double>(ranged.size()));
        base.add_square(step.terms, step.range.low + half, 2 * weight / (half * half));
    }
    for (std::size_t i = 0; i < problem.parts.size(); ++i) {
        const double mean = base.centre[i];
        const std::size_t offset = base.add_variable(0, problem.parts[i].area);
        base.constraints.push_back({{}, {{i, 1}, {offset, -1}}, {.high = mean}});
        base.constraints.push_back({{}, {{i, 1}, {offset, 1}}, {.low = mean}});
        start.push_back(std::abs(start[i] - mean));
    }
}

[[nodiscard]] inline earth_solution best_levels(const terrace_grounds& grounds,
                                                const design_space& space,
                                                const terrace_options& options) {
    earth_problem problem{
        .base = space.as_programme(), .loosening = options.loosening, .height = 0};
    for (std::size_t i = 0; i < space.size(); ++i) {
        problem.base.centre[i] = grounds.lift_to_mean(i, space.bases[i]);
        problem.parts.push_back({.first = i, .area = grounds.area(i)});
        problem.height = (std::max)(
            problem.height, std::abs(problem.base.centre[i]) +
                                (space.bases[i].slope() + 1e-3) * std::sqrt(grounds.area(i)));
    }
    if (options.balance) {
        const double surplus = fill_from_elsewhere(options);
        problem.balances.push_back(
            {"balance", {surplus - options.tolerance, surplus + options.tolerance}});
    }
    programme squares = problem.base;
    for (const design_part& part : problem.parts) {
        squares.hessian.push_back({part.first, part.first, part.area});
    }
    std::vector<double> start = solve_programme(squares).x;
    if (options.aim == terrace_aim::volume) {
        problem.cut_price = options.cut_price;
        problem.fill_price = options.fill_price;
    } else {
        aim_at_variable_weights(problem, options, start);
    }
    const auto measure = [&](std::span<const double> x) {
        return grounds.measure(space.planes(x));
    };
    return earth_descent(problem, measure, std::move(start)).solve(options.run);
}

}  // namespace detail

/// The best levels for terraces that may touch but not overlap, by default in balance and with the
/// least cut and fill. Volumes are within the outlines, as between vertical walls.
/// @throws infeasible naming the constraints that clash; invalid_input naming terraces that overlap
/// or have no ground, or for an option out of range; not_converged; cancelled.
[[nodiscard]] inline terrace_design fit_terraces(const surface& ground,
                                                 const std::vector<terrace>& terraces,
                                                 const terrace_options& options = {}) {
    const detail::design_space space = detail::terrace_space(terraces, options);
    const detail::terrace_grounds grounds(ground, terraces, options.run);
    detail::earth_solution found = detail::best_levels(grounds, space, options);
    terrace_design design{.binding = std::move(found.binding), .residual = found.residual};
    for (std::size_t i = 0; i < terraces.size(); ++i) {
        found.x[i] = terraces[i].level.value_or(found.x[i]);
    }
    const std::vector<plane> planes = space.planes(found.x);
    const std::vector<detail::part_earthwork> parts = grounds.measure(planes);
    for (std::size_t i = 0; i < terraces.size(); ++i) {
        volumes own{(std::max)(parts[i].cut.value, 0.0), (std::max)(parts[i].fill.value, 0.0),
                    grounds.area(i)};
        if (const double missing = terraces[i].outline.area() - own.area;
            missing > 1e-9 * own.area) {
            own.missing_area = missing;
            design.warnings.push_back(
                {detail::text("an area of ", detail::about{missing}, " of terrace ",
                              terraces[i].name, " has no ground, and is left out of the design"),
                 {.elements = {i}}});
        }
        design.terraces.push_back({terraces[i].name, planes[i], own});
        design.total += own;
    }
    if (!found.convex) {
        design.warnings.push_back(detail::only_locally_best());
    }
    return design;
}

}  // namespace earthwork
