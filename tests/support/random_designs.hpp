#pragma once

#include <earthwork/terrain/grid.hpp>

#include "support/check.hpp"

#include <array>
#include <cmath>
#include <functional>
#include <utility>
#include <vector>

// Each random problem is built round a design that keeps its constraints, so it has an answer, and
// that answer can be no worse. Define more seeds for a longer hunt.

#ifndef EARTHWORK_DESIGN_SEEDS
#define EARTHWORK_DESIGN_SEEDS 60
#endif

namespace support::random_designs {

inline constexpr std::uint64_t seeds = EARTHWORK_DESIGN_SEEDS;
inline constexpr double slack = 1e-9;

inline bool sometimes(dice& d) {
    return d.below(3) == 0;
}

/// Often none, so that the limit passes through the known design.
inline double margin(dice& d, double most) {
    return d.below(4) == 0 ? 0 : d.uniform(0, most);
}

inline double some_loosening(dice& d) {
    return std::array{1.0, 1.05, 1.2, 0.9}[d.below(4)];
}

/// A square of side 100 at height 300. One in three is largely flat, which makes kinks.
inline ew::grid some_ground(dice& d, std::size_t nodes, ew::point2 origin = {}) {
    const double flat = sometimes(d) ? d.uniform(0.5, 1) : 0;
    std::vector<double> heights(nodes * nodes);
    for (double& z : heights) {
        z = 300 + (d.uniform() < flat ? 0 : d.uniform(-2, 2));
    }
    const double cell = 100 / static_cast<double>(nodes - 1);
    return {heights, {.columns = nodes, .rows = nodes, .spacing = {cell, cell}, .origin = origin}};
}

template <class Options>
void make_balance(Options& options, double cut, double fill) {
    const double wanted = fill / options.loosening - cut;
    (wanted > 0 ? options.imported : options.exported) = std::abs(wanted);
}

template <class Options>
double imbalance(const Options& options, double cut, double fill) {
    return fill - options.loosening * (cut + options.imported - options.exported);
}

template <class Options>
double cost(const Options& options, double cut, double fill) {
    return options.cut_price * cut + options.fill_price * fill;
}

/// The cut and fill of `volumes_at(z)` at the height that balances, found by secants.
template <class Options, class Volumes>
double moved_in_balance(const Options& options, const Volumes& volumes_at) {
    double a = 300;
    auto found = volumes_at(a);
    for (double b = a + 0.5; std::abs(b - a) > 1e-11;) {
        const double at_a = imbalance(options, found.cut, found.fill);
        found = volumes_at(b);
        const double at_b = imbalance(options, found.cut, found.fill);
        a = std::exchange(b, at_b == at_a ? b : b - at_b * (b - a) / (at_b - at_a));
    }
    return found.cut + found.fill;
}

/// The least value on ever finer lattices round the best place so far.
inline double brute_force(const std::function<double(ew::point2)>& value, ew::point2 best,
                          double reach) {
    double least = value(best);
    for (int round = 0; round < 30; ++round, reach *= 0.75) {
        const ew::point2 centre = best;
        const ew::point2 along = (reach / 3) * ew::detail::direction_of(37.0 * round);
        for (int i = -3; i <= 3; ++i) {
            for (int j = -3; j <= 3; ++j) {
                const ew::point2 place = centre + i * along + j * ew::point2{-along.y, along.x};
                if (const double here = value(place); here < least) {
                    least = here;
                    best = place;
                }
            }
        }
    }
    return least;
}

inline void check_against_search(double found, double searched) {
    CHECK(found <= searched * (1 + 1e-9));
    CHECK(found >= searched * (1 - 2e-3));
}

}  // namespace support::random_designs
