#pragma once

#include <earthwork/core/point.hpp>
#include <earthwork/terrain/polygon.hpp>

#include <boost/geometry/core/access.hpp>
#include <boost/geometry/core/coordinate_dimension.hpp>
#include <boost/geometry/core/coordinate_system.hpp>
#include <boost/geometry/core/cs.hpp>
#include <boost/geometry/core/exterior_ring.hpp>
#include <boost/geometry/core/interior_rings.hpp>
#include <boost/geometry/core/tag.hpp>
#include <boost/geometry/core/tags.hpp>
#include <boost/range/iterator_range.hpp>

#include <concepts>

namespace earthwork::detail {

template <class Geometry, class Tag>
concept boost_model =
    std::same_as<typename boost::geometry::tag<Geometry>::type, Tag> &&
    std::same_as<typename boost::geometry::cs_tag<Geometry>::type, boost::geometry::cartesian_tag>;

/// A registered point with members `x` and `y` is read by those, with or without this header.
template <class Point>
concept boost_point = boost_model<Point, boost::geometry::point_tag> &&
                      (boost::geometry::dimension<Point>::value >= 2) && !requires(const Point& p) {
                          { p.x } -> std::convertible_to<double>;
                          { p.y } -> std::convertible_to<double>;
                      };

template <class Ring>
[[nodiscard]] polyline boost_ring(const Ring& ring) {
    polyline places;
    for (const auto& p : boost::make_iterator_range(ring)) {
        places.push_back({static_cast<double>(boost::geometry::get<0>(p)),
                          static_cast<double>(boost::geometry::get<1>(p))});
    }
    return places;
}

template <class Polygon>
[[nodiscard]] polygon boost_polygon(const Polygon& shape) {
    polygon copy{.outline = boost_ring(boost::geometry::exterior_ring(shape))};
    const auto& holes = boost::geometry::interior_rings(shape);
    for (const auto& hole : boost::make_iterator_range(holes)) {
        copy.holes.push_back(boost_ring(hole));
    }
    return copy;
}

}  // namespace earthwork::detail
