#pragma once

#include <earthwork/design/grade_line.hpp>
#include <earthwork/design/grade_line_options.hpp>

#include "support/line_audit.hpp"
#include "support/random_designs.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

// Everyday grade lines, at real size and in round numbers. Half are built round a line that keeps
// their constraints, and the others are as a user brings them, and may have no answer.

namespace support::random_designs {

struct line_job {
    ew::profile ground;
    ew::grade_line_options options;
    ew::grade_line line;  ///< What its breaks and limits were taken from.
    bool known = false;   ///< Whether that line keeps the constraints.
};

/// From 5 to 2,000 stations of rolling ground, with stretches that are flat or of one grade.
inline ew::profile some_profile(dice& d) {
    const auto count =
        static_cast<std::size_t>(std::lround(5 * std::pow(400, std::pow(d.uniform(), 2.5))));
    const double spacing = one_of(d, {5, 10, 20, 20, 25, 50});
    const double precision = one_of(d, {0.01, 0.1});
    const double roughness = one_of(d, {0.003, 0.02, 0.06});
    const double flat = sometimes(d) ? d.uniform(0.3, 1.1) : 0;
    const bool even = d.below(4) > 0;
    ew::profile_point at{one_of(d, {0, 0, 12000}), one_of(d, {0, 100, 1500})};
    ew::profile ground;
    double grade = 0;
    for (std::size_t left = 0; ground.size() < count; --left) {
        if (left == 0) {
            left = 1 + (sometimes(d) ? d.below(count / 4 + 1) : 0);
            grade = d.uniform() < flat ? 0 : grade / 2 + d.uniform(-roughness, roughness);
        }
        ground.push_back({at.station, rounded(at.height, precision)});
        const double run = even ? spacing : rounded(spacing * d.uniform(0.3, 1.7), 0.1);
        at = {at.station + run, at.height + grade * run};
    }
    return ground;
}

/// With its breaks, mostly at stations of the ground, and its curves. It lies near the ground.
inline ew::grade_line some_line(dice& d, const ew::profile& ground, bool at_stations) {
    const std::size_t spans = ground.size() - 1;
    const std::size_t most = at_stations ? 5 : (d.below(10) == 0 ? 40 : 8);
    const std::size_t sections = 1 + d.below(std::min(spans, most));
    const bool between = !at_stations && d.below(4) == 0;
    const double off = one_of(d, {0, 0.2, 1});
    ew::grade_line line;
    for (std::size_t v = 0, i = 0; v <= sections; ++v) {
        const std::size_t room = spans - i - (sections - v);
        const bool inner = v > 0 && v < sections;
        if (v > 0) {
            i += inner ? 1 + d.below(std::min(room, 2 * spans / sections)) : room;
        }
        line.vertices.push_back({ground[i].station + (between && inner ? 0.5 : 0),
                                 rounded(ground[i].height + d.uniform(-off, off), 0.01)});
    }
    if (sometimes(d)) {
        double shortest = HUGE_VAL;
        for (std::size_t j = 0; j < sections; ++j) {
            shortest = std::min(shortest, line.vertices[j + 1].station - line.vertices[j].station);
        }
        const double length = std::floor(shortest * one_of(d, {0.5, 1}));
        for (std::size_t v = 1; v < sections; ++v) {
            line.vertices[v].curve_length = length;
        }
    }
    return line;
}

/// The aim, the balance, the soil and the breaks.
inline ew::grade_line_options some_options(dice& d, const ew::grade_line& line, bool chosen) {
    constexpr std::array aims{ew::grade_aim::volume, ew::grade_aim::volume, ew::grade_aim::squares,
                              ew::grade_aim::joined_sections};
    constexpr std::array balances{ew::line_balance::whole_line, ew::line_balance::whole_line,
                                  ew::line_balance::each_section, ew::line_balance::none};
    ew::grade_line_options o{.curve_lengths = {line.vertices[1].curve_length},
                             .aim = aims[d.below(4)],
                             .balance = balances[d.below(4)],
                             .loosening = some_loosening(d)};
    if (o.aim == ew::grade_aim::volume && sometimes(d)) {
        o.cut_price = one_of(d, {0.5, 2, 3});
    }
    if (sometimes(d)) {
        o.road = {one_of(d, {4, 8, 20}),
                  {one_of(d, {0.5, 1, 2, HUGE_VAL}), one_of(d, {0.25, 0.5, 1, HUGE_VAL})}};
    }
    if (chosen) {
        o.sections = line.vertices.size() - 1;
    }
    for (std::size_t v = 1; v + 1 < line.vertices.size() && !chosen; ++v) {
        o.breaks.push_back(line.vertices[v].station);
    }
    return o;
}

/// Limits that a line keeps, often with nothing to spare. If `stray` is above 0 they are round
/// numbers that it may break by about that height.
inline void limit_round(line_job& job, dice& d, double stray) {
    const ew::grade_line& line = job.line;
    ew::grade_line_options& o = job.options;
    const auto grade_near = [&](double grade) {
        return stray > 0 ? rounded(grade * d.uniform(0.4, 1.5), 0.005) : grade + margin(d, 0.005);
    };
    if (d.below(2) == 0) {
        o.max_grade = grade_near(extremes(line)[0]);
    }
    if (d.below(4) == 0) {
        o.max_grade_change = grade_near(extremes(line)[1]);
    }
    if (stray > 0 && d.below(8) == 0) {
        o.grades.low = one_of(d, {0, 0.003});
    }
    const double start = job.ground.front().station;
    const double length = job.ground.back().station - start;
    for (const auto& [points, sign] :
         {std::pair{&o.through, 0}, {&o.at_least, -1}, {&o.at_most, 1}}) {
        while (d.below(4) == 0) {
            const double station =
                start + std::floor(length * one_of(d, {0.5, d.uniform(), d.uniform()}));
            const double height = line.height(station) + sign * margin(d, 0.5);
            points->push_back(
                {station, stray > 0 ? rounded(height + d.uniform(-stray, stray), 0.01) : height});
        }
    }
}

inline line_job some_line_job(dice& d) {
    line_job job{some_profile(d), {}, {}};
    const bool chosen = d.below(16) == 0;
    ew::grade_line& line = job.line = some_line(d, job.ground, chosen);
    ew::grade_line_options& o = job.options = some_options(d, line, chosen);
    const bool each = o.balance == ew::line_balance::each_section;
    o.tie_start = sometimes(d);
    o.tie_end = sometimes(d) && (!each || d.below(8) == 0);
    if (o.tie_start) {
        line.vertices.front().height = job.ground.front().height;
    }
    if (o.tie_end) {
        line.vertices.back().height = job.ground.back().height;
    }
    const bool built_round = d.below(2) == 0;
    if (built_round && each) {
        o.tie_end = false;
        if (balance_sections(job.ground, o, line)) {
            // On flat ground the secants end beside the ground's height, and not on it.
            for (ew::grade_vertex& vertex : line.vertices) {
                const double round = rounded(vertex.height, 0.01);
                vertex.height = std::abs(vertex.height - round) < 1e-11 ? round : vertex.height;
            }
            job.known = true;
        }
    } else if (built_round) {
        const ew::volumes total = volumes_of(job.ground, o, line);
        make_balance(o, total.cut, total.fill);
        job.known = true;
    }
    limit_round(job, d, built_round ? 0 : one_of(d, {0.02, 0.5}));
    return job;
}

}  // namespace support::random_designs
