#pragma once

// A grade line on real ground, by defect correction. The grade line's solver works on areas that
// are tabulated by height at each cross-section, with Pappus's weight on curves. The road is then
// built and measured exactly, and what the tables missed of each balance is fed back. Where a slope
// that grazes the ground makes the volumes jump across the balance, the daylight points are held,
// and the last small moves are made without them.
// Invariant: the road in hand is the best balanced so far.

#include <earthwork/design/detail/grade_line/real_sections.hpp>
#include <earthwork/design/detail/options/shared_options.hpp>
#include <earthwork/design/fit_grade_line.hpp>
#include <earthwork/road/detail/corridor/balance_steps.hpp>
#include <earthwork/road/detail/corridor/corridor_mesh.hpp>
#include <earthwork/road/detail/stretches/section_survey.hpp>
#include <earthwork/road/detail/stretches/stretch_sums.hpp>
#include <earthwork/road/road_design.hpp>
#include <earthwork/terrain/detail/sampling/height_reader.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace earthwork::detail {

/// The heights at which a section is tabulated, from its ground: close about it, and ever further
/// apart up to `range` either way.
[[nodiscard]] inline std::vector<double> table_lifts(double width, double range) {
    constexpr double growth = 1.15;
    std::vector<double> lifts{0};
    double step = width / 200;
    while (lifts.back() < range) {
        lifts.push_back(lifts.back() + step);
        step *= growth;
    }
    std::vector<double> both(lifts.rbegin(), lifts.rend() - 1);
    for (double& lift : both) {
        lift = -lift;
    }
    both.insert(both.end(), lifts.begin(), lifts.end());
    return both;
}

/// @param base The height about which the table is finest.
[[nodiscard]] inline tabulated_section tabulate_rib(corridor& road, std::size_t i, double base,
                                                    std::vector<double> heights) {
    const road_rib& before = road.ribs()[i == 0 ? 0 : i - 1];
    const road_rib& after = road.ribs()[(std::min)(i + 1, road.ribs().size() - 1)];
    const double station = road.ribs()[i].station;
    const double curvature =
        turn_between(before.azimuth, after.azimuth) / (after.station - before.station);
    std::vector<double> cut;
    std::vector<double> fill;
    for (double& height : heights) {
        height += base;
        const road_rib& rib = road.lay(i, height);
        const section_moments left(rib.ground[0].heights(), rib.sides[0].points);
        const section_moments right(rib.ground[1].heights(), rib.sides[1].points);
        cut.push_back((std::max)(
            left.cut + right.cut + curvature * (left.cut_moment - right.cut_moment), 0.0));
        fill.push_back((std::max)(
            left.fill + right.fill + curvature * (left.fill_moment - right.fill_moment), 0.0));
    }
    return {station, (before.station + station) / 2, (station + after.station) / 2,
            convex_area(heights, cut), convex_area(heights, fill)};
}

[[nodiscard]] inline vertical_alignment as_vertical_alignment(const grade_line& line) {
    std::vector<vertical_intersection> points;
    points.reserve(line.vertices.size());
    for (const auto& [station, height, curve] : line.vertices) {
        points.push_back({station, height, curve / 2, curve / 2});
    }
    return vertical_alignment(std::move(points));
}

class road_fitter {
public:
    /// The ground, the line and the template must outlive it.
    road_fitter(const surface& ground, const alignment& line, const road_template& shape,
                grade_line_options options)
        : ground_(&ground), line_(&line), shape_(&shape), options_(std::move(options)) {
        options_.road = section_template{formation_width(shape), shape.slopes};
        sample_ground();
        tabulate();
    }

    [[nodiscard]] road_design fit() && {
        grade_line_design found = fit_line_over(centre_, &tables_, options_);
        const bool breaks_proven = found.breaks_proven;
        for (const grade_vertex& vertex : found.line.vertices) {
            vertices_.push_back(vertex.station);
        }
        options_.sections.reset();
        options_.breaks.assign(vertices_.begin() + 1, vertices_.end() - 1);
        const double spacing = rib_spacing(*shape_, vertices_.back() - vertices_.front());
        corridor road(*ground_, *line_, *shape_,
                      rib_stations(*line_, vertices_.front(), vertices_.back(), spacing, vertices_),
                      options_.run);

        trial best = attempt(road, spacing, std::move(found));
        std::vector<double> excesses = best.excesses;
        tables_.unseen.resize(excesses.size());
        std::vector<double> best_unseen = tables_.unseen;
        balance_steps steps;
        for (int round = 1, idle = 0; round < most_rounds && best.imbalance > wanted; ++round) {
            const std::vector<double> step = steps.next(excesses);
            for (std::size_t b = 0; b < step.size(); ++b) {
                tables_.unseen[b] += step[b];
            }
            trial next = attempt(road, spacing, fit_line_over(centre_, &tables_, options_));
            excesses = next.excesses;
            idle += next.imbalance > best.imbalance / 2 ? 1 : 0;
            if (next.imbalance < best.imbalance) {
                best = std::move(next);
                best_unseen = tables_.unseen;
            }
            if (!held_ && idle == most_idle_rounds) {
                road.lay(best.design.profile);
                held_ = true;
                tables_.unseen = best_unseen;
                excesses = best.excesses;
                steps = {};
            }
        }
        return finished(std::move(best), breaks_proven);
    }

private:
    /// Of the earthwork: the imbalance at which it stops, and one that is worth a warning.
    static constexpr double wanted = 2e-7;
    static constexpr double doubtful = 1e-4;
    static constexpr int most_rounds = 40;
    /// So many may fail to halve the imbalance before the daylight points are held.
    static constexpr int most_idle_rounds = 5;

