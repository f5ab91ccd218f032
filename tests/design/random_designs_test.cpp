#include <earthwork/design/fit_grade_line.hpp>
#include <earthwork/design/fit_plane.hpp>
#include <earthwork/design/fit_terraces.hpp>

#include "support/check.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <string>
#include <vector>

// Each problem is built round a design that keeps its constraints, so it has an answer, and that
// answer can be no worse.

#ifndef EARTHWORK_DESIGN_SEEDS
#define EARTHWORK_DESIGN_SEEDS 150
#endif

namespace random_designs_test {

using support::dice;
using support::within;

constexpr std::uint64_t seeds = EARTHWORK_DESIGN_SEEDS;
constexpr double slack = 1e-9;

bool sometimes(dice& d) {
    return d.below(3) == 0;
}

/// Often none, so that the limit passes through the known design.
double margin(dice& d, double most) {
    return d.below(4) == 0 ? 0 : d.uniform(0, most);
}

double some_loosening(dice& d) {
    return std::array{1.0, 1.05, 1.2, 0.9}[d.below(4)];
}

/// A square of side 100 at height 300. One in three is largely flat, which makes kinks.
ew::grid some_ground(dice& d, std::size_t nodes, ew::point2 origin = {}) {
    const double flat = sometimes(d) ? d.uniform(0.5, 1) : 0;
    std::vector<double> heights(nodes * nodes);
    for (double& z : heights) {
        z = 300 + (d.uniform() < flat ? 0 : d.uniform(-2, 2));
    }
    const double cell = 100 / static_cast<double>(nodes - 1);
    return {heights, {.columns = nodes, .rows = nodes, .spacing = {cell, cell}, .origin = origin}};
}

template <class Options>
void make_balance(Options& options, double cut, double fill) {
    const double wanted = fill / options.loosening - cut;
    (wanted > 0 ? options.imported : options.exported) = std::abs(wanted);
}

template <class Options>
double imbalance(const Options& options, double cut, double fill) {
    return fill - options.loosening * (cut + options.imported - options.exported);
}

template <class Options>
double cost(const Options& options, double cut, double fill) {
    return options.cut_price * cut + options.fill_price * fill;
}

/// Where a rising function is zero, by secants.
double root_of(const std::function<double(double)>& rising, double a) {
    double at_a = rising(a);
    for (double b = a + 0.5; std::abs(b - a) > 1e-11;) {
        const double at_b = rising(b);
        const double next = at_b == at_a ? b : b - at_b * (b - a) / (at_b - at_a);
        a = b;
        at_a = at_b;
        b = next;
    }
    return a;
}

/// The least value on ever finer lattices round the best place so far.
double brute_force(const std::function<double(ew::point2)>& value, ew::point2 best, double reach) {
    double least = value(best);
    for (int round = 0; round < 30; ++round, reach *= 0.75) {
        const ew::point2 centre = best;
        const ew::point2 along = (reach / 3) * ew::detail::direction_of(37.0 * round);
        for (int i = -3; i <= 3; ++i) {
            for (int j = -3; j <= 3; ++j) {
                const ew::point2 place = centre + i * along + j * ew::point2{-along.y, along.x};
                if (const double here = value(place); here < least) {
                    least = here;
                    best = place;
                }
            }
        }
    }
    return least;
}

void check_against_search(double found, double searched) {
    CHECK(found <= searched * (1 + 1e-9));
    CHECK(found >= searched * (1 - 2e-3));
}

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
    for (; sometimes(d); o.at_least.push_back(point(-margin(d, 0.5)))) {
    }
    for (; sometimes(d); o.at_most.push_back(point(margin(d, 0.5)))) {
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

TEST_CASE("random planes keep every constraint and beat the plane they were built round") {
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
        CAPTURE(seed);
        dice d(seed);
        const ew::point2 origin = seed % 2 == 0 ? ew::point2{} : ew::point2{1e7, 9e6};
        const ew::grid ground = some_ground(d, 3 + d.below(6), origin);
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
        CHECK(violation(o, found.plane) < slack);
        CHECK((!o.balance ||
               imbalance(o, found.total.cut, found.total.fill) == within(0, slack * size)));
        if (o.aim == ew::plane_aim::volume && found.warnings.empty()) {
            CHECK(cost(o, found.total.cut, found.total.fill) <=
                  cost(o, total.cut, total.fill) + 1e-7 * size);
        }
    }
}

TEST_CASE("random least-volume planes agree with a brute-force search") {
    for (std::uint64_t seed = 0; seed < seeds / 15; ++seed) {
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
            ew::volumes v;
            root_of(
                [&](double z) {
                    p.z0 = z;
                    v = ew::cut_fill(ground, p, {.run = {.threads = 1}});
                    return imbalance(o, v.cut, v.fill);
                },
                300);
            return violation(o, p) > 0 ? HUGE_VAL : v.cut + v.fill;
        };
        const ew::volumes found = ew::fit_plane(ground, o).total;
        check_against_search(found.cut + found.fill,
                             brute_force(value, {known.slope_x, known.slope_y}, 0.03));
    }
}

