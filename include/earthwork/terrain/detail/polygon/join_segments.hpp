#pragma once

// Chains directed segments into polylines, matching ends to starts through a spatial hash.
// Invariant: a segment has at most one successor and one predecessor, so the chains are disjoint.

#include <earthwork/core/box.hpp>
#include <earthwork/terrain/detail/polygon/line_segment.hpp>

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// For each segment, the nearest that starts within `tolerance` of its end, or `segments.size()`.
/// None is taken twice.
[[nodiscard]] inline std::vector<std::size_t> successors_of(
    const std::vector<line_segment>& segments, double tolerance) {
    const std::size_t none = segments.size();
    // The starts are hashed by squares so wide that an end seldom has to look in more than one.
    const double scale = 1 / (32 * tolerance);
    const auto square_of = [&](double at, double first) {
        constexpr double keeps_positive = 0x1p32 + 0.5;
        return static_cast<std::uint64_t>(
            static_cast<std::int64_t>((at - first) * scale + keeps_positive));
    };
    std::vector<std::size_t> heads(std::bit_ceil(2 * segments.size() + 2), none);
    const auto head_of = [&, shift = 64 - std::countr_zero(heads.size())](
                             std::uint64_t column, std::uint64_t row) -> std::size_t& {
        return heads[static_cast<std::size_t>(
            (column * 0x9E37'79B9'7F4A'7C15 + row * 0xC2B2'AE3D'27D4'EB4F) >> shift)];
    };
    const point2 first = segments.empty() ? point2{} : segments.front().from;
    std::vector<std::size_t> chained(segments.size());
    for (std::size_t i = segments.size(); i-- > 0;) {
        const point2 start = segments[i].from;
        chained[i] =
            std::exchange(head_of(square_of(start.x, first.x), square_of(start.y, first.y)), i);
    }

    std::vector<std::size_t> next(segments.size(), none);
    for (std::size_t i = 0; i < segments.size(); ++i) {
        const point2 end = segments[i].to;
        double nearest = tolerance * tolerance;
        std::size_t* found = nullptr;
        for (auto x = square_of(end.x - tolerance, first.x);
             x <= square_of(end.x + tolerance, first.x); ++x) {
            for (auto y = square_of(end.y - tolerance, first.y);
                 y <= square_of(end.y + tolerance, first.y); ++y) {
                for (std::size_t* link = &head_of(x, y); *link != none; link = &chained[*link]) {
                    const point2 gap = segments[*link].from - end;
                    if (*link != i && dot(gap, gap) < nearest) {
                        nearest = dot(gap, gap);
                        found = link;
                    }
                }
            }
        }
        if (found != nullptr) {
            next[i] = std::exchange(*found, chained[*found]);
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
    constexpr double join_tolerance = 1e-8;  // Two pieces place one crossing far closer than this.
    const double tolerance = join_tolerance * (std::max)(bounds.size().x, bounds.size().y);
    std::erase_if(segments, [&](const line_segment& s) {
        return dot(s.to - s.from, s.to - s.from) <= tolerance * tolerance / 256;
    });

    const std::size_t none = segments.size();
    const std::vector<std::size_t> next = successors_of(segments, tolerance);
    std::vector<bool> follows(segments.size() + 1);
    for (const std::size_t successor : next) {
        assert(successor == none || !follows[successor]);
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
