#include <earthwork/terrain/make_tin.hpp>
#include <earthwork/terrain/triangulate.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include "support/check.hpp"
#include "support/mulin.hpp"

#include <functional>

namespace cut_fill_test {

using support::mentions;
using support::message_of;
using support::relative;
using support::within;
using points = std::vector<ew::point3>;

/// Places are multiples of 2^-20, so that moving them by 1e7 is exact.
points scatter(std::uint64_t seed, std::size_t count, double low = 0, double high = 100) {
    support::dice dice(seed);
    const auto place = [&] {
        return std::ldexp(std::round(dice.uniform(low, high) * 0x1p20), -20);
    };
    points all(count);
    for (ew::point3& p : all) {
        p = {place(), place(), dice.uniform(-2, 2)};
    }
    return all;
}

ew::grid rough_grid(std::uint64_t seed, const ew::grid_layout& layout) {
    support::dice dice(seed);
    std::vector<double> heights(layout.columns * layout.rows);
    for (double& z : heights) {
        z = dice.below(40) == 0 ? std::nan("") : dice.uniform(-2, 2);
    }
    return {heights, layout};
}

std::vector<points> triangles_of(const ew::surface& shape) {
    std::vector<points> all;
    if (const ew::tin* mesh = shape.as_tin()) {
        for (const ew::face& f : mesh->faces()) {
            all.push_back({mesh->vertices()[f[0]], mesh->vertices()[f[1]], mesh->vertices()[f[2]]});
        }
        return all;
    }
    const ew::grid_view& nodes = *shape.as_grid();
    const auto node = [&](std::size_t c, std::size_t r) {
        return ew::point3{nodes.layout().node(c, r).x, nodes.layout().node(c, r).y,
                          nodes.height(c, r)};
    };
    for (std::size_t r = 0; r + 1 < nodes.layout().rows; ++r) {
        for (std::size_t c = 0; c + 1 < nodes.layout().columns; ++c) {
            const points q{node(c, r), node(c + 1, r), node(c + 1, r + 1), node(c, r + 1)};
            const std::size_t k = std::abs(q[1].z - q[3].z) < std::abs(q[0].z - q[2].z) ? 1 : 0;
            if (!std::isnan(q[0].z + q[1].z + q[2].z + q[3].z)) {
                all.push_back({q[k], q[k + 1], q[k + 2]});
                all.push_back({q[k + 2], q[(k + 3) % 4], q[k]});
            }
        }
    }
    return all;
}

double turn(const ew::point3& a, const ew::point3& b, const ew::point3& c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

points keep(const points& ring, const std::function<double(const ew::point3&)>& value) {
    points kept;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const ew::point3& p = ring[i];
        const ew::point3& q = ring[(i + 1) % ring.size()];
        if (value(p) >= 0) {
            kept.push_back(p);
        }
        if (value(p) * value(q) < 0) {
            const double t = value(p) / (value(p) - value(q));
            kept.push_back({p.x + t * (q.x - p.x), p.y + t * (q.y - p.y), p.z + t * (q.z - p.z)});
        }
    }
    return kept;
}

/// The plan area of a ring, and the volume under it.
std::pair<double, double> prism(const points& ring) {
    std::pair<double, double> sum;
    for (std::size_t i = 2; i < ring.size(); ++i) {
        const double area = turn(ring[0], ring[i - 1], ring[i]) / 2;
        sum.first += area;
        sum.second += area * (ring[0].z + ring[i - 1].z + ring[i].z) / 3;
    }
    return sum;
}

/// Every triangle against every triangle, with none of the library's geometry.
ew::volumes brute_force(const ew::surface& ground, const ew::surface& design) {
    ew::volumes total;
    const std::vector<points> tops = triangles_of(design);
    for (const points& below : triangles_of(ground)) {
        for (const points& t : tops) {
            points ring = below;
            for (std::size_t i = 0; i < 3 && !ring.empty(); ++i) {
                ring =
                    keep(ring, [&](const ew::point3& p) { return turn(t[i], t[(i + 1) % 3], p); });
            }
            for (ew::point3& p : ring) {
                const double weighed = turn(p, t[1], t[2]) * t[0].z + turn(t[0], p, t[2]) * t[1].z +
                                       turn(t[0], t[1], p) * t[2].z;
                p.z = weighed / turn(t[0], t[1], t[2]) - p.z;
            }
            total.area += prism(ring).first;
            total.fill += prism(keep(ring, [](const ew::point3& p) { return p.z; })).second;
            total.cut -= prism(keep(ring, [](const ew::point3& p) { return -p.z; })).second;
        }
    }
    return total;
}

void check_same(const ew::volumes& actual, const ew::volumes& expected, double share) {
    CHECK(actual.cut == relative(expected.cut, share));
    CHECK(actual.fill == relative(expected.fill, share));
    CHECK(actual.area == relative(expected.area, share));
}

TEST_CASE("Mulin's site has his volumes, with each rule for the diagonals") {
    const ew::region all(ew::box{{0, 0}, {500, 600}});
    const auto check = [&](ew::diagonal rule, double cut, double fill) {
        for (const auto& boundary : {std::optional<ew::region>(), std::optional(all)}) {
            const auto total =
                ew::cut_fill(support::mulin_site(rule), ew::level{0}, {.boundary = boundary});
            check_same(total, {cut, fill, 300000}, 1e-9);
            CHECK(total.missing_area == 0);
        }
    };
    check(ew::diagonal::along_contours, 151211.0043, 159377.6709);
    check(ew::diagonal::rising, 151720.4848, 161303.8181);
    check(ew::diagonal::falling, 146128.1106, 159294.7773);
}

TEST_CASE("the overlay of any two TINs or grids equals brute force") {
    for (std::uint64_t seed = 1; seed <= 2; ++seed) {
        CAPTURE(seed);
        const std::vector<ew::surface> shapes{
            ew::triangulate(scatter(seed, 70)),
            ew::triangulate(scatter(seed + 10, 40, 20, 130)),
            ew::triangulate(scatter(seed + 20, 5, -50, 200)),
            rough_grid(seed, {.columns = 7, .rows = 6, .spacing = {15, 18}, .origin = {3, 4}}),
            rough_grid(seed + 1, {.columns = 6,
                                  .rows = 6,
                                  .spacing = {21, 17},
                                  .origin = {40, -20},
                                  .rotation = 33}),
            rough_grid(seed + 2, {.columns = 4,
                                  .rows = 3,
                                  .column_offsets = {10, 18, 70, 95},
                                  .row_offsets = {0, 60, 90}}),
        };
        for (std::size_t a = 0; a < shapes.size(); ++a) {
            for (std::size_t b = 0; b < a; ++b) {
                CAPTURE(a);
                CAPTURE(b);
                const ew::volumes expected = brute_force(shapes[a], shapes[b]);
                check_same(ew::cut_fill(shapes[a], shapes[b]), expected, 1e-11);
                check_same(ew::cut_fill(shapes[b], shapes[a]),
                           {expected.fill, expected.cut, expected.area}, 1e-11);
            }
        }
    }
}

TEST_CASE("slivers, faces in no order and one face over a hundred overlay as brute force does") {
    points lines = scatter(12, 60);
    for (std::size_t i = 0; i < lines.size(); ++i) {
        lines[i].y = 0.25 * lines[i].x + 35 * static_cast<double>(i % 3);
    }
    const ew::tin fine = ew::triangulate(scatter(13, 100, 40, 45));
    std::vector<ew::face> faces(fine.faces().begin(), fine.faces().end());
    support::dice dice(14);
    for (ew::face& f : faces) {
        std::swap(f, faces[dice.below(faces.size())]);
    }
    const std::vector<ew::tin> meshes{ew::triangulate(lines), ew::make_tin(fine.vertices(), faces),
                                      ew::triangulate(scatter(15, 110))};
    for (std::size_t a = 0; a < meshes.size(); ++a) {
        CAPTURE(a);
        const ew::tin& next = meshes[(a + 1) % meshes.size()];
        check_same(ew::cut_fill(meshes[a], next), brute_force(meshes[a], next), 1e-11);
    }
}

TEST_CASE("moving the site by 1e7, or turning it, changes no volume") {
    const points outline{{5, 5}, {95, 10}, {50, 50}, {90, 90}, {10, 95}};
    const auto volumes = [&](double degrees, double shift) {
        const ew::point2 east = ew::detail::turned_from_east(degrees);
        const auto moved = [&](points all) {
            for (ew::point3& p : all) {
                p = {shift + (east.x * p.x - east.y * p.y), shift + (east.y * p.x + east.x * p.y),
                     p.z};
            }
            return all;
        };
        return ew::cut_fill(ew::triangulate(moved(scatter(3, 600))),
                            ew::triangulate(moved(scatter(4, 500))), {.boundary = moved(outline)});
    };
    check_same(volumes(0, 1e7), volumes(0, 0), 1e-12);
    check_same(volumes(37, 0), volumes(0, 0), 1e-12);
    check_same(volumes(37, 1e7), volumes(0, 0), 1e-9);
}

TEST_CASE("the parts of a split region add up to the whole") {
    const ew::tin ground = ew::triangulate(scatter(5, 900, -10, 110));
    const ew::grid design = rough_grid(6, {.columns = 30, .rows = 30, .spacing = {3, 3}});
    const ew::polyline square{{0, 0}, {100, 0}, {100, 100}, {0, 100}};
    support::dice dice(7);
    ew::polyline star;
    for (int degrees = 0; degrees < 360; degrees += 5) {
        star.push_back(ew::point2{50, 50} +
                       dice.uniform(10, 45) * ew::detail::turned_from_east(degrees));
    }
    const ew::polygon frame{square, {star}};
    const auto inside = [&](const ew::region& boundary) {
        return ew::cut_fill(ground, design, {.boundary = boundary});
    };
    const ew::volumes whole = inside(square);
    ew::volumes parts = inside(frame);
    parts += inside(star);
    check_same(parts, whole, 1e-12);
    check_same(inside(std::vector<ew::polygon>{frame, {star}}), whole, 1e-12);
    CHECK(parts.missing_area == relative(whole.missing_area));
    CHECK(whole.area + whole.missing_area == relative(1e4, 1e-12));
    CHECK(whole.missing_area > 1e4 - 87 * 87);
}

TEST_CASE("shared and nearly shared vertices and edges lose nothing") {
    points lattice;
    for (int row = 0; row < 12; ++row) {
        for (int column = 0; column < 12; ++column) {
            lattice.push_back({8.0 * column, 8.0 * row, std::sin(row * column)});
        }
    }
    for (points sites : {lattice, scatter(8, 150, 1, 87)}) {
        sites.insert(sites.end(), {{-8, -8}, {96, -8}, {96, 96}, {-8, 96}});
        const ew::tin ground = ew::triangulate(sites);
        const double under_ground = ew::cut_fill(ground, ew::level{-9}).cut;
        for (const double jitter : {0.0, 1e-14, 1e-12, 1e-9, 1e-5}) {
            CAPTURE(jitter);
            support::dice dice(9);
            points others = sites;
            for (std::size_t i = 0; i + 4 < others.size(); ++i) {
                others[i] = {others[i].x + jitter * dice.uniform(-1, 1),
                             others[i].y + jitter * dice.uniform(-1, 1), dice.uniform(-2, 2)};
            }
            const ew::tin design = ew::triangulate(others);
            const ew::volumes total = ew::cut_fill(ground, design);
            CHECK(total.area == relative(104 * 104, 1e-13));
            CHECK(total.net() ==
                  within(ew::cut_fill(design, ew::level{-9}).cut - under_ground, 1e-8));
        }
    }
}

TEST_CASE("walls between points a rounding apart lose no area and count none twice") {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
        CAPTURE(seed);
        support::dice dice(seed);
        const auto walled = [&] {
            points all{{-5, -5}, {45, -5}, {45, 45}, {-5, 45}};
            const auto place = [&] {
                return 10 * static_cast<double>(dice.below(5)) + dice.uniform(0, 3e-14);
            };
            while (all.size() < 60) {
                all.push_back({place(), place(), dice.uniform(-2, 2)});
            }
            return ew::triangulate(all);
        };
        const std::array both{walled(), walled()};
        const ew::volumes total = ew::cut_fill(both[0], both[1]);
        CHECK(total.area == relative(2500, 1e-13));
        CHECK(total.net() == within(ew::cut_fill(both[1], ew::level{-9}).cut -
                                        ew::cut_fill(both[0], ew::level{-9}).cut,
                                    1e-9));
    }
}