std::vector<ew::terrace> strips(std::size_t count) {
    std::vector<ew::terrace> terraces;
    const auto edge = [&](std::size_t i) {
        return 100 * static_cast<double>(i) / static_cast<double>(count);
    };
    for (std::size_t i = 0; i < count; ++i) {
        terraces.push_back({std::to_string(i),
                            ew::box{{edge(i), 0}, {edge(i + 1), 100}},
                            {},
                            ew::point2{edge(i), 0}});
    }
    return terraces;
}

ew::volumes volumes_at(const ew::grid& ground, const std::vector<ew::terrace>& terraces,
                       const std::vector<double>& levels) {
    ew::volumes total;
    for (std::size_t i = 0; i < levels.size(); ++i) {
        const ew::plane pad{0, 0, levels[i], 0, -terraces[i].fall.slope};
        total +=
            ew::cut_fill(ground, pad, {.boundary = terraces[i].outline, .run = {.threads = 1}});
    }
    return total;
}

TEST_CASE("random terraces keep every constraint and beat the levels they were built round") {
    for (std::uint64_t seed = 0; seed < seeds / 2; ++seed) {
        CAPTURE(seed);
        dice d(seed);
        const ew::grid ground = some_ground(d, 3 + d.below(8));
        auto terraces = strips(1 + d.below(20));
        ew::terrace_options o{
            .loosening = some_loosening(d),
            .balance = !sometimes(d),
            .tolerance = sometimes(d) ? 100.0 : 0,
            .aim = sometimes(d) ? ew::terrace_aim::variable_weights : ew::terrace_aim::volume,
            .fill_price = d.uniform(0.2, 3)};
        std::vector<double> known;
        for (ew::terrace& pad : terraces) {
            known.push_back(d.uniform(299, 301));
            pad.fall.slope = sometimes(d) ? 0.01 : 0;
            pad.level = d.below(8) == 0 ? std::optional(known.back()) : std::nullopt;
            pad.level_limits.low = sometimes(d) ? known.back() - margin(d, 1) : -HUGE_VAL;
            for (std::size_t other = 0; other + 1 < known.size(); other += 1 + d.below(12)) {
                const double step = known.back() - known[other];
                o.steps.push_back(
                    {pad.name, terraces[other].name, {step - margin(d, 2), step + margin(d, 2)}});
            }
        }
        const ew::volumes total = volumes_at(ground, terraces, known);
        make_balance(o, total.cut, total.fill);
        ew::terrace_design found;
        CHECK_NOTHROW(found = ew::fit_terraces(ground, terraces, o));
        if (found.terraces.empty()) {
            continue;
        }
        const auto level = [&](const std::string& name) {
            return found.terraces[std::stoul(name)].plane.z0;
        };
        double worst = 0;
        for (const ew::terrace_step& step : o.steps) {
            const double height = level(step.upper) - level(step.lower);
            worst = std::max({worst, step.height.low - height, height - step.height.high});
        }
        for (const ew::terrace& pad : terraces) {
            worst = std::max({worst, pad.level_limits.low - level(pad.name),
                              std::abs(pad.level.value_or(level(pad.name)) - level(pad.name))});
        }
        const double size = total.cut + total.fill;
        CHECK(worst < slack);
        CHECK((!o.balance || imbalance(o, found.total.cut, found.total.fill) ==
                                 within(0, o.tolerance + slack * size)));
        if (o.aim == ew::terrace_aim::volume && found.warnings.empty()) {
            CHECK(cost(o, found.total.cut, found.total.fill) <=
                  cost(o, total.cut, total.fill) + 1e-7 * size);
        }
    }
}

