#pragma once

#include <earthwork/design/detail/grade_line/line_layout.hpp>
#include <earthwork/design/grade_line_options.hpp>

#include <algorithm>
#include <cmath>

namespace earthwork::detail {

/// No straight line has less area between it and the ground from one station to another.
///
/// This is weak duality for the l1 fit. If s is nowhere larger than 1 and orthogonal to all lines,
/// every line has at least the area of the integral of s times the ground. The sign of the best
/// line's working height is such an s; that of a nearly best line becomes one when its own linear
/// part is taken out.
[[nodiscard]] inline double least_area_bound(const line_ground& ground, double from, double to,
                                             const line_regression& fit) {
    const double middle = fit.mean().station;
    const double reach = (std::max)(middle - from, to - middle);
    double height = fit.mean().height;
    double grade = fit.grade();
    double best = 0;
    // Of the area of the line in hand. A sharper bound would prune little more.
    constexpr double sharp_enough = 0.999;

    // Newton's steps, each halved until it gains.
    double least = HUGE_VAL;
    double lift = 0;
    double turn = 0;
    for (int round = 0; round < 12; ++round) {
        double area = 0;
        double signs = 0;
        double moment = 0;
        line_regression zeros;
        ground.for_each_span(from, to, [&](const ground_span& span) {
            const double start = span.from.station - middle;
            const working_parabola r{height + grade * start - span.from.height,
                                     grade - span.grade(), 0};
            const std::array<double, 4> ends = r.pieces(span.length());
            for (std::size_t k = 0; k < 2; ++k) {
                const double t = (ends[k] + ends[k + 1]) / 2;
                const double run = std::copysign(ends[k + 1] - ends[k], r.at(t));
                area += run * r.at(t);
                signs += run;
                moment += run * (start + t);
            }
            if (ends[1] < span.length()) {
                zeros.add({start + ends[1], 0}, 2 / std::abs(r.slope));
            }
        });
        const double linear =
            std::abs(signs) / fit.weight() + std::abs(moment) / fit.station_squares() * reach;
        const double bound =
            (area - signs * (height - fit.mean().height) - moment * (grade - fit.grade())) /
            (1 + linear);
        best = (std::max)(best, bound);
        if (area > least) {
            lift /= 2;
            turn /= 2;
            height += lift;
            grade += turn;
            continue;
        }
        if (!(zeros.station_squares() > 0) || best > sharp_enough * area) {
            break;
        }
        least = area;
        turn = (moment - signs * zeros.mean().station) / zeros.station_squares();
        lift = signs / zeros.weight() - turn * zeros.mean().station;
        height -= lift;
        grade -= turn;
    }
    return best;
}

/// What the aim comes to at least between two stations, where the line is straight, whatever its
/// constraints and its neighbours. Joined sections are judged by their cut and fill.
[[nodiscard]] inline double section_bound(const line_ground& ground, double from, double to,
                                          const grade_line_options& options,
                                          const section_template& shape) {
    line_regression fit;
    if (options.aim == grade_aim::squares) {
        for (const profile_point p : ground.points_in(from, to)) {
            fit.add(p, 1);
        }
        return fit.squares_left();
    }
    ground.for_each_span(from, to, [&](const ground_span& span) { fit.add(span); });
    if (!(fit.station_squares() > 0)) {
        return 0;
    }
    return (std::min)(options.cut_price, options.fill_price) *
           (shape.width * least_area_bound(ground, from, to, fit) +
            fit.squares_left() / (std::max)(shape.slopes.cut, shape.slopes.fill));
}

}  // namespace earthwork::detail
