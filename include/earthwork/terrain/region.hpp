#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/core/detail/index/box_tree.hpp>
#include <earthwork/terrain/detail/polygon/rings.hpp>
#include <earthwork/terrain/detail/polygon/trapezoids.hpp>
#include <earthwork/terrain/polygon.hpp>

#include <concepts>
#include <initializer_list>
#include <memory>
#include <utility>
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

namespace detail {

/// A region as it is prepared for clipping.
struct region_shape {
    std::vector<polygon> polygons;
    box bounds;
    double area = 0;
    std::vector<ring_edge> edges;
    box_tree edge_index;
    std::vector<trapezoid> parts;  ///< In coordinates from `bounds.low`.
    box_tree part_index;

    explicit region_shape(std::vector<polygon> given) : polygons(std::move(given)) {
        if (polygons.empty()) {
            throw invalid_input("a region needs at least one polygon");
        }
        edges = tidy_edges(polygons);
        edge_index = box_tree(edges.size(), [&](std::size_t i) { return edges[i].bounds(); });
        refuse_crossings(edges, edge_index);
        for (const ring_edge& edge : edges) {
            bounds.extend(edge.from);
        }
        for (std::size_t part = 0; part < polygons.size(); ++part) {
            area += signed_area(polygons[part].outline);
            for (const polyline& hole : polygons[part].holes) {
                area += signed_area(hole);
            }
            if (polygons.size() > 1 && !polygons[part].holes.empty()) {
                // Swept together, a stray hole could hide inside another polygon.
                const auto own = std::ranges::equal_range(edges, part, {}, &ring_edge::part);
                static_cast<void>(trapezoids_of({own.begin(), own.end()}, bounds.low));
            }
        }
        parts = trapezoids_of(edges, bounds.low);
        if (parts.empty() || !(area > 0)) {
            throw invalid_input(text("the region at ", bounds.centre(), " is all holes"),
                                {.place = bounds.centre()});
        }
        part_index = box_tree(parts.size(), [&](std::size_t i) { return part_bounds(i); });
    }

    [[nodiscard]] box part_bounds(std::size_t i) const {
        box all;
        for (const point2 corner : parts[i]) {
            all.extend(corner);
        }
        return all;
    }
};

struct region_access;

}  // namespace detail

/// A part of the plan: polygons with holes, which may touch but not overlap. It never changes, so
/// copies share their memory. Every constructor throws `invalid_input`, with the place of the
/// fault, for rings that cross, overlap or enclose nothing.
class region {
public:
    region(std::vector<polygon> polygons)
        : shape_(std::make_shared<const detail::region_shape>(std::move(polygons))) {}

    region(polygon one) : region(std::vector<polygon>{std::move(one)}) {}

    region(std::initializer_list<point2> outline) : region(polygon{.outline = outline}) {}

    region(const box& b)
        : region({b.low, point2{b.high.x, b.low.y}, b.high, point2{b.low.x, b.high.y}}) {}

    template <range_of_points_2d Outline>
        requires(!adapted_region<Outline>)
    region(const Outline& outline)
        : region(polygon{.outline = detail::copy_points<point2>(outline)}) {}

    template <adapted_region Geometry>
    region(const Geometry& adapted) : region(region_traits<Geometry>::polygons(adapted)) {}

    /// Outlines anticlockwise and holes clockwise, with no point repeated.
    [[nodiscard]] const std::vector<polygon>& polygons() const { return shape_->polygons; }

    [[nodiscard]] box bounds() const { return shape_->bounds; }

    /// In plan, less the holes.
    [[nodiscard]] double area() const { return shape_->area; }

    /// Exact. A place on an edge is inside.
    [[nodiscard]] bool contains(point2 place) const {
        int winding = 0;
        bool on_edge = false;
        const box ray{place, {shape_->bounds.high.x, place.y}};
        shape_->edge_index.search_in(ray, [&](std::size_t i) {
            const detail::ring_edge& edge = shape_->edges[i];
            if (!edge.bounds().meets(ray)) {
                return;
            }
            const int side = detail::orientation(edge.from, edge.to, place);
            on_edge = on_edge || (side == 0 && edge.bounds().contains(place));
            if (edge.from.y <= place.y && place.y < edge.to.y && side > 0) {
                ++winding;
            } else if (edge.to.y <= place.y && place.y < edge.from.y && side < 0) {
                --winding;
            }
        });
        return on_edge || winding != 0;
    }

private:
    friend detail::region_access;

    std::shared_ptr<const detail::region_shape> shape_;
};

namespace detail {

struct region_access {
    [[nodiscard]] static const region_shape& shape(const region& area) { return *area.shape_; }
};

}  // namespace detail
}  // namespace earthwork