TEST_CASE("random least-volume terraces agree with a brute-force search") {
    for (std::uint64_t seed = 0; seed < seeds / 40; ++seed) {
        CAPTURE(seed);
        dice d(seed);
        const ew::grid ground = some_ground(d, 3);
        const auto terraces = strips(3);
        const ew::terrace_options o{.steps = {{"0", "1", {0.1, 0.6}}, {"1", "2", {-0.3, 0.3}}},
                                    .loosening = some_loosening(d)};
        const auto value = [&](ew::point2 steps) {
            const double first = std::clamp(steps.x, 0.1, 0.6);
            const double second = std::clamp(steps.y, -0.3, 0.3);
            ew::volumes v;
            root_of(
                [&](double z) {
                    v = volumes_at(ground, terraces, {z + first, z, z - second});
                    return imbalance(o, v.cut, v.fill);
                },
                300);
            return v.cut + v.fill;
        };
        const ew::volumes found = ew::fit_terraces(ground, terraces, o).total;
        check_against_search(found.cut + found.fill, brute_force(value, {0.3, 0}, 0.5));
    }
}

ew::profile some_profile(dice& d, std::size_t count) {
    const double flat = sometimes(d) ? d.uniform(0.5, 1) : 0;
    ew::profile ground;
    for (std::size_t i = 0; i < count; ++i) {
        ground.push_back({1000 * static_cast<double>(i) / static_cast<double>(count - 1),
                          300 + (d.uniform() < flat ? 0 : d.uniform(-3, 3))});
    }
    return ground;
}

/// By chords of the line, which on curves are a little off.
ew::line_volumes volumes_of(const ew::profile& ground, const ew::grade_line& line,
                            const ew::grade_line_options& o, int chords) {
    ew::profile design;
    for (const ew::grade_vertex& v : line.vertices) {
        for (int k = 0; k <= (v.curve_length > 0 ? chords : 0); ++k) {
            const double station = v.station + v.curve_length * (1.0 * k / chords - 0.5);
            design.push_back({station, line.height(station)});
        }
    }
    return ew::template_volumes(ground, design,
                                o.road.value_or(ew::section_template{1, {HUGE_VAL, HUGE_VAL}}));
}

TEST_CASE("random grade lines keep every constraint and beat the line they were built round") {
    for (std::uint64_t seed = 0; seed < seeds / 2; ++seed) {
        CAPTURE(seed);
        dice d(seed);
        const ew::profile ground = some_profile(d, 5 + d.below(100));
        const std::size_t sections = 1 + d.below(12);
        const double length = 1000 / static_cast<double>(sections);
        ew::grade_line_options o{
            .aim = std::array{ew::grade_aim::squares, ew::grade_aim::joined_sections,
                              ew::grade_aim::volume, ew::grade_aim::volume}[d.below(4)],
            .cut_price = d.uniform(0.2, 3),
            .balance = sometimes(d) ? ew::line_balance::none : ew::line_balance::whole_line,
            .loosening = some_loosening(d),
            .tie_start = sometimes(d),
            .tie_end = sometimes(d)};
        o.curve_lengths = {sometimes(d) ? length / 2 : 0};
        if (sometimes(d)) {
            o.road = {d.uniform(4, 20), {1, 0.5}};
        }
        ew::grade_line known{{{0, ground.front().height}}};
        for (std::size_t v = 1; v < sections; ++v) {
            o.breaks.push_back(length * (static_cast<double>(v) + d.uniform(-0.2, 0.2)));
            known.vertices.push_back({o.breaks.back(), d.uniform(299, 301), o.curve_lengths[0]});
        }
        known.vertices.push_back({1000, ground.back().height});
        const auto extremes = [&](const ew::grade_line& line) {
            std::array<double, 2> most{};
            for (std::size_t j = 0; j < sections; ++j) {
                most[0] = std::max(most[0], std::abs(line.grade(j)));
                most[1] =
                    std::max(most[1], j > 0 ? std::abs(line.grade(j) - line.grade(j - 1)) : 0);
            }
            return most;
        };
        o.max_grade = extremes(known)[0] + margin(d, 0.005);
        o.max_grade_change = extremes(known)[1] + margin(d, 0.005);
        for (const auto& [points, sign] :
             {std::pair{&o.through, 0}, {&o.at_least, -1}, {&o.at_most, 1}}) {
            while (sometimes(d)) {
                const double station = d.uniform(0, 1000);
                points->push_back({station, known.height(station) + sign * margin(d, 0.5)});
            }
        }
        // Chords would leave the known line a little out of balance.
        const ew::detail::line_ground line(ground);
        std::vector<double> heights;
        for (const ew::grade_vertex& v : known.vertices) {
            heights.push_back(v.height);
        }
        ew::volumes total;
        for (const auto& part :
             ew::detail::line_search(line, ew::detail::vertex_stations(line, o.breaks), o)
                 .measure(heights)) {
            total += {part.cut.value, part.fill.value};
        }
        const double size = total.cut + total.fill + 1;
        make_balance(o, total.cut, total.fill);
        ew::grade_line_design found;
        CHECK_NOTHROW(found = ew::fit_grade_line(ground, o));
        if (found.design.empty()) {
            continue;
        }
        double worst = std::max(extremes(found.line)[0] - *o.max_grade,
                                extremes(found.line)[1] - *o.max_grade_change);
        for (const auto& [points, sign] :
             {std::pair{&o.through, 0}, {&o.at_least, -1}, {&o.at_most, 1}}) {
            for (const auto& [station, height] : *points) {
                const double above = found.line.height(station) - height;
                worst = std::max(worst, sign == 0 ? std::abs(above) : sign * above);
            }
        }
        CHECK(worst < slack);
        CHECK((!o.tie_start || found.working_heights.front().height == within(0, slack)));
        CHECK((!o.tie_end || found.working_heights.back().height == within(0, slack)));
        CHECK(volumes_of(ground, found.line, o, 300).cut == within(found.cut, 1e-4 * size));
        CHECK((o.balance == ew::line_balance::none ||
               imbalance(o, found.cut, found.fill) == within(0, slack * size)));
        if (o.aim == ew::grade_aim::volume && found.warnings.empty()) {
            CHECK(cost(o, found.cut, found.fill) <= cost(o, total.cut, total.fill) + 1e-7 * size);
        }
    }
}

