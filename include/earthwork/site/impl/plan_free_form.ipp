#pragma once

#include <earthwork/design/fit_free_form.hpp>
#include <earthwork/site/detail/accounts/assemble_result.hpp>
#include <earthwork/site/detail/accounts/site_remarks.hpp>
#include <earthwork/site/detail/free_form/free_form_job.hpp>
#include <earthwork/site/detail/free_form/plan_free_form.hpp>
#include <earthwork/terrain/make_tin.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The faces of the works on each terrace, and then all the others.
[[nodiscard]] inline std::vector<std::vector<face>> faces_by_terrace(
    const tin& works, const std::vector<terrace>& terraces) {
    std::vector<std::vector<face>> parts(terraces.size() + 1);
    for (const face& f : works.faces()) {
        const auto at = [&](std::size_t i) { return to_point2(works.vertices()[f[i]]); };
        const point2 centre = at(0) + (1.0 / 3) * ((at(1) - at(0)) + (at(2) - at(0)));
        const auto holder = std::ranges::find_if(
            terraces, [&](const terrace& pad) { return pad.outline.contains(centre); });
        parts[static_cast<std::size_t>(holder - terraces.begin())].push_back(f);
    }
    return parts;
}

EARTHWORK_INLINE site_works free_form_works(site_job& job, const free_form_design& design) {
    if (design.daylight.empty()) {
        job.design = job.ground;
        job.topsoil = {};
        return measure_works(job, {});
    }
    const tin& whole = *design.design.as_tin();
    site_works works{.grading = pad_grading{.design = whole,
                                            .daylight = design.daylight,
                                            .total = design.total,
                                            .face_area = design.face_area,
                                            .wall_area = design.walls.between,
                                            .walls = design.walls}};
    terrace_layout layout;
    std::vector<pieces> zones;
    for (const std::vector<face>& faces : faces_by_terrace(whole, job.grading->terraces)) {
        const std::size_t k = zones.size();
        const bool named = k < design.terraces.size();
        if (!faces.empty()) {
            const tin part = make_tin(whole.vertices(), faces);
            layout.terraces.push_back(
                {named ? job.grading->terraces[k] : terrace{.outline = part.bounds()}});
            works.planes.push_back(named ? design.terraces[k].plane : plane{});
            works.grading->pads.push_back(
                {.design = part, .walls = named ? design.terrace_walls[k] : wall_faces{}});
            zones.emplace_back(job.ground, part, std::nullopt);
        }
    }
    job.design = std::move(layout);
    return measure_zones(job, std::move(works), zones);
}

[[nodiscard]] inline design_evidence free_form_evidence(const site_result& result,
                                                        const free_form_design& design) {
    const site_job& job = result.job;
    design_evidence evidence{.proven = design.proven,
                             .reason = design.reason,
                             .gap = design.gap,
                             .lower_bound = design.lower_bound,
                             .upper_bound = design.upper_bound,
                             .haul_solves = 1};
    if (job.balance) {
        evidence.binding.emplace_back("balance");
    }
    for (const binding_limit& one : design.binding) {
        evidence.binding.push_back(one.name);
    }
    if (job.aim != site_aim::volume) {
        evidence.achieved = job.aim == site_aim::haul ? result.haul.work : result.estimate->direct;
        const std::string left_out = causes_among(
            {{job.prices.haul.size() > 1 && job.aim == site_aim::cost,
              "the steps between haul prices"},
             {job.haul_policy.has_value(), "the job's own cost policy"},
             {!result.stages.empty(), "stages"},
             {job.aim == site_aim::cost && hauls_by_layer(job.prices, job.strata.layers),
              "haul priced by layer"},
             {job.aim == site_aim::cost &&
                  job.prices.topsoil_stripped + job.prices.topsoil_replaced > 0,
              "the cost of topsoil"},
             {job.aim == site_aim::cost && job.prices.face_finishing > 0,
              "the cost of finishing"}});
        evidence.reason += left_out.empty() ? "" : text(" The search leaves out ", left_out, '.');
    }
    return evidence;
}

EARTHWORK_INLINE site_result plan_free_form(const site_job& job) {
    check_free_form_job(job);
    const site_job routed = with_kept_obstacles(job);
    site_job prepared = prepared_job(routed);
    const haul_tariff tariff = tariff_of(prepared);
    free_form_design design =
        fit_free_form(job.ground, with_obstacles_kept(job), free_form_options_of(prepared));

    site_works works = free_form_works(prepared, design);
    site_haul haul = haul_works(prepared, works, tariff, soil_at::centre_of_gravity);
    site_result result = result_of(prepared, std::move(works), std::move(haul));

    // What the usual remarks say of terraces and their side slopes is not true of these.
    std::vector<terrace_account> terraces = std::exchange(result.terraces, {});
    result.job = routed;
    result.assumptions = assumptions_of(result);
    result.assumptions.emplace_back(
        "The design covers the works alone, and all other ground stays as surveyed. A terrace's "
        "account is of what lies within its outline.");
    terraces.resize(design.terraces.size());
    result.terraces = std::move(terraces);
    result.terrace_walls.resize(design.terraces.size());

    result.job = job;
    result.job.run = {};
    result.evidence = free_form_evidence(result, design);
    if (!has_prices(job)) {
        result.estimate.reset();
    }
    add_site_warnings(result);
    for (const warning& doubt : design.warnings) {
        if (std::ranges::count(result.warnings, doubt.message, &warning::message) == 0) {
            result.warnings.push_back(doubt);
        }
    }
    result.free_form = std::move(design);
    return result;
}

}  // namespace earthwork::detail
