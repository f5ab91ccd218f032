#pragma once

// A formula knows only whole cells. Within one, the fields and the layers keep the shares that they
// have of its exact volumes, so every account still adds up to the site's.

#include <earthwork/site/detail/works/site_works.hpp>
#include <earthwork/volume/detail/cartogram/cell_formula.hpp>

#include <algorithm>
#include <utility>
#include <variant>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline solid scaled_solid(const solid& soil, double factor) {
    return {factor * soil.volume,
            {factor * soil.moment.x, factor * soil.moment.y, factor * soil.moment.z}};
}

/// The sum of each cell that lies in one zone. One that two share has a wall or a joint in it that
/// its corners know nothing of, and is left empty.
[[nodiscard]] inline std::vector<cell_sum> cells_in_one_zone(const site_works& works) {
    const double sliver = negligible_share * works.cells.spacing.x * works.cells.spacing.y;
    std::vector<cell_sum> sums((works.cells.columns - 1) * (works.cells.rows - 1));
    std::vector<std::size_t> zones(sums.size());
    for (const site_portion& portion : works.portions) {
        cell_sum& sum = sums[portion.cell];
        if (portion.sum.cell.area > sliver &&
            (sum.area == 0 || zones[portion.cell] == portion.zone)) {
            zones[portion.cell] = portion.zone;
            sum += portion.sum.cell;
        }
    }
    return sums;
}

/// Gives a portion its share of what the formula found in its cell.
inline void share_out_cell(portion_sum& portion, parcel_sum& parcel, const cell_sum& exact,
                           const cell_sum& found, const strata& soils) {
    const auto share_of = [&](solid cell_sum::*kind) {
        const double whole = (exact.*kind).volume;
        return whole > 0 ? scaled_solid(portion.cell.*kind, (found.*kind).volume / whole)
                         : scaled_solid(found.*kind, portion.cell.area / exact.area);
    };
    const solid cut = share_of(&cell_sum::cut);
    const double before = portion.cell.cut.volume;
    std::vector<double> layers(soils.layers.size());
    portion.unfit = 0;
    for (std::size_t i = 0; i < layers.size(); ++i) {
        const double in_first = i == 0 ? 1 : 0;
        layers[i] = cut.volume * (before > 0 ? portion.cut_in(i) / before : in_first);
        portion.unfit += soils.layers[i].fit_for_fill ? 0 : layers[i];
        solid& sum = parcel.layers[i];
        const double volume = (std::max)(sum.volume + layers[i] - portion.cut_in(i), 0.0);
        if (const solid& like = sum.volume > 0 ? sum : cut; like.volume > 0) {
            sum = scaled_solid(like, volume / like.volume);
        }
    }
    if (!soils.tops.empty()) {
        portion.layers = std::move(layers);
    }
    portion.cell.fill = share_of(&cell_sum::fill);
    portion.cell.cut = cut;
}

EARTHWORK_INLINE void take_works_by_method(site_works& works, const site_job& job) {
    const std::vector<cell_sum> exact = cells_in_one_zone(works);
    std::vector<cell_sum> found = exact;
    const auto* given = std::get_if<surface>(&job.design);
    const surface design = given != nullptr ? *given : surface();
    works.method_area =
        apply_method(job.method, {job.ground, design, works.cells, works.origin}, found, job.run);
    for (site_portion& portion : works.portions) {
        if (fills_cell(exact[portion.cell].area, works.cells)) {
            share_out_cell(portion.sum, works.parcels[portion.zone][portion.field],
                           exact[portion.cell], found[portion.cell], job.strata);
        }
    }
}

}  // namespace earthwork::detail
