#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/core/detail/messages/wrong_type.hpp>
#include <earthwork/core/error.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/detail/polygon/region_shape.hpp>
#include <earthwork/terrain/polygon.hpp>

#include <concepts>
#include <initializer_list>
#include <memory>
#include <vector>

namespace earthwork {

/// Specialise this with a static function `polygons(g)`, returning `std::vector<polygon>`, to pass
/// your own polygon type wherever a region is taken.
template <class Geometry>
struct region_traits {};

/// A type from which `region_traits` reads polygons.
template <class Geometry>
concept adapted_region = requires(const Geometry& g) {
    { region_traits<Geometry>::polygons(g) } -> std::same_as<std::vector<polygon>>;
};

/// A part of the plan: polygons with holes, which may touch but not overlap. It never changes, so
/// copies share their memory. Every constructor throws `invalid_input`, with the place of the
/// fault, for rings that cross, overlap or enclose nothing.
class region {
public:
    EARTHWORK_INLINE region(std::vector<polygon> polygons);
    EARTHWORK_INLINE region(polygon one);
    EARTHWORK_INLINE region(std::initializer_list<point2> outline);
    EARTHWORK_INLINE region(const box& b);

    template <range_of_points_2d Outline>
        requires(!adapted_region<Outline>)
    region(const Outline& outline)
        : region(polygon{.outline = detail::copy_points<point2>(outline)}) {}

    template <adapted_region Geometry>
    region(const Geometry& adapted) : region(region_traits<Geometry>::polygons(adapted)) {}

    template <detail::converts_to_none<region, std::vector<polygon>, polygon, box,
                                       std::initializer_list<point2>>
                  Other>
    explicit region(Other&&) = delete;  // Needs a box, polygons, points or region_traits.

    /// Outlines anticlockwise and holes clockwise, with no point repeated.
    [[nodiscard]] const std::vector<polygon>& polygons() const { return shape_->polygons; }

    [[nodiscard]] box bounds() const { return shape_->bounds; }

    /// In plan, less the holes.
    [[nodiscard]] double area() const { return shape_->area; }

    /// Exact. A place on an edge is inside.
    [[nodiscard]] EARTHWORK_INLINE bool contains(point2 place) const;

private:
    friend detail::region_access;

    std::shared_ptr<const detail::region_shape> shape_;
};

}  // namespace earthwork

#include <earthwork/terrain/impl/region.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/region.ipp>
#endif
