#pragma once

#include <earthwork/core/detail/numeric/sum.hpp>
#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/road/detail/corridor/half_section.hpp>
#include <earthwork/road/detail/stretches/road_stations.hpp>
#include <earthwork/road/detail/stretches/station_cells.hpp>
#include <earthwork/terrain/vertical_alignment.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <vector>

namespace earthwork::detail {

/// A cross-section of a new road. Each array holds the left side, then the right.
struct road_rib {
    double station;
    point2 centre;
    double azimuth;
    std::array<half_ground, 2> ground;
    std::array<half_section, 2> sides{};
    double height = 0;  ///< Of the grade line, as last laid.
};

/// The usual distance between ribs.
[[nodiscard]] inline double rib_spacing(const road_template& shape, double length) {
    const double wanted = (std::min)(0.3 * formation_width(shape), length / 50);
    return round_interval_to((std::max)(wanted, length / 50'000));
}

/// The stations at which two elements meet at such an angle that a chord would narrow the road.
[[nodiscard]] inline std::vector<double> sharp_corners(const alignment& line) {
    constexpr double least_turn = 15 * radians_per_degree;
    const std::vector<alignment_element>& all = line.elements();
    std::vector<double> corners;
    compensated_sum length;
    for (std::size_t i = 1; i < all.size(); ++i) {
        const alignment_element& last = all[i - 1];
        length += last.length;
        if (std::abs(turn_between(azimuth_on(last, last.length), all[i].azimuth)) > least_turn) {
            corners.push_back(line.first_station() + length.value());
        }
    }
    return corners;
}

/// Round stations from one to another, closer on curves, and at the breaks, and at and beside the
/// corners.
[[nodiscard]] inline std::vector<double> rib_stations(const alignment& line, double from, double to,
                                                      double spacing, std::vector<double> breaks) {
    std::vector<double> stations{from, to};
    for (const double side : {0.0, -0.5, 0.5}) {
        std::vector<double> corners = sharp_corners(line);
        for (double& station : corners) {
            station += side * spacing;
        }
        add_stations(stations, std::move(corners), spacing / 4);
    }
    add_stations(stations, std::move(breaks), spacing / 100);
    std::vector<double> more;
    add_multiples(more, from, to, spacing);
    add_stations(stations, std::exchange(more, {}), 0.4 * spacing);
    constexpr double most_parts = 8;
    for (std::size_t i = 1; i < stations.size(); ++i) {
        const double start = stations[i - 1];
        const double length = stations[i] - start;
        const double middle = line.at(start + length / 2).azimuth;
        // A lone corner turns in one half only, and more ribs would not round it.
        const double turn =
            2 * (std::min)(std::abs(turn_between(line.at(start).azimuth, middle)),
                           std::abs(turn_between(middle, line.at(stations[i]).azimuth)));
        const double parts = (std::min)(std::ceil(turn / radians_per_degree), most_parts);
        for (int k = 1; k < parts; ++k) {
            more.push_back(start + length * k / parts);
        }
    }
    add_stations(stations, std::move(more), spacing / 100);
    return stations;
}

/// The ribs of a new road. Each stays within its own Voronoi cell, so no two cross.
class corridor {
public:
    /// The ground and the execution must outlive it.
    corridor(const surface& ground, const alignment& line, const road_template& shape,
             std::span<const double> stations, const execution& run)
        : ground_(&ground),
          run_(&run),
          halves_{half_template(shape, shape.left), half_template(shape, shape.right)} {
        const double furthest =
            furthest_widths * (halves_[0].formation.back().station +
                               halves_[1].formation.back().station + shape.ditch.width);
        const point2 margin{furthest, furthest};
        const station_cells cells(line, stations,
                                  {line.bounds().low - margin, line.bounds().high + margin},
                                  node_spacing::sections_only);
        closed_ = cells.closed();
        ribs_.reserve(stations.size());
        for (std::size_t i = 0; i < stations.size(); ++i) {
            const alignment_point at = line.at(stations[i]);
            const auto half = [&](double hand) {
                return half_ground(at.place, hand * right_of(direction_of(at.azimuth)),
                                   own_share * cells.reach(i, hand), furthest);
            };
            ribs_.push_back({stations[i], at.place, at.azimuth, {half(-1), half(1)}});
        }
    }

    /// Whether the last rib stands on the first.
    [[nodiscard]] bool closed() const { return closed_; }
    [[nodiscard]] const std::vector<road_rib>& ribs() const { return ribs_; }

    /// Calls `work(i)` for each rib, on threads.
    void for_each_rib(function_ref<void(std::size_t)> work) const {
        constexpr std::size_t block = 64;
        for_each_block(blocks_of(ribs_.size(), block), *run_, "cross-sections", [&](std::size_t b) {
            for (std::size_t i = b * block; i < (std::min)((b + 1) * block, ribs_.size()); ++i) {
                work(i);
            }
        });
    }

    const road_rib& lay(std::size_t i, double height) {
        road_rib& rib = ribs_[i];
        rib.height = height;
        for (std::size_t side = 0; side < 2; ++side) {
            rib.ground.at(side).lay(*ground_, halves_.at(side), height, rib.sides.at(side));
        }
        return rib;
    }

    void lay(const vertical_alignment& heights) {
        for_each_rib([&](std::size_t i) { lay(i, heights.height(ribs_[i].station)); });
    }

    /// Moves the ribs to a profile close to the last, and leaves their daylight points where they
    /// are. The volumes then change without a jump.
    void adjust(const vertical_alignment& heights) {
        for (road_rib& rib : ribs_) {
            const double lift = heights.height(rib.station) - rib.height;
            rib.height += lift;
            for (std::size_t side = 0; side < 2; ++side) {
                half_section& half = rib.sides.at(side);
                const double end = half.points.back().station;
                const bool pinned = half.end == half_end::daylight &&
                                    end > halves_.at(side).formation.back().station;
                for (profile_point& p : half.points) {
                    p.height += pinned && p.station == end ? 0 : lift;
                }
            }
        }
    }

    void doubt(std::vector<warning>& warnings, const alignment& line) const {
        const auto warn = [&](half_end end, std::string_view fact) {
            station_runs runs;
            for (const road_rib& rib : ribs_) {
                runs.add(rib.station, rib.centre,
                         rib.sides[0].end == end || rib.sides[1].end == end);
            }
            runs.warn(warnings, line, fact);
        };
        warn(half_end::folded,
             "a tight curve folds the road, or it meets itself: the cross-section ends short of "
             "daylight, where the other part is nearer");
        warn(half_end::no_ground,
             "the ground ends before a side slope meets it, so the volumes there are too small");
        warn(half_end::endless,
             text("a side slope has not met the ground within ", furthest_widths,
                  " widths of the road, and ends there: the ground is as steep as the slope"));
        doubt_leaps(warnings, line);
    }

private:
    void doubt_leaps(std::vector<warning>& warnings, const alignment& line) const {
        constexpr double leap_widths = 3;
        const double leap = leap_widths * (halves_[0].formation.back().station +
                                           halves_[1].formation.back().station);
        const auto leaps = [&](const half_section& a, const half_section& b) {
            const bool outwards = a.points.back().station < b.points.back().station;
            return (outwards ? a : b).end == half_end::daylight &&
                   std::abs(a.points.back().station - b.points.back().station) > leap;
        };
        station_runs runs;
        for (std::size_t i = 1; i < ribs_.size(); ++i) {
            const road_rib& last = ribs_[i - 1];
            const road_rib& rib = ribs_[i];
            runs.add(rib.station, rib.centre,
                     leaps(last.sides[0], rib.sides[0]) || leaps(last.sides[1], rib.sides[1]));
        }
        runs.warn(
            warnings, line,
            "a side slope just misses the ground, and runs far out beside it: a steeper slope "
            "or a wall is needed");
    }

    static constexpr double furthest_widths = 100;
    /// Of a rib's reach. The rest keeps it clear of the ribs that come to meet it.
    static constexpr double own_share = 0.99;

    const surface* ground_;
    const execution* run_;
    std::array<half_template, 2> halves_;
    std::vector<road_rib> ribs_;
    bool closed_ = false;
};

}  // namespace earthwork::detail
