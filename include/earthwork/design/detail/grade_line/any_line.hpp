#pragma once

#include <earthwork/design/detail/grade_line/grade_line_solver.hpp>

#include <algorithm>
#include <vector>

namespace earthwork::detail {

/// Finds a clash that no choice of breaks escapes. The chords of any line, between the stations at
/// which heights are set, keep its limits on heights and on grades. So if the line with breaks at
/// just those stations cannot keep them, none can.
/// @throws infeasible
inline void refuse_if_no_line_holds(const line_ground& ground, const grade_line_options& options) {
    std::vector<double> stations{ground.start(), ground.end()};
    for (const profile* points : {&options.through, &options.at_least, &options.at_most}) {
        for (const profile_point p : *points) {
            const auto next = std::ranges::lower_bound(stations, p.station);
            if (*next != p.station) {
                stations.insert(next, p.station);
            }
        }
    }
    const grade_line_options eased{.max_grade = options.max_grade,
                                   .grades = options.grades,
                                   .aim = grade_aim::squares,
                                   .balance = line_balance::none,
                                   .tie_start = options.tie_start,
                                   .tie_end = options.tie_end,
                                   .through = options.through,
                                   .at_least = options.at_least,
                                   .at_most = options.at_most};
    static_cast<void>(
        grade_line_solver(ground, stations, eased).solve(balance_effort::one_start, {}));
}

}  // namespace earthwork::detail
