#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/haul/haul_loop.hpp>
#include <earthwork/terrain/profile.hpp>
#include <earthwork/volume/line_volumes.hpp>

#include <limits>
#include <vector>

namespace earthwork {

/// Prices for one unit of bank volume.
struct overhaul_prices {
    double free_haul = 0;  ///< The distance that the price of excavation includes.
    double overhaul = 0;   ///< For each unit of length beyond that.
    double borrow = 0;     ///< To buy and dig it beside the fill.
    double waste = 0;      ///< To tip it beside the cut.
};

/// The distance beyond which it costs less to waste the cut and borrow the fill.
/// @throws invalid_input unless overhaul costs something and nothing is below zero.
[[nodiscard]] EARTHWORK_INLINE double limit_of_economic_haul(const overhaul_prices& prices);

/// For `make_mass_curve`.
struct mass_curve_options {
    double loosening = 1;  ///< Compacted volume per unit of bank volume.
    double free_haul = 0;  ///< Haul beyond this distance is overhaul.
    /// Nothing is hauled further. See `limit_of_economic_haul`.
    double haul_limit = std::numeric_limits<double>::infinity();
    /// For stretches of a line that is known to balance. An imbalance of up to this share of the
    /// cut is their rounding: it is spread over the fill, and is neither borrow nor waste.
    double balance_tolerance = 0;
};

/// Stations between which cut is wasted, or fill is borrowed.
struct unhauled_stretch {
    double from = 0;
    double to = 0;
    double volume = 0;
};

/// Brückner's mass curve and the haul read from it. Every volume is bank volume.
struct mass_curve {
    profile points{};  ///< The height is the running cut less fill, so it rises through cut.
    std::vector<double> balance_points{};  ///< The stations at which loops start and end.
    std::vector<haul_loop> loops{};
    std::vector<unhauled_stretch> borrow_stretches{};
    std::vector<unhauled_stretch> waste_stretches{};
    double local_volume = 0;  ///< Moved across the line within one stretch, for no work.
    double volume = 0;        ///< Hauled along the line.
    double work = 0;
    double mean_distance = 0;  ///< `work` over `volume`, or 0.
    double overhaul_volume = 0;
    double overhaul = 0;
    double borrow = 0;
    double waste = 0;
};

/// The mass curve of stretches in order of station. Each one's soil is spread evenly along it, and
/// one of no length is a heap at its station. Soil may be wasted or borrowed anywhere, and the
/// balance lines are the optimal ones: they give the least work + `haul_limit` * borrow. Without a
/// limit, only the imbalance is wasted or borrowed, where that saves most work.
/// Long stretches blur the haul: see `template_options::interval`.
/// @throws invalid_input for stretches out of order, or a volume or a distance below zero.
[[nodiscard]] EARTHWORK_INLINE mass_curve make_mass_curve(const std::vector<stretch>& stretches,
                                                          const mass_curve_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/haul/impl/mass_curve.ipp>
#endif
