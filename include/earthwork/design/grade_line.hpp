#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/profile.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace earthwork {

/// Where two grades meet, or the line ends.
struct grade_vertex {
    double station = 0;
    double height = 0;        ///< Of the straight grades. A curve passes above or below it.
    double curve_length = 0;  ///< Of the parabola centred here; 0 for none.
};

/// Straight grades, joined at breaks or by parabolic vertical curves that do not overlap.
struct grade_line {
    std::vector<grade_vertex> vertices{};  ///< At least two, in order of station.

    /// Of the section from vertex `section` to the next, as rise over run.
    [[nodiscard]] double grade(std::size_t section) const {
        const grade_vertex& from = vertices.at(section);
        const grade_vertex& to = vertices.at(section + 1);
        return (to.height - from.height) / (to.station - from.station);
    }

    /// Beyond the ends, the end grades go on.
    [[nodiscard]] EARTHWORK_INLINE double height(double station) const;
};

/// A grade line and its earthwork, from `fit_grade_line`.
struct grade_line_design {
    grade_line line{};
    /// The line as a profile, for drawing and for `template_volumes`: at every station of the
    /// ground, every break and zero point, and along each curve in 64 chords.
    profile design{};
    profile working_heights{};          ///< Design less ground, at the stations of the ground.
    std::vector<double> zero_points{};  ///< Stations where cut turns to fill, or back.

    /// Exact, curves included: areas on the profile, or volumes if a template was given.
    double cut = 0;
    double fill = 0;
    double sum_of_squares = 0;  ///< Of `working_heights`.

    std::vector<std::string> binding{};  ///< The equations, and the limits that hold it back.
    double residual = 0;                 ///< As in `plane_design`.
    /// Whether no other choice of breaks among the candidates is better. True for given breaks.
    bool breaks_proven = true;
    std::vector<warning> warnings{};
    /// Whether no line that keeps the constraints is better: in its heights, to within the
    /// residual, and in its breaks if they were chosen.
    bool proven = true;
    std::string unproven_reason{};  ///< Empty if it is proven.
};

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/design/impl/grade_line.ipp>
#endif
