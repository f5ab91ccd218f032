#pragma once

#include <earthwork/core/linkage.hpp>

#include <vector>

namespace earthwork {

/// Where two grades meet, with the curve that joins them if there is one.
struct vertical_intersection {
    double station = 0;
    double height = 0;         ///< Of the straight grades.
    double length_before = 0;  ///< Of a parabolic curve: each is half of a symmetric one.
    double length_after = 0;
    double radius = 0;  ///< Of a circular curve, in place of the lengths.
};

/// A road's design profile as it is given: straight grades, and parabolic or circular curves.
class vertical_alignment {
public:
    /// A point that repeats the one before is dropped.
    /// @throws invalid_input for under two points, stations that do not rise, a curve at an end, or
    /// curves that overlap.
    EARTHWORK_INLINE explicit vertical_alignment(std::vector<vertical_intersection> points);

    /// The lengths of a circular curve are filled in.
    [[nodiscard]] const std::vector<vertical_intersection>& points() const { return points_; }
    /// From the point `section` to the next, as rise over run.
    [[nodiscard]] EARTHWORK_INLINE double grade(std::size_t section) const;
    /// Beyond the ends, the end grades go on.
    [[nodiscard]] EARTHWORK_INLINE double height(double station) const;

private:
    /// How far the curve at a point lies above the straight grades.
    [[nodiscard]] EARTHWORK_INLINE double curve_offset(std::size_t point, double station) const;

    std::vector<vertical_intersection> points_;
};

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/vertical_alignment.ipp>
#endif
