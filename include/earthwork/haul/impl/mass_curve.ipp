#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/core/detail/numeric/sum.hpp>
#include <earthwork/haul/detail/mass_curve/loop_gauge.hpp>
#include <earthwork/haul/mass_curve.hpp>

#include <algorithm>
#include <cmath>

namespace earthwork {
namespace detail {

/// The rounding of an ordinate, as a share of all the cut and fill that is summed.
inline constexpr double ordinate_noise = 1e-14;

inline void check_stretches(const std::vector<stretch>& stretches) {
    if (stretches.empty()) {
        throw invalid_input("a mass curve needs at least one stretch");
    }
    for (std::size_t i = 0; i < stretches.size(); ++i) {
        const auto [from, to, cut, fill] = stretches[i];
        if (!std::isfinite(from + to) || to < from || (i > 0 && from < stretches[i - 1].to)) {
            throw invalid_input(
                text("stretches must follow each other without overlap, but number ", i,
                     " runs from ", from, " to ", to),
                {.elements = {i}});
        }
        if (cut < 0 || fill < 0 || !std::isfinite(cut + fill)) {
            throw invalid_input(text("volumes must be finite and zero or more, but stretch ", i,
                                     " has cut ", cut, " and fill ", fill),
                                {.elements = {i}});
        }
    }
}

/// The loosening that closes the curve, if that is within the tolerance of the one given.
[[nodiscard]] inline double closing_loosening(const std::vector<stretch>& stretches,
                                              const mass_curve_options& options) {
    compensated_sum cut;
    compensated_sum fill;
    for (const stretch& part : stretches) {
        cut += part.cut;
        fill += part.fill;
    }
    const double imbalance = std::abs(fill.value() / options.loosening - cut.value());
    return fill.value() > 0 && imbalance < options.balance_tolerance * cut.value()
               ? fill.value() / cut.value()
               : options.loosening;
}

inline void add_unhauled(mass_curve& curve, const mass_leg& leg) {
    const double rise = leg.to.height - leg.from.height;
    (rise > 0 ? curve.waste : curve.borrow) += std::abs(rise);
    std::vector<unhauled_stretch>& list = rise > 0 ? curve.waste_stretches : curve.borrow_stretches;
    if (list.empty() || list.back().to != leg.from.station) {
        list.push_back({.from = leg.from.station});
    }
    list.back().to = leg.to.station;
    list.back().volume += std::abs(rise);
}

inline void total_loops(mass_curve& curve) {
    for (const haul_loop& loop : curve.loops) {
        curve.volume += loop.volume;
        curve.work += loop.work;
        curve.overhaul_volume += loop.overhaul_volume;
        curve.overhaul += loop.overhaul;
        if (curve.balance_points.empty() || curve.balance_points.back() != loop.line.from) {
            curve.balance_points.push_back(loop.line.from);
        }
        curve.balance_points.push_back(loop.line.to);
    }
    curve.mean_distance = curve.volume > 0 ? curve.work / curve.volume : 0;
}

}  // namespace detail

EARTHWORK_INLINE double limit_of_economic_haul(const overhaul_prices& prices) {
    detail::require_not_negative(prices.free_haul, "the free haul");
    detail::require_positive(prices.overhaul, "the price of overhaul");
    detail::require_not_negative(prices.borrow, "the price of borrow");
    detail::require_not_negative(prices.waste, "the price of waste");
    return prices.free_haul + (prices.borrow + prices.waste) / prices.overhaul;
}

EARTHWORK_INLINE mass_curve make_mass_curve(const std::vector<stretch>& stretches,
                                            const mass_curve_options& options) {
    detail::check_stretches(stretches);
    detail::require_positive(options.loosening, "the loosening factor");
    detail::require_not_negative(options.free_haul, "the free haul");
    detail::require_not_negative(options.balance_tolerance, "the tolerance of the balance");
    if (!(options.haul_limit >= options.free_haul)) {
        throw invalid_input(detail::text("the haul limit, ", options.haul_limit,
                                         ", must not be under the free haul, ", options.free_haul));
    }
    const double loosening = detail::closing_loosening(stretches, options);
    mass_curve curve;
    detail::compensated_sum ordinate;
    double rounding = 0;
    for (const stretch& part : stretches) {
        if (curve.points.empty() || curve.points.back().station != part.from) {
            curve.points.push_back({part.from, ordinate.value()});
        }
        const double needed = part.fill / loosening;
        ordinate += part.cut - needed;
        curve.points.push_back({part.to, ordinate.value()});
        curve.local_volume += (std::min)(part.cut, needed);
        rounding += detail::ordinate_noise * (part.cut + needed);
    }
    const auto legs = detail::legs_by_fate(curve.points, options.haul_limit);
    for (const detail::mass_leg& leg : legs) {
        if (!leg.hauled && std::abs(leg.to.height - leg.from.height) > rounding) {
            detail::add_unhauled(curve, leg);
        }
    }
    curve.loops = detail::loops_of(legs, options.free_haul, rounding);
    detail::total_loops(curve);
    return curve;
}

}  // namespace earthwork
