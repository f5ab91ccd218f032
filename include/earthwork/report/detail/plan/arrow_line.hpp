#pragma once

#include <earthwork/report/detail/plan/plan_frame.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace earthwork::detail {

/// The line of an arrow on paper. It bows, so that hauls along one line do not hide each other,
/// or else it follows a way.
struct bowed_line {
    point2 from{};
    point2 to{};
    double bow = 0;  ///< At the middle, as a share of the length.
    polyline way{};  ///< With its ends, and no place twice in a row.

    [[nodiscard]] double length() const {
        return way.empty() ? length_of(to - from) : length_in_plan(way);
    }

    [[nodiscard]] point2 at(double t) const {
        double left = way.empty() ? 0 : t * length();
        for (std::size_t i = 1; i < way.size(); ++i) {
            const double leg = length_of(way[i] - way[i - 1]);
            if (left <= leg || i + 1 == way.size()) {
                return way[i - 1] + (left / leg) * (way[i] - way[i - 1]);
            }
            left -= leg;
        }
        const point2 chord = to - from;
        return from + t * chord + 4 * t * (1 - t) * bow * point2{chord.y, -chord.x};
    }

    /// Where the sides of a shaft need a point, rising from `start` to `end`.
    [[nodiscard]] std::vector<double> joints(double start, double end) const {
        std::vector<double> all;
        const int steps = way.empty() ? 12 : 1;
        for (int i = 0; i <= steps; ++i) {
            all.push_back(start + i / static_cast<double>(steps) * (end - start));
        }
        double t = 0;
        for (std::size_t i = 1; i + 1 < way.size(); ++i) {
            t += length_of(way[i] - way[i - 1]) / length();
            if (start < t && t < end) {
                all.insert(all.end() - 1, t);
            }
        }
        return all;
    }

    /// The outline of an arrow along the part of the line from `start` to `end`.
    [[nodiscard]] std::string arrow(double width, double start = 0, double end = 1) const {
        // In pixels. They keep an arrow of no length from dividing by zero.
        constexpr double least_length = 1e-9;
        constexpr double least_chord = 1e-12;
        constexpr double half_chord = 1e-3;  // Of the line: the step that finds its direction.
        const double whole = (std::max)(length(), least_length);
        const double head =
            (std::min)(7 + 1.2 * width, (std::max)(0.7 * whole * (end - start), 4.0));
        const double neck = end - (std::min)(head / whole, end - start);
        const auto beside = [&](double t, double offset) {
            const point2 ahead = at(t + half_chord) - at(t - half_chord);
            return at(t) +
                   (offset / (std::max)(length_of(ahead), least_chord)) * point2{ahead.y, -ahead.x};
        };
        const double shaft = (std::min)(width, head) / 2;
        polyline outline;
        std::vector<double> places = joints(start, neck);
        for (const double hand : {1.0, -1.0}) {
            for (const double t : places) {
                outline.push_back(beside(t, hand * shaft));
            }
            std::ranges::reverse(places);
            if (hand > 0) {
                const double barb = 0.3 * head + 0.6 * shaft;
                outline.insert(outline.end(), {beside(neck, barb), at(end), beside(neck, -barb)});
            }
        }
        outline.push_back(outline.front());
        return path_data(outline);
    }
};

}  // namespace earthwork::detail
