#pragma once

#include <earthwork/design/detail/plane/plane_space.hpp>
#include <earthwork/design/detail/terraces/terrace_space.hpp>
#include <earthwork/design/fit_plane.hpp>
#include <earthwork/design/fit_terraces.hpp>
#include <earthwork/site/detail/works/site_works.hpp>

#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace earthwork::detail {

/// The design of least volume, squares or variable weights between vertical walls, in soil that is
/// all fit for fill.
struct first_design {
    std::vector<plane> planes{};
    std::vector<design_space> spaces{};  ///< All that the constraints allow.
    std::vector<constraint_label> binding{};
    double residual = 0;
    bool locally_best = false;  ///< The optimiser could vouch for no more.
};

/// Topsoil leaves the same earthwork as a design this much higher on the unstripped ground.
[[nodiscard]] inline double topsoil_lift(const topsoil_depths& depths) {
    return depths.stripped - (depths.replaced_within ? 0 : depths.replaced);
}

template <class Options>
void take_balance(Options& options, const site_job& job) {
    options.loosening = job.loosening;
    options.extra_spoil = extra_spoil_of(job);
    options.imported = job.imported;
    options.exported = job.exported + extra_fill_of(job) / job.loosening;
    options.balance = job.balance;
    options.run = job.run;
}

template <class Design>
[[nodiscard]] first_design evidence_of(const fitted<Design>& found) {
    return {.binding = found.binding,
            .residual = found.design.residual,
            .locally_best = found.only_locally_best};
}

[[nodiscard]] inline first_design first_plane(const site_job& job, const plane_options& given) {
    const double lift = topsoil_lift(job.topsoil);
    plane_options options = given;
    take_balance(options, job);
    options.aim = job.aim == site_aim::squares ? plane_aim::squares : plane_aim::volume;
    options.boundary = job.boundary;
    for (std::vector<point3>* points : {&options.through, &options.at_least, &options.at_most}) {
        for (point3& p : *points) {
            p.z += lift;
        }
    }
    fitted<plane_design> found = plane_on_surface(job.ground, options);
    found.design.plane.z0 -= lift;
    first_design first = evidence_of(found);
    first.planes = {found.design.plane};
    first.spaces =
        plane_spaces(given, {found.design.plane.x0, found.design.plane.y0, found.design.plane.z0},
                     std::sqrt(found.design.total.area / 12));
    return first;
}

[[nodiscard]] inline first_design first_terraces(const site_job& job,
                                                 const terrace_layout& layout) {
    const double lift = topsoil_lift(job.topsoil);
    terrace_options options{
        .steps = layout.steps, .tolerance = job.tolerance, .step_weight = job.step_weight};
    options.aim =
        job.aim == site_aim::variable_weights ? terrace_aim::variable_weights : terrace_aim::volume;
    take_balance(options, job);
    std::vector<terrace> terraces;
    terraces.reserve(layout.terraces.size());
    for (const site_terrace& one : layout.terraces) {
        terraces.push_back(one.terrace);
    }
    design_space space = terrace_space(terraces, options);
    for (terrace& one : terraces) {
        one.level = one.level ? std::optional(*one.level + lift) : std::nullopt;
        one.level_limits = {one.level_limits.low + lift, one.level_limits.high + lift};
    }
    const fitted<terrace_design> found = terraces_on_surface(job.ground, terraces, options);
    first_design first = evidence_of(found);
    for (std::size_t i = 0; i < terraces.size(); ++i) {
        first.planes.push_back(found.design.terraces[i].plane);
        first.planes[i].z0 = layout.terraces[i].terrace.level.value_or(first.planes[i].z0 - lift);
    }
    first.spaces = {std::move(space)};
    return first;
}

/// Where only the balance cannot be met, it is left to side slopes, pits and tips.
[[nodiscard]] inline first_design first_design_of(site_job job) {
    const auto fit = [&] {
        const auto* flat = std::get_if<plane_options>(&job.design);
        return flat != nullptr ? first_plane(job, *flat)
                               : first_terraces(job, std::get<terrace_layout>(job.design));
    };
    try {
        return fit();
    } catch (const infeasible_balance&) {
        job.balance = false;
    }
    return fit();
}

}  // namespace earthwork::detail
