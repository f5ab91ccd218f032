#pragma once

#include <earthwork/core/detail/messages/habits.hpp>
#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/design/detail/plane/plane_space.hpp>
#include <earthwork/site/detail/accounts/site_haul.hpp>
#include <earthwork/site/site_result.hpp>
#include <earthwork/volume/check_method_range.hpp>
#include <earthwork/volume/unmatched_areas.hpp>

#include <string>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline std::string volume_assumption(const cartogram& cells) {
    if (cells.method.empty()) {
        return "Volumes are exact for the ground and the design as surfaces of flat triangles. "
               "They hold "
               "no allowance for the error of the survey.";
    }
    const double rest = cells.total.area - cells.method_area;
    return text("Volumes are by the method ", cells.method,
                ", from the heights at the corners of each cell. ",
                rest > 1e-6 * cells.total.area
                    ? text("Parts of cells, ", about{100 * rest / cells.total.area},
                           "% of the area, have their exact volumes. ")
                    : "",
                "They hold no allowance for the error of the survey.");
}

[[nodiscard]] inline std::string route_assumption(const site_job& job) {
    if (job.haul_policy) {
        return "The job's own cost policy measures each route, from centre of gravity to centre of "
               "gravity.";
    }
    return text(
        "Soil travels ",
        job.obstacles.empty() ? "in straight lines" : "by the shortest way round the obstacles",
        " in plan, from centre of gravity to centre of gravity.");
}

[[nodiscard]] inline std::vector<std::string> assumptions_of(const site_result& result) {
    const site_job& job = result.job;
    std::vector<std::string> all{
        volume_assumption(result.cells),
        text("Cut is measured in the bank and fill as placed. One unit of cut makes ",
             job.loosening, " of fill."),
        route_assumption(job)};
    const auto add_if = [&](bool applies, std::string sentence) {
        if (applies) {
            all.push_back(std::move(sentence));
        }
    };
    add_if(
        job.topsoil.stripped > 0 || job.topsoil.replaced > 0,
        "Topsoil is stripped from all the works, under the fills too. It is never used as fill "
        "and is not in the haul plan. Cut, fill and the cartogram's heights are of the subsoil.");
    add_if(
        !result.terraces.empty(),
        text("Side slopes run from each terrace to the ground, and count in its volumes and in the "
             "balance. Where terraces touch, or have no slopes, the step is a vertical wall; walls "
             "are ",
             job.prices.wall ? "priced by their face, whatever their height." : "not priced."));
    add_if(
        result.plane && !job.plane_slopes && job.boundary && !job.prices.wall,
        "The plane ends at the boundary in a vertical step, which is neither measured nor priced.");
    add_if(has_plane_slopes(job),
           "Side slopes run from the boundary to the ground, and count in the volumes, the balance "
           "and the haul.");
    add_if(job.tolerance > 0,
           "The two sides of the balance may differ by its tolerance, measured as fill.");
    add_if(!result.stages.empty(),
           "A stage may take cut from a later stage, but not leave it for one.");
    add_if(result.haul.imported + result.haul.exported > 0,
           "The haul of imported and exported soil is not in the plan. Their prices include it.");
    add_if(job.prices.haul.size() > 1,
           "The haul plan has the least volume times distance, weighed against the prices of pits "
           "and tips. Each route is then priced for the machine that suits its length.");
    add_if(hauls_by_layer(job.prices, job.strata.layers) && job.strata.layers.size() > 1,
           "The haul plan weighs all soil alike. Each route is then priced for the layers of the "
           "cell that it starts in.");
    return all;
}

/// Soil that must come or go beyond what the job states.
inline void warn_of_imbalance(site_result& result) {
    const double rounding =
        rounding_volume(result.total) + result.job.tolerance / result.job.loosening;
    const double lacking = result.haul.imported - result.job.imported;
    const double spare = result.haul.exported - result.job.exported;
    const double unfit = result.balance.unfit.value;
    if (lacking > rounding) {
        result.warnings.push_back(hinted("the fill lacks a bank volume of ", quoted_volume(lacking),
                                         ", which must be imported")
                                      .as_warning());
    }
    if (spare > rounding) {
        result.warnings.push_back(
            hinted("a bank volume of ", quoted_volume(spare),
                   " has nowhere to go, and must be exported",
                   unfit > 0 ? hinted("; ", quoted_volume(unfit), " of the cut is unfit for fill")
                             : "")
                .as_warning());
    }
    if (!result.stages.empty() && lacking > rounding && spare > unfit + rounding) {
        result.warnings.push_back(
            {"the stages cause both import and export, since cut may not be "
             "left for a later stage; another order may save that"});
    }
}

inline void warn_of_habits(site_result& result) {
    const site_job& job = result.job;
    doubt_loosening(result.warnings, job.loosening);
    if (const auto* flat = std::get_if<plane_options>(&job.design)) {
        doubt_slopes(result.warnings, *flat);
    }
    if (const auto* layout = std::get_if<terrace_layout>(&job.design)) {
        for (const site_terrace& one : layout->terraces) {
            doubt_grade(result.warnings, one.terrace.fall.slope, "fall.slope",
                        "terrace " + one.terrace.name);
        }
    }
}

/// A proof on cells says little if they hide most of the haul.
inline void warn_of_coarse_proof(site_result& result) {
    constexpr double usual_share = 0.5;
    const std::optional<design_evidence>& e = result.evidence;
    if (result.job.aim == site_aim::haul && e && e->gap && !e->forced &&
        e->upper_bound < usual_share * *e->achieved) {
        warning doubt =
            hinted("the proof covers a haul work of ", quoted_work(e->upper_bound), " of the ",
                   quoted_work(*e->achieved),
                   " planned, since the rest stays within cells; another design may haul "
                   "much less, so make them smaller with ")
                .as_warning();
        name_option(doubt, "cell");
        result.warnings.push_back(std::move(doubt));
    }
}

/// Adds the warnings of the haul and the estimate, and those on the site as a whole.
inline void add_site_warnings(site_result& result) {
    std::vector<warning>& all = result.warnings;
    double missing =
        result.terraces.empty() && !result.plane_slopes ? result.total.missing_area : 0;
    if (!result.job.boundary && result.design.as_grid() != nullptr) {
        // The empty margins of a raster are no part of its design.
        missing = measure_unmatched(result.job.ground, result.design, result.total).design;
    }
    if (missing > 0) {
        all.push_back(hinted("an area of ", quoted_area(missing),
                             " has no ground or no design, and is left out of every figure")
                          .as_warning());
    }
    warn_of_imbalance(result);
    if (result.estimate) {
        all.insert(all.end(), result.estimate->warnings.begin(), result.estimate->warnings.end());
    }
    for (const site_account& field : result.fields) {
        if (field.total.area == 0) {
            all.push_back({text("field ", field.name, " has no part of the works in it")});
        }
    }
    if (auto doubt = check_method_range(result.cells, result.job.metres_per_unit)) {
        all.push_back(std::move(*doubt));
    }
    if (const site_job& job = result.job; job.boundary && !job.haul_policy) {
        if (auto doubt = check_haul_through_holes(result.haul, *job.boundary)) {
            all.push_back(std::move(*doubt));
        }
    }
    if (result.job.prices.wall && result.terraces.empty() &&
        (!result.plane || !result.job.boundary)) {
        all.push_back(
            {"the price of walls is not used: they are measured only round terraces, "
             "and round a plane that has a boundary"});
    }
    warn_of_coarse_proof(result);
    warn_of_habits(result);
}

}  // namespace earthwork::detail
