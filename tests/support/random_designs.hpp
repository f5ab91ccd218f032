#pragma once

#include <earthwork/terrain/grid.hpp>

#include "support/check.hpp"

#include <array>
#include <cmath>
#include <cstdlib>
#include <functional>
#include <initializer_list>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

// Most random problems are built round a design that keeps their constraints, so they have an
// answer, and that answer can be no worse. EARTHWORK_TEST_LINES says how many grade lines to try,
// and as many planes and a quarter as many terraces; EARTHWORK_TEST_SEED gives the first seed.

namespace support::random_designs {

/// The seeds of a test that takes one for each `share` grade lines.
inline std::vector<std::uint64_t> seeds(std::uint64_t share = 1) {
    std::vector<std::uint64_t> all(setting("EARTHWORK_TEST_LINES", 200) / share);
    std::iota(all.begin(), all.end(), setting("EARTHWORK_TEST_SEED", 0));
    return all;
}

inline constexpr double slack = 1e-9;

inline bool sometimes(dice& d) {
    return d.below(3) == 0;
}

inline double one_of(dice& d, std::initializer_list<double> values) {
    return values.begin()[d.below(values.size())];
}

/// As it would be read from a file with so many decimals.
inline double rounded(double value, double precision) {
    return std::round(value / precision) / std::round(1 / precision);
}

/// Often none, so that the limit passes through the known design.
inline double margin(dice& d, double most) {
    return d.below(4) == 0 ? 0 : d.uniform(0, most);
}

inline double some_loosening(dice& d) {
    return std::array{1.0, 1.05, 1.2, 0.9}[d.below(4)];
}

/// A square of side 100 at height 300. One in three is largely flat, which makes kinks, and
/// so do heights that are rounded.
inline ew::grid some_ground(dice& d, std::size_t nodes, ew::point2 origin = {}) {
    const double flat = sometimes(d) ? d.uniform(0.5, 1) : 0;
    const double precision = one_of(d, {0.01, 0.1});
    std::vector<double> heights(nodes * nodes);
    for (double& z : heights) {
        z = 300 + (d.uniform() < flat ? 0 : rounded(d.uniform(-2, 2), precision));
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

/// Where a function is zero, by secants from two places.
template <class Function>
double secant_root(double a, double b, const Function& function) {
    double at_a = function(a);
    for (int round = 0; round < 40 && std::abs(b - a) > 1e-12; ++round) {
        const double at_b = function(b);
        a = std::exchange(b, at_b == at_a ? b : b - at_b * (b - a) / (at_b - at_a));
        at_a = at_b;
    }
    return b;
}

/// The cut and fill of `volumes_at(z)` at the height that balances.
template <class Options, class Volumes>
double moved_in_balance(const Options& options, const Volumes& volumes_at) {
    const auto found = volumes_at(secant_root(300, 300.5, [&](double z) {
        const auto there = volumes_at(z);
        return imbalance(options, there.cut, there.fill);
    }));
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
