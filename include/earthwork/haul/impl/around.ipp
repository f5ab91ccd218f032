#pragma once

#include <earthwork/core/detail/messages/option_text.hpp>
#include <earthwork/haul/around.hpp>
#include <earthwork/haul/detail/obstacles/around_pricer.hpp>

#include <cmath>
#include <memory>
#include <utility>
#include <vector>

namespace earthwork {
namespace detail {

EARTHWORK_INLINE std::shared_ptr<const place_pricer> pricer_maker<haul_cost::around>::make(
    const haul_cost::around& policy) {
    return std::make_shared<around_pricer<haul_cost::around>>(policy, *policy.map_);
}

/// Whether a leg goes into a ring and out again. One that runs along it, or ends in it, does not.
[[nodiscard]] inline bool passes_through_ring(point2 from, point2 to, const polyline& ring) {
    int crossings = 0;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const point2 a = ring[i];
        const point2 b = ring[(i + 1) % ring.size()];
        crossings += orientation(from, to, a) * orientation(from, to, b) < 0 &&
                             orientation(a, b, from) * orientation(a, b, to) < 0
                         ? 1
                         : 0;
    }
    return crossings >= 2;
}

}  // namespace detail

EARTHWORK_INLINE haul_cost::around::around(std::vector<obstacle> obstacles)
    : map_(std::make_shared<detail::obstacle_map>(std::move(obstacles))) {}

EARTHWORK_INLINE haul_cost::around::around(const region& outlines)
    : around(std::vector{obstacle{.outline = outlines}}) {}

EARTHWORK_INLINE double haul_cost::around::operator()(point2 from, point2 to) const {
    detail::require_finite(from.x + from.y + to.x + to.y, "an end of a way");
    const detail::obstacle_edges& edges = map_->edges();
    if (!edges.blocker(from, to) && !edges.holder(from)) {
        return detail::leg_length(from, to);
    }
    return map_->length(map_->view_from(from), map_->view_from(to));
}

EARTHWORK_INLINE polyline haul_cost::around::way(point2 from, point2 to) const {
    if ((*this)(from, to) == forbidden) {
        return {};
    }
    polyline line = map_->turns(map_->view_from(from), map_->view_from(to));
    line.insert(line.begin(), from);
    line.push_back(to);
    return line;
}

EARTHWORK_INLINE std::optional<warning> check_haul_through_holes(const haul_plan& plan,
                                                                 const region& boundary) {
    std::vector<const polyline*> holes;
    std::vector<box> bounds;
    for (const polygon& part : boundary.polygons()) {
        for (const polyline& hole : part.holes) {
            holes.push_back(&hole);
            box& own = bounds.emplace_back();
            std::ranges::for_each(hole, [&](point2 corner) { own.extend(corner); });
        }
    }
    if (holes.empty()) {
        return std::nullopt;
    }
    const detail::box_tree index(holes.size(), [&](std::size_t i) { return bounds[i]; });
    std::vector<double> carried(holes.size());
    double through = 0;
    for (std::size_t i = 0; i < plan.routes.size(); ++i) {
        const polyline way = plan.way(i);
        bool passes = false;
        for (std::size_t k = 1; k < way.size(); ++k) {
            box span{way[k], way[k]};
            span.extend(way[k - 1]);
            index.search_in(span, [&](std::size_t hole) {
                if (bounds[hole].meets(span) &&
                    detail::passes_through_ring(way[k - 1], way[k], *holes[hole])) {
                    carried[hole] += plan.routes[i].volume;
                    passes = true;
                }
            });
        }
        through += passes ? plan.routes[i].volume : 0;
    }
    constexpr double worth_telling = 0.01;
    if (!(through > worth_telling * plan.volume)) {
        return std::nullopt;
    }
    const point2 place =
        bounds[static_cast<std::size_t>(std::ranges::max_element(carried) - carried.begin())]
            .centre();
    warning doubt{
        detail::text(std::round(100 * through / plan.volume),
                     "% of the soil is hauled through a hole in the boundary, most of it at ",
                     place, ": if it must go round, give the hole's outline with "),
        {.place = place}};
    detail::name_option(doubt, "obstacle");
    return doubt;
}

}  // namespace earthwork
