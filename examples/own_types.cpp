// Your own point, raster and polygon types, and a rule of your own for heights.

#include <earthwork/terrain/interpolator.hpp>
#include <earthwork/terrain/triangulate.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include <cmath>
#include <cstdio>
#include <vector>

namespace ew = earthwork;

struct shot {
    double northing, easting, elevation;
};

struct image {
    std::size_t width, height;
    std::vector<float> pixels;  // From the top left, 10 apart.
};

struct lot {
    std::vector<shot> pegs;
};

template <>
struct earthwork::point_traits<shot> {
    static double x(const shot& s) { return s.easting; }
    static double y(const shot& s) { return s.northing; }
    static double z(const shot& s) { return s.elevation; }
};

template <>
struct earthwork::grid_traits<image> {
    static grid_view view(const image& i) {
        return {i.pixels,
                {.columns = i.width, .rows = i.height, .spacing = {10, 10}},
                {.order = row_order::north_first, .no_data = -9999}};
    }
};

template <>
struct earthwork::region_traits<lot> {
    static std::vector<polygon> polygons(const lot& l) {
        polygon shape;
        for (const shot& peg : l.pegs) {
            shape.outline.push_back(to_point2(peg));
        }
        return {shape};
    }
};

/// An interpolation policy: linear heights, brought down to the benches of a quarry.
struct benched {
    double step = 1;

    [[nodiscard]] auto prepare(const ew::surface& data) const {
        return [*this, read = ew::interpolation::linear::prepare(data)](ew::point2 place) mutable {
            return step * std::floor(read(place) / step);
        };
    }
};

static_assert(ew::point_3d<shot> && ew::adapted_grid<image> && ew::adapted_region<lot>);
static_assert(ew::interpolation_policy<benched>);

int main() {
    const std::vector<shot> survey{{0, 0, 5}, {0, 10, 5}, {10, 0, 5}, {10, 10, 5}};
    const image flight{2, 2, {7, 8, 5, 6}};
    const lot west{{{0, 0, 0}, {0, 5, 0}, {10, 5, 0}, {10, 0, 0}}};

    const ew::volumes gain = ew::cut_fill(ew::triangulate(survey), flight, {.boundary = west});
    std::printf("fill %.1f m3 over %.0f m2\n", gain.fill, gain.area);
    std::printf("bench at %.0f m\n", *ew::interpolator(flight, benched{2}).height_at({5, 5}));
}
