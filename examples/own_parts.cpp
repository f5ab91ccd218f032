// A point type, a volume formula and a cost policy of your own, from a survey to an estimate.

#include <earthwork/site/plan_site.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include <cmath>
#include <cstdio>
#include <vector>

namespace ew = earthwork;

/// A shot as your survey software holds it.
struct shot {
    double northing;
    double easting;
    float elevation;
};

template <>
struct earthwork::point_traits<shot> {
    static double x(const shot& s) { return s.easting; }
    static double y(const shot& s) { return s.northing; }
    static double z(const shot& s) { return s.elevation; }
};

/// The contract pays each cell wholly as cut or wholly as fill, by the mean of its corners.
struct whole_cells {
    ew::volumes operator()(const ew::method::cell& cell) const {
        const double net = cell.area() * cell.mean();
        return net < 0 ? ew::volumes{.cut = -net} : ew::volumes{.fill = net};
    }
};

/// A ditch runs north at an easting of 40, and its one culvert is at the south end.
struct over_the_culvert {
    static ew::polyline way(ew::point2 from, ew::point2 to) {
        const bool crosses = (from.x < 40) != (to.x < 40);
        return crosses ? ew::polyline{from, {40, 0}, to} : ew::polyline{from, to};
    }

    double operator()(ew::point2 from, ew::point2 to) const {
        const ew::point2 turn = way(from, to)[1];
        return std::hypot(turn.x - from.x, turn.y - from.y) +
               std::hypot(to.x - turn.x, to.y - turn.y);
    }
};

int main() {
    const std::vector<shot> survey{{0, 0, 101.2F},  {0, 80, 99.1F},   {60, 0, 101.6F},
                                   {60, 80, 99.4F}, {25, 30, 100.9F}, {40, 55, 99.6F}};
    const ew::site_result site = ew::plan_site({
        .ground = ew::triangulate(survey),
        .design = ew::plane_options{.level = true},
        .strata = {.layers = {{.name = "loam", .price = 3}}},
        .prices = {.haul = {{.machine = "dumper", .price_per_distance = 0.02}}, .placing = 1.5},
        .cell = 20,
        .method = {whole_cells{}, "whole cells"},
        .haul_policy = over_the_culvert{},
    });

    std::printf("level %.3f by %s: cut %.1f, fill %.1f\n", site.plane->z0,
                site.cells.method.c_str(), site.total.cut, site.total.fill);
    std::printf("mean haul %.1f over the culvert\n", site.haul.mean_distance);
    for (const ew::estimate_item& item : site.estimate->items) {
        std::printf("%-12s %8.1f at %.2f: %8.2f\n", item.name.c_str(), item.quantity, item.price,
                    item.cost);
    }
    std::printf("total %.2f\n", site.estimate->total);
}
