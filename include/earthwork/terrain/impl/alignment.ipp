#pragma once

#include <earthwork/core/detail/index/box_tree.hpp>
#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/core/detail/numeric/sum.hpp>
#include <earthwork/terrain/alignment.hpp>
#include <earthwork/terrain/detail/alignment/clothoid.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace earthwork {
namespace detail {

/// Of the line's length: a station so near a joint is at it.
inline constexpr double joint_tolerance = 1e-9;

struct alignment_shape {
    /// A nearly straight part of an element.
    struct panel {
        std::size_t element;
        double from;
        double to;
    };

    std::vector<alignment_element> elements{};
    std::vector<station_equation> equations{};
    std::vector<double> joints{};  ///< The station of each element's start, and of the end.
    std::vector<panel> panels{};
    box_tree index{};  ///< Of the panels.
    box bounds{};

    [[nodiscard]] std::size_t element_at(double station) const {
        const auto next = std::upper_bound(joints.begin() + 1, joints.end() - 1, station);
        return static_cast<std::size_t>(next - joints.begin()) - 1;
    }

    void make_index() {
        std::vector<box> boxes;
        for (std::size_t e = 0; e < elements.size(); ++e) {
            const alignment_element& element = elements[e];
            const std::size_t count = panels_of(element, element.length);
            const double width = element.length / static_cast<double>(count);
            const double bulge = sharpest_curvature(element) * width * width / 8;
            for (std::size_t i = 0; i < count; ++i) {
                const double from = static_cast<double>(i) * width;
                panels.push_back({e, from, i + 1 == count ? element.length : from + width});
                box& own = boxes.emplace_back();
                for (const double distance : {from, from + width}) {
                    const point2 p = element.start + chord_on(element, distance);
                    own.extend(box{p - point2{bulge, bulge}, p + point2{bulge, bulge}});
                }
                bounds.extend(own);
            }
        }
        index = box_tree(boxes.size(), [&](std::size_t i) { return boxes[i]; });
    }
};

inline void check_element(const alignment_element& element, std::size_t i) {
    constexpr double most_turn = 1000;  // In radians: far beyond any ramp.
    if (!is_finite(element.start) || !(element.length > 0) ||
        !std::isfinite(element.azimuth + element.length + element.start_curvature +
                       element.end_curvature)) {
        throw invalid_input(
            text("element ", i, " of the alignment has no length, or is not finite"),
            {.elements = {i}});
    }
    if (sharpest_curvature(element) * element.length > most_turn) {
        throw invalid_input(text("element ", i, " of the alignment, of length ", element.length,
                                 ", has a curvature of ", sharpest_curvature(element),
                                 ": give one over the radius"),
                            {.elements = {i}});
    }
}

inline void check_joints(const alignment_shape& shape) {
    constexpr double widest_gap = 0.01;  // Of the line's length. Files round their coordinates.
    const double length = shape.joints.back() - shape.joints.front();
    require_positive(length, "the length of the alignment");
    for (std::size_t i = 1; i < shape.elements.size(); ++i) {
        const point2 start = shape.elements[i].start;
        if (const double gap = plan_distance(end_of(shape.elements[i - 1]), start);
            gap > widest_gap * length) {
            throw invalid_input(text("element ", i, " of the alignment starts ", about{gap},
                                     " from the end of the one before"),
                                {.elements = {i}, .place = start});
        }
    }
    double reached = shape.joints.front();
    for (std::size_t i = 0; i < shape.equations.size(); ++i) {
        const auto [running, ahead] = shape.equations[i];
        require_finite(ahead, "the station ahead of an equation");
        const bool in_order = reached <= running && running <= shape.joints.back();
        if (!in_order) {
            throw invalid_input(text("the station equation at ", running, " must lie from ",
                                     reached, " to the end at ", shape.joints.back()),
                                {.elements = {i}});
        }
        reached = running;
    }
}

}  // namespace detail

EARTHWORK_INLINE alignment::alignment(std::vector<alignment_element> elements,
                                      stationing stations) {
    detail::require_finite(stations.first_station, "the first station");
    if (elements.empty()) {
        throw invalid_input("an alignment needs at least one element");
    }
    detail::alignment_shape shape{
        std::move(elements), std::move(stations.equations), {stations.first_station}};
    detail::compensated_sum length;
    for (std::size_t i = 0; i < shape.elements.size(); ++i) {
        detail::check_element(shape.elements[i], i);
        length += shape.elements[i].length;
        shape.joints.push_back(stations.first_station + length.value());
    }
    detail::check_joints(shape);
    shape.make_index();
    shape_ = std::make_shared<const detail::alignment_shape>(std::move(shape));
}

EARTHWORK_INLINE const std::vector<alignment_element>& alignment::elements() const {
    return shape_->elements;
}

EARTHWORK_INLINE const std::vector<station_equation>& alignment::equations() const {
    return shape_->equations;
}

