#pragma once

// Seeded roads of the kinds that users bring.

#include <earthwork/road/design_road.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include "support/check.hpp"

#include <cmath>
#include <numbers>
#include <string>
#include <vector>

namespace support {

/// Lays elements end to end.
class route {
public:
    route(ew::point2 start, double azimuth) : at_{start, azimuth} {}

    route& spiral(double length, double from_curvature, double to_curvature) {
        elements_.push_back({at_.place, at_.azimuth, length, from_curvature, to_curvature});
        at_ = ew::alignment({elements_.back()}).at(length);
        return *this;
    }
    route& line(double length) { return spiral(length, 0, 0); }
    /// @param degrees To the right.
    route& arc(double radius, double degrees) {
        const double curvature = std::copysign(1 / radius, degrees);
        return spiral(radius * std::abs(degrees) * std::numbers::pi / 180, curvature, curvature);
    }
    route& corner(double degrees) {
        at_.azimuth += degrees;
        return *this;
    }

    [[nodiscard]] ew::alignment done(ew::stationing stations = {}) const {
        return ew::alignment(elements_, std::move(stations));
    }

private:
    ew::alignment_point at_;
    std::vector<ew::alignment_element> elements_;
};

[[nodiscard]] inline ew::road_template level_template(double width, ew::side_slopes slopes) {
    return {{{width / 2, 0}}, {{width / 2, 0}}, slopes};
}

[[nodiscard]] inline ew::vertical_alignment level_profile(const ew::alignment& line,
                                                          double height) {
    return ew::vertical_alignment({{line.first_station(), height}, {line.last_station(), height}});
}

struct road_job {
    std::string kind;
    ew::surface ground;
    ew::alignment line;
    ew::road_template shape;
    ew::grade_line_options limits;
    double interval;
};

/// @param unit A metre, in the job's unit.
[[nodiscard]] inline std::string add_random_route(route& way, dice& roll, double unit) {
    const double hand = roll.below(2) == 0 ? 1 : -1;
    const double radius = unit * roll.uniform(60, 200);
    const double k = hand / radius;
    switch (roll.below(6)) {
        case 0:
            way.line(40 * unit).spiral(30 * unit, 0, k).arc(radius, hand * roll.uniform(10, 50));
            way.spiral(30 * unit, k, 0).line(unit * roll.uniform(10, 60));
            return "spirals";
        case 1:
            way.arc(radius, 20 * hand).spiral(25 * unit, k, 2 * k).arc(radius / 2, 30 * hand);
            way.arc(radius, 15 * hand).arc(radius, -25 * hand);
            return "compound";
        case 2:
            way.line(unit * roll.uniform(50, 90));
            way.arc(unit * roll.uniform(8, 20), hand * roll.uniform(150, 185)).line(60 * unit);
            return "hairpin";
        case 3: way.arc(unit * roll.uniform(10, 50), 360 * hand); return "ring";
        case 4:
            for (int leg = 0; leg < 4; ++leg) {
                way.line(10 * unit * static_cast<double>(4 + roll.below(4)));
                way.corner(roll.uniform(-70, 70));
            }
            return "corners";
        default: way.line(unit * roll.uniform(100, 300)); return "straight";
    }
}

/// A hillside round a line. One in five has a void, and one in five ends short of the line.
[[nodiscard]] inline ew::surface random_road_ground(const ew::alignment& line, dice& roll,
                                                    double unit) {
    const double step = unit * roll.uniform(3, 8);
    const double margin = unit * (roll.below(5) == 0 ? roll.uniform(-4, 8) : 60);
    const ew::point2 low = line.bounds().low - ew::point2{margin, 60 * unit};
    const ew::point2 size = line.bounds().high + ew::point2{60 * unit, 60 * unit} - low;
    const ew::grid_layout layout{static_cast<std::size_t>(size.x / step) + 2,
                                 static_cast<std::size_t>(size.y / step) + 2,
                                 {step, step},
                                 low};
    const ew::point2 tilt{roll.uniform(-0.12, 0.12), roll.uniform(-0.12, 0.12)};
    const double relief = roll.uniform(0.5, 6);
    const double phase = roll.uniform(0, 6);
    const bool as_tin = roll.below(2) == 0;
    const double void_size = !as_tin && roll.below(3) == 0 ? 6 * unit : 0;
    const ew::point2 hole = line.place({line.first_station() + 0.4 * line.length(), 3 * unit});
    std::vector<ew::point3> points;
    std::vector<double> heights;
    for (std::size_t i = 0; i < layout.columns * layout.rows; ++i) {
        const ew::point2 node = layout.node(i % layout.columns, i / layout.columns);
        const ew::point2 p = (1 / unit) * (node - low);
        const double z = 300 + tilt.x * p.x + tilt.y * p.y + roll.uniform(-0.1, 0.1) +
                         relief * std::sin(p.x / 31 + phase) * std::cos(p.y / 23);
        points.push_back({node.x + step * roll.uniform(-0.3, 0.3),
                          node.y + step * roll.uniform(-0.3, 0.3), unit * z});
        const bool missing = std::hypot(node.x - hole.x, node.y - hole.y) < void_size;
        heights.push_back(missing ? std::nan("") : unit * z);
    }
    return as_tin ? ew::surface(ew::triangulate(points))
                  : ew::surface(ew::grid(std::move(heights), layout));
}

[[nodiscard]] inline road_job random_road(std::uint64_t seed) {
    dice roll(seed);
    const double unit = roll.below(4) == 0 ? 1 / 0.3048 : 1;
    route way(roll.below(2) == 0 ? ew::point2{} : ew::point2{21'530'000, 6'782'000},
              roll.below(4) == 0 ? 90 : roll.uniform(0, 360));
    const std::string kind = add_random_route(way, roll, unit);
    const ew::alignment line = way.done({roll.below(2) == 0 ? 0 : roll.uniform(-500, 5000)});

    ew::road_template shape =
        level_template(unit * roll.uniform(4, 9), {roll.uniform(0.6, 1.5), roll.uniform(0.4, 0.7)});
    if (roll.below(2) == 0) {
        shape.left[0].fall = shape.right[0].fall = 0.025;
        shape.right.push_back({1.5 * unit, 0.04});
        shape.pavement = 0.4 * unit;
        shape.ditch = {0.4 * unit, roll.below(2) == 0 ? 0 : 0.5 * unit};
    }
    ew::grade_line_options limits{.loosening = roll.uniform(0.85, 1.1), .run = {.threads = 1}};
    limits.sections = 2 + roll.below(3);
    limits.max_trials = 8;
    limits.max_grade = roll.uniform(0.06, 0.15);
    limits.curve_lengths = {roll.below(2) == 0 ? 0 : line.length() / 10};
    const ew::surface ground = random_road_ground(line, roll, unit);
    return {kind, ground, line, shape, limits, roll.below(2) == 0 ? 10.0 : 25.0};
}

}  // namespace support
