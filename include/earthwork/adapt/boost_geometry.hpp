#pragma once

// Longitudes and latitudes are not lengths, so only Cartesian geometries are adapted.

#include <earthwork/adapt/detail/boost_models.hpp>
#include <earthwork/core/point.hpp>
#include <earthwork/terrain/region.hpp>

#include <vector>

namespace earthwork {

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

/// Boxes, rings, polygons and multipolygons are regions.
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
