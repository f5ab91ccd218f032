#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/haul/cost_policy.hpp>
#include <earthwork/haul/haul_plan.hpp>
#include <earthwork/haul/obstacle.hpp>
#include <earthwork/terrain/region.hpp>

#include <memory>
#include <optional>
#include <vector>

namespace earthwork {

namespace detail {
class obstacle_map;
template <class Policy>
struct pricer_maker;
}  // namespace detail

namespace haul_cost {

/// The length in plan of the shortest way round some obstacles. They may touch or overlap, and no
/// way passes between two that touch. It never changes, so copies share their memory.
///
/// A place inside an obstacle, as the centre of gravity of a cell round a corner can be, first goes
/// straight to the nearest edge. Between places that the obstacles wall off from each other the
/// cost is `forbidden`. `plan_haul` names both kinds in its warnings.
class around {
public:
    /// The time grows with up to the cube of the convex corners, and the memory with their square.
    /// @throws invalid_input for more than 4,000 convex corners.
    EARTHWORK_INLINE explicit around(std::vector<obstacle> obstacles);
    EARTHWORK_INLINE explicit around(const region& outlines);

    [[nodiscard]] EARTHWORK_INLINE double operator()(point2 from, point2 to) const;

    /// That of the straight line, which no way is shorter than.
    [[nodiscard]] static point2 gradient(point2 from, point2 to) {
        return straight_line::gradient({from.x, from.y, 0}, {to.x, to.y, 0});
    }

    /// The shortest way, its ends included. Empty if there is none.
    [[nodiscard]] EARTHWORK_INLINE polyline way(point2 from, point2 to) const;

private:
    friend detail::pricer_maker<around>;

    std::shared_ptr<const detail::obstacle_map> map_;
};

}  // namespace haul_cost

/// Warns if over 1% of a plan's soil is carried through the holes of a boundary, which are often
/// buildings. Its hint is the option `obstacle`.
[[nodiscard]] EARTHWORK_INLINE std::optional<warning> check_haul_through_holes(
    const haul_plan& plan, const region& boundary);

}  // namespace earthwork

#include <earthwork/haul/impl/around.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/haul/impl/around.ipp>
#endif