TEST_CASE("random grade lines balance in each section") {
    for (std::uint64_t seed = 0; seed < seeds / 5; ++seed) {
        CAPTURE(seed);
        dice d(seed);
        const ew::profile ground = some_profile(d, 20 + d.below(100));
        ew::grade_line_options o{.aim = static_cast<ew::grade_aim>(d.below(3)),
                                 .balance = ew::line_balance::each_section,
                                 .loosening = some_loosening(d)};
        for (double station = d.uniform(80, 400); station < 920; station += d.uniform(80, 400)) {
            o.breaks.push_back(station);
        }
        if (sometimes(d)) {
            o.road = {d.uniform(4, 20), {1, 0.5}};
        }
        ew::grade_line_design found;
        CHECK_NOTHROW(found = ew::fit_grade_line(ground, o));
        for (std::size_t v = 1; v < found.line.vertices.size(); ++v) {
            const auto own =
                volumes_of(ground, {{found.line.vertices[v - 1], found.line.vertices[v]}}, o, 1);
            CHECK(own.fill == within(o.loosening * own.cut, slack * (found.cut + 1)));
        }
    }
}

TEST_CASE("random least-volume grade lines agree with a brute-force search") {
    for (std::uint64_t seed = 0; seed < seeds / 25; ++seed) {
        CAPTURE(seed);
        dice d(seed);
        const ew::profile ground = some_profile(d, 10);
        ew::grade_line_options o{.breaks = {d.uniform(300, 700)},
                                 .grades = {0.0005, 0.004},
                                 .loosening = some_loosening(d)};
        if (seed % 2 == 0) {
            o.road = {7, {1, 0.5}};
        }
        const auto value = [&](ew::point2 grades) {
            const double back = std::clamp(grades.x, 0.0005, 0.004) * o.breaks[0];
            const double on = std::clamp(grades.y, 0.0005, 0.004) * (1000 - o.breaks[0]);
            ew::line_volumes v;
            root_of(
                [&](double z) {
                    v = volumes_of(ground, {{{0, z - back}, {o.breaks[0], z}, {1000, z + on}}}, o,
                                   1);
                    return imbalance(o, v.cut, v.fill);
                },
                300);
            return v.cut + v.fill;
        };
        const auto found = ew::fit_grade_line(ground, o);
        check_against_search(found.cut + found.fill, brute_force(value, {0.002, 0.002}, 0.003));
    }
}

}  // namespace random_designs_test