    struct trial {
        road_design design;
        grade_line_design line;
        volumes total{};
        std::vector<double> excesses{};  ///< Of fill, in each balance.
        double imbalance = 0;
    };

    void sample_ground() {
        constexpr double most_tables = 2000;
        const double spacing = (std::max)(rib_spacing(*shape_, line_->length()),
                                          round_interval_to(line_->length() / most_tables));
        height_reader heights(*ground_);
        for (const double station :
             rib_stations(*line_, line_->first_station(), line_->last_station(), spacing, {})) {
            double height = heights(line_->at(station).place);
            if (std::isnan(height)) {
                height = heights(line_->at(inside_ends(*line_, station)).place);
            }
            centre_.push_back({station, height});
        }
        const auto both_known = [](profile_point a, profile_point b) {
            return !std::isnan(a.height + b.height);
        };
        centre_.erase(std::adjacent_find(centre_.rbegin(), centre_.rend(), both_known).base(),
                      centre_.end());
        centre_.erase(centre_.begin(), std::ranges::adjacent_find(centre_, both_known));
        if (centre_.empty()) {
            throw invalid_input("there is no ground under the centre line");
        }
    }

    /// The tables reach as far as a line within the heights of the ground and of the limits can.
    void tabulate() {
        std::vector<double> stations;
        std::vector<double> bases;
        for (const auto [station, height] : centre_) {
            stations.push_back(station);
            bases.push_back(std::isnan(height) ? bases.back() : height + shape_->pavement);
        }
        auto [low, high] = std::ranges::minmax(bases);
        for (const profile* points : {&options_.through, &options_.at_least, &options_.at_most}) {
            for (const profile_point p : *points) {
                require_finite(p.height, text("the height at station ", p.station));
                low = (std::min)(low, p.height);
                high = (std::max)(high, p.height);
            }
        }
        const double width = formation_width(*shape_);
        const std::vector<double> lifts =
            table_lifts(width, (std::min)(high - low + 2 * width, 20 * width));
        corridor road(*ground_, *line_, *shape_, stations, options_.run);
        std::vector<std::optional<tabulated_section>> made(stations.size());
        road.for_each_rib([&](std::size_t i) { made[i] = tabulate_rib(road, i, bases[i], lifts); });
        for (std::optional<tabulated_section>& section : made) {
            if (section) {
                tables_.sections.push_back(std::move(*section));
            }
        }
        tables_.closed = road.closed();
    }

    [[nodiscard]] trial attempt(corridor& road, double spacing, grade_line_design line) const {
        const vertical_alignment heights = as_vertical_alignment(line.line);
        if (held_) {
            road.adjust(heights);
        } else {
            road.lay(heights);
        }
        trial made{{corridor_mesh(road, spacing, options_.run).make(), heights}, std::move(line)};
        road.doubt(made.design.warnings, *line_);

        const line_balance balance = balance_of(options_);
        const station_cells cells(*line_, vertices_, made.design.surface.bounds(),
                                  node_spacing::close);
        const std::size_t sections = vertices_.size() - 1;
        const double surplus = fill_from_elsewhere(options_);
        made.excesses.assign(1, -surplus);
        if (balance == line_balance::each_section) {
            made.excesses.clear();
            for (std::size_t j = 0; j < sections; ++j) {
                made.excesses.push_back(-surplus * (vertices_[j + 1] - vertices_[j]) /
                                        (vertices_.back() - vertices_.front()));
            }
        }
        const stretch_sums sums = sum_stretches(pieces(*ground_, made.design.surface, std::nullopt),
                                                cells, nullptr, options_.run);
        for (const auto& [number, sum] : sums.parts) {
            made.total += sum.total;
            made.excesses[std::clamp<std::size_t>(number, 1, made.excesses.size()) - 1] +=
                sum.total.fill - options_.loosening * sum.total.cut;
        }
        // A road that lies on the ground is judged as if it moved a layer of so many widths.
        constexpr double least_depth = 1e-4;
        const double moved = made.total.cut + made.total.fill +
                             least_depth * formation_width(*shape_) * made.total.area;
        for (const double excess : made.excesses) {
            made.imbalance += balance == line_balance::none ? 0 : std::abs(excess) / moved;
        }
        return made;
    }

    [[nodiscard]] road_design finished(trial best, bool breaks_proven) const {
        grade_line_design& line = best.line;
        std::vector<warning>& warnings = best.design.warnings;
        warnings.insert(warnings.end(), line.warnings.begin(), line.warnings.end());
        if (best.imbalance > doubtful) {
            warnings.push_back({text("the road is out of balance by ", about{100 * best.imbalance},
                                     "% of its cut and fill; no closer line was found")});
        }
        line.cut = best.total.cut;
        line.fill = best.total.fill;
        line.residual = (std::max)(line.residual, best.imbalance);
        line.breaks_proven = breaks_proven;
        if (line.proven) {
            line.proven = false;
            line.unproven_reason = text(
                "its heights are the best for the tabulated areas of ", tables_.sections.size(),
                " real cross-sections, which stand in for the exact volumes");
        }
        best.design.fit = std::move(line);
        return std::move(best.design);
    }

    const surface* ground_;
    const alignment* line_;
    const road_template* shape_;
    grade_line_options options_;
    profile centre_;  ///< The ground under the centre line, at the tables' stations.
    real_sections tables_;
    std::vector<double> vertices_;  ///< Their stations.
    bool held_ = false;             ///< Whether the daylight points are.
};

}  // namespace earthwork::detail
