#pragma once

#include <earthwork/core/point.hpp>
#include <earthwork/terrain/region.hpp>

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
#include <vector>

// Longitudes and latitudes are not lengths, so only Cartesian geometries are adapted.

namespace earthwork {
namespace detail {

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

}  // namespace detail

/// Any point that Boost.Geometry knows, its own or a registered one.
template <detail::boost_point Point>
struct point_traits<Point> {
    static auto x(const Point& p) { return boost::geometry::get<0>(p); }
    static auto y(const Point& p) { return boost::geometry::get<1>(p); }
    static auto z(const Point& p)
        requires(boost::geometry::dimension<Point>::value >= 3)
    {
        return boost::geometry::get<2>(p);
    }
};

template <detail::boost_model<boost::geometry::box_tag> Box>
struct region_traits<Box> {
    static std::vector<polygon> polygons(const Box& b) {
        namespace bg = boost::geometry;
        const auto west = static_cast<double>(bg::get<bg::min_corner, 0>(b));
        const auto south = static_cast<double>(bg::get<bg::min_corner, 1>(b));
        const auto east = static_cast<double>(bg::get<bg::max_corner, 0>(b));
        const auto north = static_cast<double>(bg::get<bg::max_corner, 1>(b));
        return {polygon{.outline = {{west, south}, {east, south}, {east, north}, {west, north}}}};
    }
};

template <detail::boost_model<boost::geometry::ring_tag> Ring>
struct region_traits<Ring> {
    static std::vector<polygon> polygons(const Ring& ring) {
        return {polygon{.outline = detail::boost_ring(ring)}};
    }
};

template <detail::boost_model<boost::geometry::polygon_tag> Polygon>
struct region_traits<Polygon> {
    static std::vector<polygon> polygons(const Polygon& shape) {
        return {detail::boost_polygon(shape)};
    }
};

template <detail::boost_model<boost::geometry::multi_polygon_tag> Polygons>
struct region_traits<Polygons> {
    static std::vector<polygon> polygons(const Polygons& shapes) {
        std::vector<polygon> all;
        for (const auto& shape : boost::make_iterator_range(shapes)) {
            all.push_back(detail::boost_polygon(shape));
        }
        return all;
    }
};

}  // namespace earthwork
