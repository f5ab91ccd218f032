#pragma once

#include <earthwork/site/detail/accounts/site_accounts.hpp>
#include <earthwork/site/site_result.hpp>
#include <earthwork/terrain/detail/overlay/lattice.hpp>
#include <earthwork/volume/balance_sheet.hpp>
#include <earthwork/volume/detail/cartogram/assemble_cartogram.hpp>

#include <utility>
#include <variant>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline cartogram cartogram_of(const site_works& works) {
    summed_cells sums{std::vector<cell_sum>((works.cells.columns - 1) * (works.cells.rows - 1)),
                      works.zero};
    for (const site_portion& portion : works.portions) {
        sums.cells[portion.cell] += portion.sum.cell;
    }
    cartogram sheet = assemble_cartogram(works.cells, std::move(sums), works.origin);
    sheet.total = works.soil.total;
    sheet.method_area = works.method_area;
    return sheet;
}

/// The plan with the cartogram's cells for its places, and with the job's own prices for its pits.
[[nodiscard]] inline haul_plan plan_by_cells(site_haul haul, const site_job& job,
                                             const cartogram& sheet) {
    const lattice lines(sheet.layout, {});
    const auto to_cell = [&](std::size_t& index) {
        const haul_place& place = haul.places[index];
        const point2 at = to_point2(place.cut > place.fill ? place.cut_centre : place.fill_centre);
        index = lines.cell_of(at);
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
    result.cells.method = job.method.name();
    result.layers = works.soil.layers;
    for (std::size_t i = 0; i < result.layers.size(); ++i) {
        result.layers[i].price = job.strata.layers[i].price;
        result.layers[i].haul_factor = job.strata.layers[i].haul_factor;
    }
    works.soil.layers = result.layers;
    result.balance = make_balance_sheet(
        result.total, {job.loosening, works.soil.unfit, bank_volume{extra_spoil_of(job)},
                       works.soil.topsoil, compacted_volume{extra_fill_of(job)}});
    drop_rounding(haul.plan, result.total);
    enter_accounts(result, job, works, haul);
    const estimate_quantities quantities = quantities_of(job, works, haul);
    result.haul = plan_by_cells(std::move(haul), job, result.cells);
    result.estimate = make_estimate(result.haul, job.prices, quantities);
    if (std::holds_alternative<plane_options>(job.design)) {
        result.plane = works.planes[0];
    }
    if (works.grading) {
        result.design = works.grading->design;
        result.daylight = works.grading->daylight;
        result.wall_area = works.grading->wall_area;
        result.walls = works.grading->walls;
        for (std::size_t i = 0; i < result.terraces.size(); ++i) {
            result.terrace_walls.push_back(works.grading->pads[i].walls);
        }
        if (job.plane_slopes) {
            result.plane_slopes = {works.grading->pads[0].slopes, works.grading->face_area};
        }
        result.warnings = works.grading->warnings;
    } else {
        result.design = works.planes.empty() ? std::get<surface>(job.design) : works.planes[0];
    }
    result.warnings.insert(result.warnings.end(), works.soil.warnings.begin(),
                           works.soil.warnings.end());
    for (warning& doubt : std::exchange(result.haul.warnings, {})) {
        doubt.where.elements.clear();  // They count the haul's places.
        result.warnings.push_back(std::move(doubt));
    }
    return result;
}

}  // namespace earthwork::detail