TEST_CASE("a void in a TIN is missing area, and the faces beyond it count") {
    const points corners{{0, 0, 1}, {1, 0, 1}, {0, 1, 1}, {3, 0, 1}, {4, 0, 1}, {3, 1, 1}};
    const ew::tin islands = ew::make_tin(corners, std::vector<ew::face>{{0, 1, 2}, {3, 4, 5}});
    const ew::tin design = ew::triangulate(points{{-1, -1}, {9, -1}, {-1, 9}, {-1, 4}, {-1, 2}});
    const ew::volumes total = ew::cut_fill(islands, design);
    CHECK(total.cut == relative(1));
    CHECK(total.missing_area == relative(49));
}

TEST_CASE("the number of threads changes no bit, and the caller can cancel") {
    const ew::tin ground = ew::triangulate(scatter(10, 10000));
    const ew::tin design = ew::triangulate(scatter(11, 300));
    CHECK(ew::cut_fill(ground, design, {.run = {.threads = 1}}) ==
          ew::cut_fill(ground, design, {.run = {.threads = 3}}));
    const ew::execution stop{.on_progress = [](const ew::progress&) { return false; }};
    CHECK_THROWS_AS(static_cast<void>(ew::cut_fill(ground, design, {.run = stop})), ew::cancelled);
}

TEST_CASE("two planes need a boundary") {
    const ew::plane ramp{.slope_x = 0.1};
    CHECK(message_of([&] { return ew::cut_fill(ew::level{0}, ramp); }) == mentions{"boundary"});
    check_same(ew::cut_fill(ew::level{0}, ramp, {.boundary = ew::box{{-10, 0}, {20, 5}}}),
               {25, 100, 150}, 1e-14);
}

}  // namespace cut_fill_test
