#include <earthwork/design/detail/grade_line/grade_line_solver.hpp>
#include <earthwork/design/fit_grade_line.hpp>
#include <earthwork/volume/volumes.hpp>

#include "support/random_designs.hpp"

#include <algorithm>

namespace random_grade_lines_test {

using namespace support::random_designs;
using support::dice;
using support::within;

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

/// By the library's own sums, since chords would leave the known line a little out of balance.
ew::volumes exact_volumes(const ew::profile& ground, const ew::grade_line& known,
                          const ew::grade_line_options& o) {
    const ew::detail::line_ground line(ground);
    std::vector<double> heights(known.vertices.size());
    std::ranges::transform(known.vertices, heights.begin(), &ew::grade_vertex::height);
    const ew::detail::grade_line_solver solver(line, ew::detail::vertex_stations(line, o.breaks),
                                               o);
    ew::volumes total;
    for (const auto& part : solver.measure(heights)) {
        total += {part.cut.value, part.fill.value};
    }
    return total;
}

/// The steepest grade, and the sharpest change of grade.
std::array<double, 2> extremes(const ew::grade_line& line) {
    std::array<double, 2> most{};
    for (std::size_t j = 0; j + 1 < line.vertices.size(); ++j) {
        most[0] = std::max(most[0], std::abs(line.grade(j)));
        most[1] = std::max(most[1], j > 0 ? std::abs(line.grade(j) - line.grade(j - 1)) : 0);
    }
    return most;
}

void limit_round(ew::grade_line_options& o, dice& d, const ew::grade_line& known) {
    o.max_grade = extremes(known)[0] + margin(d, 0.005);
    o.max_grade_change = extremes(known)[1] + margin(d, 0.005);
    for (const auto& [points, sign] :
         {std::pair{&o.through, 0}, {&o.at_least, -1}, {&o.at_most, 1}}) {
        while (sometimes(d)) {
            const double station = d.uniform(0, 1000);
            points->push_back({station, known.height(station) + sign * margin(d, 0.5)});
        }
    }
}

/// How far the line is outside its limits on grades and heights.
double violation(const ew::grade_line_options& o, const ew::grade_line& line) {
    double worst =
        std::max(extremes(line)[0] - *o.max_grade, extremes(line)[1] - *o.max_grade_change);
    for (const auto& [points, sign] :
         {std::pair{&o.through, 0}, {&o.at_least, -1}, {&o.at_most, 1}}) {
        for (const auto& [station, height] : *points) {
            const double above = line.height(station) - height;
            worst = std::max(worst, sign == 0 ? std::abs(above) : sign * above);
        }
    }
    return worst;
}

TEST_CASE("random grade lines keep every constraint and beat the line they were built round") {
    for (std::uint64_t seed = 0; seed < seeds / 4; ++seed) {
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
        limit_round(o, d, known);
        const ew::volumes total = exact_volumes(ground, known, o);
        const double size = total.cut + total.fill + 1;
        make_balance(o, total.cut, total.fill);
        ew::grade_line_design found;
        CHECK_NOTHROW(found = ew::fit_grade_line(ground, o));
        if (found.design.empty()) {
            continue;
        }
        CHECK(violation(o, found.line) < slack);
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
    for (std::uint64_t seed = 0; seed < seeds / 10; ++seed) {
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
    for (std::uint64_t seed = 0; seed < seeds / 30; ++seed) {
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
            return moved_in_balance(o, [&](double z) {
                return volumes_of(ground, {{{0, z - back}, {o.breaks[0], z}, {1000, z + on}}}, o,
                                  1);
            });
        };
        const auto found = ew::fit_grade_line(ground, o);
        check_against_search(found.cut + found.fill, brute_force(value, {0.002, 0.002}, 0.003));
    }
}

}  // namespace random_grade_lines_test