EARTHWORK_INLINE double alignment::first_station() const {
    return shape_->joints.front();
}

EARTHWORK_INLINE double alignment::last_station() const {
    return shape_->joints.back();
}

EARTHWORK_INLINE box alignment::bounds() const {
    return shape_->bounds;
}

EARTHWORK_INLINE bool alignment::is_closed() const {
    constexpr double closing_gap = 2e-5;  // Of the length: a millimetre on a small roundabout.
    return detail::plan_distance(elements().front().start, detail::end_of(elements().back())) <=
           closing_gap * length();
}

EARTHWORK_INLINE alignment_point alignment::at(double station) const {
    detail::require_finite(station, "the station");
    const auto heading = [&](double at_station) {
        const std::size_t e = shape_->element_at(at_station);
        const double along = std::clamp(station - shape_->joints[e], 0.0, elements()[e].length);
        return detail::direction_of(detail::azimuth_on(elements()[e], along));
    };
    const std::size_t e = shape_->element_at(station);
    const alignment_element& element = elements()[e];
    const double distance = station - shape_->joints[e];
    const double within = std::clamp(distance, 0.0, element.length);
    const double rounding = detail::joint_tolerance * length();
    const point2 own = heading(station);
    const point2 both = heading(station - rounding) + heading(station + rounding);
    constexpr double reversal = 1e-18;  // Where the line doubles back, the headings cancel.
    return {element.start + (detail::chord_on(element, within) + (distance - within) * own),
            detail::azimuth_of(detail::dot(both, both) > reversal ? both : own),
            std::abs(distance - within) > rounding ? 0 : detail::curvature_on(element, within)};
}

EARTHWORK_INLINE point2 alignment::place(station_offset where) const {
    const alignment_point centre = at(where.station);
    return centre.place + where.offset * detail::right_of(detail::direction_of(centre.azimuth));
}

EARTHWORK_INLINE station_offset alignment::locate(point2 place) const {
    if (!detail::is_finite(place)) {
        throw invalid_input(detail::text("the place ", place, " is not finite"));
    }
    double least = HUGE_VAL;
    double station = first_station();
    shape_->index.search_outwards(place, least, [&](std::size_t i) {
        const auto [e, from, to] = shape_->panels[i];
        const alignment_element& element = elements()[e];
        const double foot = detail::foot_on(element, place, from, to);
        const point2 away = (place - element.start) - detail::chord_on(element, foot);
        if (detail::dot(away, away) < least) {
            least = detail::dot(away, away);
            station = foot == element.length ? shape_->joints[e + 1] : shape_->joints[e] + foot;
        }
    });
    const alignment_point centre = at(station);
    const point2 ahead = detail::direction_of(centre.azimuth);
    const double right = detail::dot(place - centre.place, detail::right_of(ahead));
    if ((station == first_station() || station == last_station()) && !is_closed()) {
        return {station + detail::dot(place - centre.place, ahead), right};
    }
    return {station, std::copysign(std::sqrt(least), right)};
}

EARTHWORK_INLINE double alignment::posted_station(double station) const {
    const auto next =
        std::ranges::upper_bound(equations(), station, {}, &station_equation::running);
    return next == equations().begin() ? station : next[-1].ahead + (station - next[-1].running);
}

EARTHWORK_INLINE double alignment::running_station(double posted) const {
    const std::vector<station_equation>& all = equations();
    std::vector<double> found;
    std::vector<double> beyond;  // On the line run straight on.
    for (std::size_t i = 0; i <= all.size(); ++i) {
        const double station = i == 0 ? posted : all[i - 1].running + (posted - all[i - 1].ahead);
        if ((i == 0 || station >= all[i - 1].running) &&
            (i == all.size() || station <= all[i].running)) {
            const bool on_line = first_station() <= station && station <= last_station();
            (on_line ? found : beyond).push_back(station);
        }
    }
    if (found.empty() && beyond.empty()) {
        throw invalid_input(detail::text("a station equation skips station ", posted));
    }
    if (!found.empty() && found.front() != found.back()) {
        throw invalid_input(
            detail::text("a station equation makes station ", posted, " come twice"));
    }
    return found.empty() ? beyond.front() : found.front();
}

EARTHWORK_INLINE alignment make_alignment(const polyline& line, stationing stations) {
    detail::require_finite(line, "the line's point");
    std::vector<alignment_element> legs;
    for (std::size_t i = 1; i < line.size(); ++i) {
        if (line[i] != line[i - 1]) {
            legs.push_back({line[i - 1], detail::azimuth_of(line[i] - line[i - 1]),
                            detail::plan_distance(line[i - 1], line[i])});
        }
    }
    if (legs.empty()) {
        throw invalid_input("a centre line needs at least two distinct points");
    }
    return alignment(std::move(legs), std::move(stations));
}

}  // namespace earthwork
