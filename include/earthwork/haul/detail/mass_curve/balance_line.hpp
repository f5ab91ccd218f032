#pragma once

// The optimal balance lines of a mass-haul diagram, by a sweep over its ordinates. At one ordinate
// the crossings are paired by dynamic programming. The least cost is concave between the ordinates
// of the curve's points, and its breaks are found by intersecting the costs of the best pairings at
// the ends of an interval (the Eisner-Severance method). The legs that one ordinate crosses rise
// and fall by turns.

#include <earthwork/terrain/profile.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>
#include <vector>

namespace earthwork::detail {

/// A band of ordinates on one leg of a mass curve. Leg i runs from point i to point i + 1.
struct leg_band {
    double low;
    double high;
};

/// Where a leg that is not flat has an ordinate.
[[nodiscard]] inline double station_at_ordinate(profile_point a, profile_point b, double ordinate) {
    return std::lerp(a.station, b.station, (ordinate - a.height) / (b.height - a.height));
}

/// Finds the soil that is better wasted or borrowed than hauled.
///
/// The least of (work + limit * volume that is both wasted and borrowed) falls apart by ordinate. A
/// horizontal line crosses the curve in cut and in fill by turns; each crossing is paired with a
/// neighbour at the cost of their distance, or stays single at half the limit. Between the
/// ordinates of the curve's points each pairing's cost is linear, so the ordinates at which the
/// best one changes are found exactly, by intersecting costs.
class unhauled_soil {
public:
    unhauled_soil(const profile& curve, double limit) : curve_(&curve), bands_(curve.size() - 1) {
        // One more pair never adds more work than the length of the line.
        const double length = curve.back().station - curve.front().station;
        single_ = (std::min)(limit, length > 0 ? 2 * length : 1) / 2;
        rounding_ = crossing_noise * (length + single_);
        sweep();
    }

    /// By rising ordinate.
    [[nodiscard]] const std::vector<leg_band>& on_leg(std::size_t leg) const { return bands_[leg]; }

private:
    /// The rounding that one crossing may add to a pairing's cost, as a share of the line's length.
    static constexpr double crossing_noise = 1e-13;

    /// The crossings that stay single, and what the pairing costs at the slab's bottom and top.
    struct pairing {
        std::vector<std::size_t> singles{};
        double bottom = 0;
        double top = 0;

        [[nodiscard]] double cost(double share) const { return std::lerp(bottom, top, share); }
    };

    struct leg_crossing {
        std::size_t leg;
        double bottom;
        double top;
    };

    void sweep() {
        const profile& curve = *curve_;
        std::vector<std::size_t> order(curve.size());
        std::iota(order.begin(), order.end(), std::size_t{0});
        std::ranges::sort(order, {}, [&](std::size_t i) { return curve[i].height; });
        std::vector<std::size_t> crossed;  // In order.
        for (std::size_t k = 0; k + 1 < order.size(); ++k) {
            // A point opens or closes the leg on each side of it.
            for (const std::size_t leg : {order[k] - 1, order[k]}) {
                const auto at = std::lower_bound(crossed.begin(), crossed.end(), leg);
                if (at != crossed.end() && *at == leg) {
                    crossed.erase(at);
                } else if (leg < bands_.size()) {
                    crossed.insert(at, leg);
                }
            }
            bottom_ = curve[order[k]].height;
            top_ = curve[order[k + 1]].height;
            if (bottom_ < top_) {
                assert(rise_and_fall_by_turns(crossed));
                crossings_.clear();
                for (const std::size_t leg : crossed) {
                    crossings_.push_back({leg, offset_at(leg, bottom_), offset_at(leg, top_)});
                }
                divide(0, best_at(0), 1, best_at(1));
            }
        }
    }

    [[nodiscard]] bool rise_and_fall_by_turns(const std::vector<std::size_t>& legs) const {
        const auto rises = [&](std::size_t leg) {
            return (*curve_)[leg].height < (*curve_)[leg + 1].height;
        };
        return std::adjacent_find(legs.begin(), legs.end(), [&](std::size_t a, std::size_t b) {
                   return rises(a) == rises(b);
               }) == legs.end();
    }

