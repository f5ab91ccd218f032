#pragma once

#include <earthwork/report/detail/svg/svg_path.hpp>
#include <earthwork/terrain/make_profile.hpp>

#include <cmath>
#include <cstddef>
#include <vector>

namespace earthwork::detail {

using solid_line = std::vector<point3>;

/// East for a vector of no length.
[[nodiscard]] inline point2 unit_way(point2 v) {
    const double length = length_of(v);
    return length > 0 ? (1 / length) * v : point2{1, 0};
}

[[nodiscard]] inline point2 unit_left_of(point2 v) {
    return unit_way({-v.y, v.x});
}

/// Gathers points into lines, which end at a missing height.
class line_gatherer {
public:
    void add(const point3& p) {
        if (std::isnan(p.z)) {
            end_line();
        } else if (line_.empty() || length_of(to_point2(p) - to_point2(line_.back())) +
                                            std::abs(p.z - line_.back().z) >
                                        same_point) {
            line_.push_back(p);
        }
    }

    /// The surface from one place to another, less the points that are on a straight. It is read
    /// just to the left and short of the ends, as the line may follow a wall or the surface's rim.
    void drape(const surface& over, point2 from, point2 to) {
        constexpr double aside = 1e-7;
        constexpr double short_of = 1e-6;
        if (length_of(to - from) < same_point) {
            return;
        }
        const point2 left = aside * unit_left_of(to - from);
        const point2 inset = short_of * unit_way(to - from);
        const profile heights =
            make_profile(over, polyline{from + left + inset, to + left - inset});
        const double length = heights.back().station;
        polyline run;
        const auto end_run = [&] {
            for (const point2 p : simplified(run, straight_within)) {
                const point2 place = p.x < length ? from + (p.x / length) * (to - from) : to;
                add({place.x, place.y, p.y});
            }
            run.clear();
        };
        for (const auto [station, height] : heights) {
            if (std::isnan(height)) {
                end_run();
                end_line();
            } else {
                run.push_back({station, height});
            }
        }
        end_run();
    }

    void end_line() {
        if (line_.size() > 1) {
            lines_.push_back(line_);
        }
        line_.clear();
    }

    /// Of a walk that ends where it began, the first part is joined to the last.
    [[nodiscard]] std::vector<solid_line> lines() && {
        end_line();
        if (!lines_.empty() && length_of(to_point2(lines_.back().back()) -
                                         to_point2(lines_.front().front())) <= same_point) {
            solid_line& last = lines_.back();
            if (std::abs(last.back().z - lines_.front().front().z) <= straight_within) {
                last.pop_back();
            }
            if (lines_.size() == 1) {
                const point3 first = last.front();
                last.push_back(first);
            } else {
                last.insert(last.end(), lines_.front().begin(), lines_.front().end());
                lines_.erase(lines_.begin());
            }
        }
        return std::move(lines_);
    }

private:
    // In the site's unit: far below what is staked, and far above rounding at map coordinates.
    static constexpr double same_point = 1e-5;
    static constexpr double straight_within = 1e-4;

    std::vector<solid_line> lines_;
    solid_line line_;
};

/// The parts of a line that lie on a surface.
[[nodiscard]] inline std::vector<solid_line> draped_on(const surface& over, const polyline& line) {
    line_gatherer parts;
    for (std::size_t i = 1; i < line.size(); ++i) {
        parts.drape(over, line[i - 1], line[i]);
    }
    return std::move(parts).lines();
}

}  // namespace earthwork::detail
