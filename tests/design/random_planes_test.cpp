#include <earthwork/design/fit_plane.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include "support/random_designs.hpp"

#include <algorithm>
#include <numbers>

namespace random_planes_test {

using namespace support::random_designs;
using support::dice;
using support::within;

double fall_of(const ew::plane& p, double azimuth) {
    const double radians = azimuth * std::numbers::pi / 180;
    return -p.slope_x * std::sin(radians) - p.slope_y * std::cos(radians);
}

ew::plane_options limits_round(dice& d, const ew::plane& known) {
    ew::plane_options o{.loosening = some_loosening(d), .cut_price = d.uniform(0.2, 3)};
    const auto point = [&](double above) {
        const ew::point2 p{known.x0 + d.uniform(-50, 50), known.y0 + d.uniform(-50, 50)};
        return ew::point3{p.x, p.y, known.height(p) + above};
    };
    if (sometimes(d)) {
        o.max_slope = known.slope() + margin(d, 0.005);
    }
    while (sometimes(d)) {
        o.at_least.push_back(point(-margin(d, 0.5)));
    }
    while (sometimes(d)) {
        o.at_most.push_back(point(margin(d, 0.5)));
    }
    while (sometimes(d)) {
        const double azimuth = d.uniform(0, 360);
        o.min_fall.push_back({fall_of(known, azimuth) - margin(d, 0.005), azimuth});
    }
    if (sometimes(d)) {
        o.slope_x = {known.slope_x - margin(d, 0.01), known.slope_x + margin(d, 0.01)};
    }
    if (sometimes(d)) {
        o.slope_y.high = known.slope_y + margin(d, 0.01);
    }
    if (sometimes(d)) {
        o.fall_to = {known.fall_azimuth() - d.uniform(0, 150),
                     known.fall_azimuth() + d.uniform(0, 150)};
    }
    return o;
}

/// How far the plane is outside its constraints, apart from the balance.
double violation(const ew::plane_options& o, const ew::plane& p) {
    double worst = std::max({p.slope() - o.max_slope.value_or(1), o.slope_x.low - p.slope_x,
                             p.slope_x - o.slope_x.high, p.slope_y - o.slope_y.high});
    for (const ew::point3& q : o.through) {
        worst = std::max(worst, std::abs(q.z - p.height({q.x, q.y})));
    }
    for (const ew::point3& q : o.at_least) {
        worst = std::max(worst, q.z - p.height({q.x, q.y}));
    }
    for (const ew::point3& q : o.at_most) {
        worst = std::max(worst, p.height({q.x, q.y}) - q.z);
    }
    for (const ew::gradient& least : o.min_fall) {
        worst = std::max(worst, least.slope - fall_of(p, least.azimuth));
    }
    if (o.fall_along) {
        worst = std::max(worst, std::abs(fall_of(p, o.fall_along->azimuth) - o.fall_along->slope));
    }
    if (o.fall_to) {
        const double off =
            std::remainder(p.fall_azimuth() - (o.fall_to->from + o.fall_to->to) / 2, 360);
        worst = std::max(worst,
                         p.slope() * (std::abs(off) - (o.fall_to->to - o.fall_to->from) / 2) / 57);
    }
    return worst;
}

ew::plane some_plane(dice& d, ew::point2 origin = {}) {
    return {origin.x + 50, origin.y + 50, 300 + d.uniform(-0.4, 0.4), d.uniform(-0.02, 0.02),
            d.uniform(-0.02, 0.02)};
}

/// Two heights on a line of steepest fall, or that fall itself, that use up all of `max_slope`.
void use_up_slope(ew::plane_options& o, dice& d, const ew::plane& known) {
    const ew::point2 middle{known.x0, known.y0};
    const ew::point2 up =
        (d.uniform(5, 50) / known.slope()) * ew::point2{known.slope_x, known.slope_y};
    const auto on_plane = [&](ew::point2 p) { return ew::point3{p.x, p.y, known.height(p)}; };
    o.max_slope = known.slope() * (1 + one_of(d, {0, 0, 1e-12, 1e-8, 1e-6, 1e-4}));
    if (d.below(2) == 0) {
        o.at_least.push_back(on_plane(middle + up));
        o.at_most.push_back(on_plane(middle - up));
    } else {
        o.min_fall.push_back({known.slope(), known.fall_azimuth()});
    }
}

/// No plane that is tilted a little, and keeps the constraints, costs less.
void check_small_moves(const ew::grid& ground, const ew::plane_options& o,
                       const ew::plane_design& found, dice& d) {
    for (int move = 0; move < 4; ++move) {
        ew::plane moved = found.plane;
        moved.slope_x += d.uniform(-1e-4, 1e-4);
        moved.slope_y += d.uniform(-1e-4, 1e-4);
        ew::volumes total;
        const auto out_by = [&](double z) {
            moved.z0 = z;
            total = ew::cut_fill(ground, moved, {.run = {.threads = 1}});
            return imbalance(o, total.cut, total.fill);
        };
        const double z = found.plane.z0 + d.uniform(-0.005, 0.005);
        out_by(o.balance ? secant_root(z, z + 0.01, out_by) : z);
        const double least = cost(o, found.total.cut, found.total.fill);
        CHECK((violation(o, moved) > 0 || cost(o, total.cut, total.fill) >= least * (1 - 1e-7)));
    }
}

TEST_CASE("random planes keep every constraint and beat the plane they were built round") {
    for (const std::uint64_t seed : seeds()) {
        CAPTURE(seed);
        dice d(seed);
        const ew::point2 origin = seed % 2 == 0 ? ew::point2{} : ew::point2{1e7, 9e6};
        const ew::grid ground = some_ground(d, 3 + d.below(d.below(8) == 0 ? 100 : 6), origin);
        const ew::plane known = some_plane(d, origin);
        ew::plane_options o = limits_round(d, known);
        o.aim = std::array{ew::plane_aim::squares, ew::plane_aim::node_squares,
                           ew::plane_aim::volume, ew::plane_aim::volume}[d.below(4)];
        o.balance = !sometimes(d);
        while (sometimes(d)) {
            const ew::point2 p = origin + ew::point2{d.uniform(0, 100), d.uniform(0, 100)};
            o.through.push_back({p.x, p.y, known.height(p)});
        }
        if (d.below(6) == 0) {
            o.fall_along = {fall_of(known, 70), 70};
        }
        const bool sliver = d.below(6) == 0;
        if (sliver) {
            use_up_slope(o, d, known);
        }
        // One in four is on weighted points, whose volume is all kinks.
        std::vector<ew::point3> points(seed % 4 == 3 ? 5 + d.below(40) : 0);
        std::vector<double> weights;
        ew::volumes total = points.empty() ? ew::cut_fill(ground, known) : ew::volumes{};
        for (ew::point3& p : points) {
            p = {origin.x + d.uniform(0, 100), origin.y + d.uniform(0, 100), d.uniform(298, 302)};
            weights.push_back(d.uniform(10, 500));
            const double volume = weights.back() * (known.height({p.x, p.y}) - p.z);
            (volume > 0 ? total.fill : total.cut) += std::abs(volume);
        }
        make_balance(o, total.cut, total.fill);
        ew::plane_design found;
        CHECK_NOTHROW(found = points.empty() ? ew::fit_plane(ground, o)
                                             : ew::fit_plane(points, weights, o));
        if (found.total.area == 0) {
            continue;
        }
        const double size = total.cut + total.fill;
        // A balance that runs along a sliver has no multiplier, and may leave a plane unproven.
        CHECK((found.residual < 1e-6 || (sliver && !found.proven)));
        CHECK(violation(o, found.plane) < slack);
        CHECK((!o.balance ||
               imbalance(o, found.total.cut, found.total.fill) == within(0, slack * size)));
        if (o.aim == ew::plane_aim::volume && found.proven) {
            CHECK(cost(o, found.total.cut, found.total.fill) <=
                  cost(o, total.cut, total.fill) + 1e-7 * size);
            if (points.empty()) {
                check_small_moves(ground, o, found, d);
            }
        }
    }
}

TEST_CASE("random least-volume planes agree with a brute-force search") {
    for (const std::uint64_t seed : seeds(50)) {
        CAPTURE(seed);
        dice d(seed);
        const ew::grid ground = some_ground(d, 4);
        const ew::plane known = some_plane(d);
        ew::plane_options o{.max_slope = known.slope() + 0.003,
                            .loosening = some_loosening(d),
                            .aim = ew::plane_aim::volume,
                            .at_least = {{10, 20, known.height({10, 20}) - 0.2}},
                            .min_fall = {{fall_of(known, 30) - 0.005, 30}}};
        const ew::volumes total = ew::cut_fill(ground, known);
        make_balance(o, total.cut, total.fill);
        const auto value = [&](ew::point2 slope) {
            ew::plane p{50, 50, 0, slope.x, slope.y};
            const double moved = moved_in_balance(o, [&](double z) {
                p.z0 = z;
                return ew::cut_fill(ground, p, {.run = {.threads = 1}});
            });
            return violation(o, p) > 0 ? HUGE_VAL : moved;
        };
        const ew::volumes found = ew::fit_plane(ground, o).total;
        check_against_search(found.cut + found.fill,
                             brute_force(value, {known.slope_x, known.slope_y}, 0.03));
    }
}

}  // namespace random_planes_test