    [[nodiscard]] double offset_at(std::size_t leg, double ordinate) const {
        const profile& curve = *curve_;
        const double start = curve.front().station;
        return station_at_ordinate({curve[leg].station - start, curve[leg].height},
                                   {curve[leg + 1].station - start, curve[leg + 1].height},
                                   ordinate);
    }

    [[nodiscard]] pairing best_at(double share) const {
        const auto apart = [&](std::size_t n, double leg_crossing::*end) {
            return crossings_[n - 1].*end - crossings_[n - 2].*end;
        };
        std::vector<double> least(crossings_.size() + 1);  // For the first n crossings.
        std::vector<bool> paired(least.size());
        for (std::size_t n = 1; n < least.size(); ++n) {
            least[n] = least[n - 1] + single_;
            if (n > 1) {
                const double with_pair = least[n - 2] +
                                         (1 - share) * apart(n, &leg_crossing::bottom) +
                                         share * apart(n, &leg_crossing::top);
                paired[n] = with_pair <= least[n];
                least[n] = (std::min)(least[n], with_pair);
            }
        }
        pairing best;
        for (std::size_t n = crossings_.size(); n > 0; n -= paired[n] ? 2U : 1U) {
            best.bottom += paired[n] ? apart(n, &leg_crossing::bottom) : single_;
            best.top += paired[n] ? apart(n, &leg_crossing::top) : single_;
            if (!paired[n]) {
                best.singles.push_back(crossings_[n - 1].leg);
            }
        }
        return best;
    }

    /// Settles the shares of the slab from `low` to `high`, given the best pairing at each.
    void divide(double low, const pairing& below, double high, const pairing& above) {
        const double rounding = rounding_ * static_cast<double>(crossings_.size());
        const double lead = above.cost(low) - below.cost(low);
        const double lag = below.cost(high) - above.cost(high);
        if (lag <= rounding || lead <= rounding) {
            keep(low, high, lag <= rounding ? below : above);
            return;
        }
        const double level = std::lerp(low, high, lead / (lead + lag));
        const pairing between = best_at(level);
        if (between.cost(level) < below.cost(level) - rounding) {
            divide(low, below, level, between);
            divide(level, between, high, above);
        } else {
            keep(low, level, below);
            keep(level, high, above);
        }
    }

    void keep(double low_share, double high_share, const pairing& best) {
        const double low = std::lerp(bottom_, top_, low_share);
        const double high = std::lerp(bottom_, top_, high_share);
        for (const std::size_t leg : best.singles) {
            if (std::vector<leg_band>& bands = bands_[leg];
                !bands.empty() && bands.back().high == low) {
                bands.back().high = high;
            } else if (low < high) {
                bands.push_back({low, high});
            }
        }
    }

    const profile* curve_;
    std::vector<std::vector<leg_band>> bands_;
    double single_ = 0;
    double rounding_ = 0;
    double bottom_ = 0;  ///< Of the slab of ordinates in hand.
    double top_ = 0;
    std::vector<leg_crossing> crossings_;
};

/// A part of a leg whose soil is all hauled, or all wasted or borrowed.
struct mass_leg {
    profile_point from;
    profile_point to;
    bool hauled;
};

/// The curve's legs in order, split where hauling starts or stops.
[[nodiscard]] inline std::vector<mass_leg> legs_by_fate(const profile& curve, double limit) {
    const unhauled_soil unhauled(curve, limit);
    std::vector<mass_leg> legs;
    for (std::size_t leg = 0; leg + 1 < curve.size(); ++leg) {
        const profile_point a = curve[leg];
        const profile_point b = curve[leg + 1];
        profile_point reached = a;
        const auto go_to = [&](double ordinate, bool hauled) {
            if (ordinate != reached.height) {
                const profile_point next{station_at_ordinate(a, b, ordinate), ordinate};
                legs.push_back({reached, next, hauled});
                reached = next;
            }
        };
        const bool rising = a.height < b.height;
        const std::vector<leg_band>& bands = unhauled.on_leg(leg);
        for (std::size_t i = 0; i < bands.size(); ++i) {
            const leg_band& band = bands[rising ? i : bands.size() - 1 - i];
            go_to(rising ? band.low : band.high, true);
            go_to(rising ? band.high : band.low, false);
        }
        if (reached != b) {
            legs.push_back({reached, b, true});
        }
    }
    return legs;
}

}  // namespace earthwork::detail
