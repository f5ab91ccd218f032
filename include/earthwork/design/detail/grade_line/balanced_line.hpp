#pragma once

#include <earthwork/design/detail/grade_line/line_ground.hpp>

namespace earthwork::detail {

/// A straight line over one section.
struct straight_grade {
    double centre_height;
    double grade;
};

/// The line that balances a section by itself: Baran and Marushchak (2010), eq. 1-3.
/// @throws invalid_input if the section has no ground.
[[nodiscard]] inline straight_grade balanced_line(const line_ground& ground, double from,
                                                  double to) {
    line_regression whole;
    line_regression middles;
    ground.for_each_span(from, to, [&](const ground_span& span) {
        whole.add(span);
        middles.add(span.at(span.from.station + span.length() / 2), span.length() * span.length());
    });
    if (whole.weight() == 0) {
        throw invalid_input(text("there is no ground between stations ", from, " and ", to));
    }
    const double grade = middles.station_squares() > 0 ? middles.grade() : whole.grade();
    return {whole.mean().height + grade * (from + (to - from) / 2 - whole.mean().station), grade};
}

}  // namespace earthwork::detail
