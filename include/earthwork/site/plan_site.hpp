#pragma once

#include <earthwork/site/detail/accounts/site_accounts.hpp>
#include <earthwork/site/detail/accounts/site_remarks.hpp>
#include <earthwork/site/detail/search/choose_design.hpp>
#include <earthwork/site/site_job.hpp>
#include <earthwork/site/site_result.hpp>

#include <optional>
#include <utility>
#include <vector>

namespace earthwork {
namespace detail {

[[nodiscard]] inline cartogram cartogram_of(const site_works& works) {
    summed_cells sums{std::vector<cell_sum>((works.cells.columns - 1) * (works.cells.rows - 1)),
                      works.zero};
    for (const site_patch& patch : works.patches) {
        sums.cells[patch.cell] += patch.sum.cell;
    }
    cartogram sheet = assemble_cartogram(works.cells, std::move(sums), works.origin);
    sheet.total = works.soil.total;
    return sheet;
}

/// The plan with the cartogram's cells for its places, and with the job's own prices for its pits.
[[nodiscard]] inline haul_plan plan_by_cells(site_haul haul, const site_job& job,
                                             const cartogram& sheet) {
    const lattice lines(sheet.layout, {});
    const auto to_cell = [&](std::size_t& index) {
        const haul_place& place = haul.places[index];
        const point2 at = to_point2(place.cut > place.fill ? place.cut_centre : place.fill_centre);
        index = lines.rows.cell_at(lines.rows.offset_of(at)) * sheet.columns() +
                lines.columns.cell_at(lines.columns.offset_of(at));
    };
    haul_plan plan = std::move(haul.plan);
    for (haul_route& route : plan.routes) {
        for (route_end* end : {&route.from, &route.to}) {
            if (end->kind == place_kind::cell) {
                to_cell(end->index);
            }
        }
    }
    for (std::vector<haul_remainder>* rests : {&plan.imports, &plan.exports}) {
        for (haul_remainder& rest : *rests) {
            to_cell(rest.index);
        }
    }
    price_pits(plan, job);
    plan.marginals.clear();
    return plan;
}

[[nodiscard]] inline site_result result_of(const site_job& job, site_works works, site_haul haul) {
    site_result result{.total = works.soil.total, .cells = cartogram_of(works)};
    result.layers = works.soil.layers;
    for (std::size_t i = 0; i < result.layers.size(); ++i) {
        result.layers[i].price = job.strata.layers[i].price;
    }
    works.soil.layers = result.layers;
    result.balance = make_balance_sheet(
        result.total,
        {job.loosening, works.soil.unfit, bank_volume{extra_spoil_of(job)}, works.soil.topsoil});
    drop_rounding(haul.plan, result.total);
    enter_accounts(result, job, works, haul);
    result.haul = plan_by_cells(std::move(haul), job, result.cells);
    result.estimate = estimate_works(job, works, result.haul);
    if (works.grading) {
        result.design = works.grading->design;
        result.daylight = works.grading->daylight;
        result.wall_area = works.grading->wall_area;
        result.warnings = works.grading->warnings;
    } else {
        result.design = works.planes.empty() ? std::get<surface>(job.design) : works.planes[0];
    }
    result.warnings.insert(result.warnings.end(), works.soil.warnings.begin(),
                           works.soil.warnings.end());
    return result;
}

}  // namespace detail

/// The whole job: chooses the design unless it is given, and finds its exact volumes by cell,
/// terrace, field and layer, the best haul, and the cost.
///
/// A design of least haul or cost is never worse than the one of least volume. It is proven best
/// when loosening is 1, terraces have walls, the soil is all fit and of one price, and there is one
/// haul band; `site_result::evidence` says what is known.
/// @throws invalid_input; infeasible naming the constraints that clash; not_converged; cancelled.
[[nodiscard]] inline site_result plan_site(const site_job& job) {
    const site_job prepared = detail::prepared_job(job);
    detail::design_trial design;
    std::optional<design_evidence> evidence;
    if (std::holds_alternative<surface>(job.design)) {
        design.works = detail::measure_works(prepared, {});
    } else {
        std::tie(design, evidence) = detail::design_chooser(prepared).choose();
    }
    if (!design.haul) {
        design.haul = detail::haul_works(prepared, design.works, detail::tariff_of(prepared),
                                         detail::soil_at::centre_of_gravity);
        if (evidence) {
            ++evidence->haul_solves;
        }
    }
    site_result result =
        detail::result_of(prepared, std::move(design.works), std::move(*design.haul));
    result.job = job;
    result.job.run = {};
    result.evidence = std::move(evidence);
    if (!detail::has_prices(job)) {
        result.estimate.reset();
    }
    result.assumptions = detail::assumptions_of(result);
    detail::add_site_warnings(result);
    return result;
}

}  // namespace earthwork
