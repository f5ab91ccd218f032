#pragma once

#include <earthwork/design/detail/grade_line/real_sections.hpp>
#include <earthwork/volume/detail/sections/section_strips.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace earthwork::detail {

/// A length of straight ground.
struct ground_span {
    profile_point from;
    profile_point to;

    [[nodiscard]] double length() const { return to.station - from.station; }
    [[nodiscard]] double grade() const { return (to.height - from.height) / length(); }
    [[nodiscard]] profile_point at(double station) const {
        return {station, height_on_segment(from, to, station)};
    }
};

/// A profile without its gaps.
struct line_ground {
    std::vector<ground_span> spans;
    profile points;  ///< Those that have a height, from the first span to the last.

    /// Without these, the ground is level across.
    const real_sections* across = nullptr;

    /// @throws invalid_input if stations go back, or there is no length of ground.
    explicit line_ground(const profile& ground) {
        check_section_line(ground, "the ground profile");
        for (std::size_t i = 1; i < ground.size(); ++i) {
            if (const ground_span span{ground[i - 1], ground[i]};
                span.length() > 0 && !std::isnan(span.grade())) {
                spans.push_back(span);
            }
        }
        if (spans.empty()) {
            throw invalid_input("the ground profile needs heights at two neighbouring stations");
        }
        std::ranges::copy_if(ground, std::back_inserter(points), [&](profile_point p) {
            return !std::isnan(p.height) && start() <= p.station && p.station <= end();
        });
    }

    [[nodiscard]] double start() const { return spans.front().from.station; }
    [[nodiscard]] double end() const { return spans.back().to.station; }

    /// In a gap, that of the next ground.
    [[nodiscard]] double height_near(double station) const {
        const auto span = (std::min)(first_after(station), spans.end() - 1);
        return span->at(std::clamp(station, span->from.station, span->to.station)).height;
    }

    /// Visits the spans, cut to the stations between two.
    template <class Visit>
    void for_each_span(double from, double to, const Visit& visit) const {
        for (auto span = first_after(from);
             from < to && span != spans.end() && span->from.station < to; ++span) {
            visit(ground_span{span->from.station < from ? span->at(from) : span->from,
                              span->to.station > to ? span->at(to) : span->to});
        }
    }

    /// Those from one station on, and before another.
    [[nodiscard]] std::span<const profile_point> points_in(double from, double to) const {
        return {
            std::ranges::lower_bound(points, from, {}, &profile_point::station),
            std::ranges::lower_bound(points, (std::max)(from, to), {}, &profile_point::station)};
    }

private:
    [[nodiscard]] std::vector<ground_span>::const_iterator first_after(double station) const {
        return std::ranges::partition_point(
            spans, [&](const ground_span& span) { return span.to.station <= station; });
    }
};

/// The ends of the line with the breaks between them.
/// @throws invalid_input unless the breaks rise, between the ends.
[[nodiscard]] inline std::vector<double> vertex_stations(const line_ground& ground,
                                                         std::span<const double> breaks,
                                                         std::string_view name = "break") {
    std::vector<double> stations{ground.start()};
    for (std::size_t i = 0; i < breaks.size(); ++i) {
        const bool in_order = stations.back() < breaks[i] && breaks[i] < ground.end();
        if (!in_order) {
            throw invalid_input(text("the ", name, " at station ", breaks[i], " must lie after ",
                                     stations.back(), " and before the end at ", ground.end()),
                                {.elements = {i}});
        }
        stations.push_back(breaks[i]);
    }
    stations.push_back(ground.end());
    return stations;
}

/// The weighted least-squares line through heights at stations.
class line_regression {
public:
    void add(profile_point p, double weight) {
        weight_ += weight;
        const profile_point off{p.station - mean_.station, p.height - mean_.height};
        const double share = weight / weight_;
        mean_ = {mean_.station + share * off.station, mean_.height + share * off.height};
        ss_ += weight * (1 - share) * off.station * off.station;
        sz_ += weight * (1 - share) * off.station * off.height;
        zz_ += weight * (1 - share) * off.height * off.height;
    }

    /// Every station of a span, by Gauss's two points.
    void add(const ground_span& span) {
        for (const double share : {0.21132486540518712, 0.78867513459481288}) {
            add({span.from.station + share * span.length(),
                 std::lerp(span.from.height, span.to.height, share)},
                span.length() / 2);
        }
    }

    [[nodiscard]] double weight() const { return weight_; }
    [[nodiscard]] profile_point mean() const { return mean_; }
    /// The weighted sum of the squared distances of the stations from their mean.
    [[nodiscard]] double station_squares() const { return ss_; }
    [[nodiscard]] double grade() const { return ss_ > 0 ? sz_ / ss_ : 0; }
    [[nodiscard]] double squares_left() const { return (std::max)(zz_ - grade() * sz_, 0.0); }

private:
    double weight_ = 0;
    profile_point mean_;
    double ss_ = 0;
    double sz_ = 0;
    double zz_ = 0;
};

}  // namespace earthwork::detail
