#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/terrain/region.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/side_slope.hpp>
#include <earthwork/volume/volumes.hpp>

#include <optional>
#include <string>
#include <vector>

namespace earthwork {

/// A flat area to be graded, and the slopes that join it to the ground.
struct pad {
    region outline;        ///< Of any shape. Slopes run into its holes too.
    surface design{};      ///< A level or a plane, flatter than its slopes.
    side_slopes slopes{};  ///< Measured down the face's steepest line.
    std::string name{};    ///< For messages, which otherwise give its index.
};

struct pad_options {
    /// Degrees that a slope turns from one flat face to the next round a convex corner, from 0.1 to
    /// 90, which mitres a right angle. The faces touch the true cone from outside, and add about
    /// (step in radians)^2 / 12 to its volume: 0.06% at 5 degrees.
    double corner_step = 5;
    std::optional<region> boundary{};  ///< Nothing is graded outside it.
    execution run{};
};

/// One pad with its side slopes.
struct graded_pad {
    tin design;
    volumes within{};           ///< Inside the outline.
    volumes slopes{};           ///< Outside it.
    double cut_face_area = 0;   ///< On the slope, not in plan.
    double fill_face_area = 0;  ///< The same.
};

/// Pads carried out to daylight.
struct pad_grading {
    /// Pads and slopes, edge to edge. At a vertical step two vertices share a place, and the faces
    /// are not each other's `neighbours`.
    tin design;
    /// The limit of the works, as closed lines with the works on their left.
    std::vector<polyline> daylight{};
    volumes total{};
    double face_area = 0;  ///< Of all the slopes.
    double wall_area = 0;  ///< Of the vertical steps within the design, which need walls.
    /// False if a slope was cut short by the end of the ground or the boundary. A warning says
    /// where.
    bool meets_ground = true;
    std::vector<graded_pad> pads{};  ///< In the order given.
    std::vector<warning> warnings{};
};

}  // namespace earthwork
