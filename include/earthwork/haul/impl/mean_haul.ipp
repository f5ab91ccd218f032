#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/haul/detail/mass_curve/haul_projection.hpp>
#include <earthwork/haul/detail/mean_haul/balanced_parts.hpp>
#include <earthwork/haul/mean_haul.hpp>

#include <cmath>
#include <string>

namespace earthwork {
namespace detail {

[[nodiscard]] inline volumes checked_cell_totals(const cartogram& cells) {
    check(cells.layout);
    if (cells.cells.size() != cells.columns() * cells.rows()) {
        throw invalid_input(text("a cartogram of ", cells.columns(), " by ", cells.rows(), " has ",
                                 cells.cells.size(), " cells"));
    }
    volumes total;
    for (std::size_t i = 0; i < cells.cells.size(); ++i) {
        const cartogram_cell& cell = cells.cells[i];
        if (cell.cut < 0 || cell.fill < 0 || !std::isfinite(cell.cut + cell.fill)) {
            throw invalid_input(text("volumes must be finite and zero or more, but cell ", i,
                                     " has cut ", cell.cut, " and fill ", cell.fill),
                                {.elements = {i}});
        }
        total += {cell.cut, cell.fill};
    }
    return total;
}

[[nodiscard]] inline double between_centres(const cartogram& cells, const volumes& total) {
    point2 shift;
    for (const cartogram_cell& cell : cells.cells) {
        shift = shift +
                (cell.fill / total.fill) * (to_point2(cell.fill_centre) - cells.layout.origin) -
                (cell.cut / total.cut) * (to_point2(cell.cut_centre) - cells.layout.origin);
    }
    return std::hypot(shift.x, shift.y);
}

/// @param axis The one along which the soil moves further on the whole.
[[nodiscard]] inline double by_straightening(const cartogram& cells, const haul_projection& axis,
                                             const haul_projection& across, double kutinov) {
    constexpr double most_stray = 0.02;    // Of the soil, beyond further zero lines.
    constexpr double least_share = 0.965;  // Mulin puts the error of the method at 3.5%.
    const double stray = axis.share_out_of_order();
    const double distance = stray > most_stray ? 0 : axis.straightened_shift();
    // Hauls in opposite directions cancel, so further zero lines may show only across the axis.
    if (stray > most_stray || across.share_out_of_order() > most_stray) {
        if (const auto by_parts = mean_haul_by_parts(cells);
            by_parts && *by_parts >= least_share * kutinov && least_share * *by_parts > distance) {
            return *by_parts;
        }
    }
    const std::string need = "Mulin's mean haul needs one zero line across the site, but ";
    if (stray > most_stray) {
        throw invalid_input(text(need, std::round(100 * stray),
                                 "% of the soil lies beyond others, which are neither side by side "
                                 "nor one closed line"));
    }
    if (distance == 0 || distance < least_share * kutinov) {
        throw invalid_input(text(need, "this one runs along no grid line"));
    }
    return distance;
}

}  // namespace detail

EARTHWORK_INLINE double mean_haul(const cartogram& cells, mean_haul_method method) {
    const volumes total = detail::checked_cell_totals(cells);
    if (total.cut == 0 || total.fill == 0) {
        return 0;
    }
    if (method == mean_haul_method::static_moments) {
        return detail::between_centres(cells, total);
    }
    const detail::haul_projection east(cells, total, true);
    const detail::haul_projection north(cells, total, false);
    const double kutinov = std::hypot(east.shift(), north.shift());
    if (method == mean_haul_method::kutinov) {
        return kutinov;
    }
    const bool eastwards = std::abs(east.shift()) >= std::abs(north.shift());
    return detail::by_straightening(cells, eastwards ? east : north, eastwards ? north : east,
                                    kutinov);
}

EARTHWORK_INLINE mean_hauls compare_mean_hauls(const cartogram& cells, const haul_plan& plan) {
    mean_hauls found{.plan = plan.mean_distance,
                     .static_moments = mean_haul(cells, mean_haul_method::static_moments),
                     .kutinov = mean_haul(cells, mean_haul_method::kutinov)};
    try {
        found.mulin = mean_haul(cells, mean_haul_method::mulin);
    } catch (const invalid_input& refusal) {
        found.warnings.push_back({refusal.what(), refusal.where()});
    }
    double outside = plan.imported + plan.exported;
    for (const haul_route& route : plan.routes) {
        const bool on_site =
            route.from.kind == place_kind::cell && route.to.kind == place_kind::cell;
        outside += on_site ? 0 : route.volume;
    }
    if (outside > 0.05 * (plan.volume + plan.imported + plan.exported)) {
        found.warnings.push_back(
            detail::hinted(
                "the mean hauls found without a plan take the site as balanced, but a volume of ",
                detail::quoted_volume(outside), " is borrowed or spoiled")
                .as_warning());
    }
    return found;
}

}  // namespace earthwork
