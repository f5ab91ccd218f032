#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/terrain/detail/line_segment.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// For each segment, the one that starts where it ends, or `segments.size()`. None is taken twice.
[[nodiscard]] inline std::vector<std::size_t> successors_of(
    const std::vector<line_segment>& segments, double tolerance) {
    using square = std::pair<std::int64_t, std::int64_t>;
    using entry = std::pair<square, std::size_t>;
    const auto square_of = [&](point2 place) {
        const point2 scaled = (1 / tolerance) * (place - segments.front().from);
        return square{std::llround(scaled.x), std::llround(scaled.y)};
    };
    const std::size_t none = segments.size();
    std::vector<entry> starts(segments.size());
    for (std::size_t i = 0; i < segments.size(); ++i) {
        starts[i] = {square_of(segments[i].from), i};
    }
    std::ranges::sort(starts);

    std::vector<std::size_t> next(segments.size(), none);
    std::vector<bool> taken(segments.size());
    for (std::size_t i = 0; i < segments.size(); ++i) {
        const auto [x, y] = square_of(segments[i].to);
        double nearest = tolerance * tolerance;
        for (const std::int64_t column : {x - 1, x, x + 1}) {
            for (auto at = std::ranges::lower_bound(starts, entry{{column, y - 1}, 0});
                 at != starts.end() && at->first <= square{column, y + 1}; ++at) {
                const point2 gap = segments[at->second].from - segments[i].to;
                if (at->second != i && !taken[at->second] && dot(gap, gap) < nearest) {
                    nearest = dot(gap, gap);
                    next[i] = at->second;
                }
            }
        }
        if (next[i] != none) {
            taken[next[i]] = true;
        }
    }
    return next;
}

/// Joins segments end to start into polylines, and moves them by `origin`. Ends join when they lie
/// within 1e-8 of the extent of all the segments.
[[nodiscard]] inline std::vector<polyline> join_segments(std::vector<line_segment> segments,
                                                         point2 origin) {
    box bounds;
    for (const line_segment& s : segments) {
        bounds.extend(s.from);
        bounds.extend(s.to);
    }
    const double tolerance = 1e-8 * (std::max)(bounds.size().x, bounds.size().y);
    std::erase_if(segments, [&](const line_segment& s) {
        return std::hypot(s.to.x - s.from.x, s.to.y - s.from.y) <= tolerance / 16;
    });

    const std::size_t none = segments.size();
    const std::vector<std::size_t> next = successors_of(segments, tolerance);
    std::vector<bool> follows(segments.size() + 1);
    for (const std::size_t successor : next) {
        follows[successor] = true;
    }

    std::vector<polyline> lines;
    std::vector<bool> used(segments.size());
    for (const bool closed : {false, true}) {
        for (std::size_t first = 0; first < segments.size(); ++first) {
            if (used[first] || follows[first] != closed) {
                continue;
            }
            polyline& line = lines.emplace_back(1, origin + segments[first].from);
            for (std::size_t i = first; i != none && !used[i]; i = next[i]) {
                used[i] = true;
                line.push_back(next[i] == first ? line.front() : origin + segments[i].to);
            }
        }
    }
    return lines;
}

}  // namespace earthwork::detail
