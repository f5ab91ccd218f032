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

/// For `grade_pads`.
struct pad_options {
    /// Degrees that a slope turns from one flat face to the next round a convex corner, from 0.1 to
    /// 90, which mitres a right angle. The faces touch the true cone from outside, and add about
    /// (step in radians)^2 / 12 to its volume: 0.06% at 5 degrees.
    double corner_step = 5;
    std::optional<region> boundary{};  ///< Nothing is graded outside it.
    execution run{};
};

/// The vertical faces of a design, which need retaining walls. Areas are of the face, not in plan.
struct wall_faces {
    /// On the rim of the works: round a pad without a slope, and at a slope's open side or end.
    double around = 0;
    double between = 0;  ///< Of the steps within the design.
    double height = 0;   ///< The greatest.
    point2 place{};      ///< Where that is.

    [[nodiscard]] double area() const { return around + between; }
};

/// Where a pad, or its slope, stands above another's across a vertical step.
struct pad_step {
    std::size_t lower = 0;  ///< The other pad.
    double length = 0;
    double area = 0;  ///< Of the face.
};

/// One pad with its side slopes.
struct graded_pad {
    tin design;
    volumes within{};           ///< Inside the outline.
    volumes slopes{};           ///< Outside it.
    double cut_face_area = 0;   ///< On the slope, not in plan.
    double fill_face_area = 0;  ///< The same.
    wall_faces walls{};         ///< A step between two pads belongs to the upper one.
    /// How fast the area of all the design's walls grows as this pad rises: the length along which
    /// it is their upper side, less that along which it is the lower. Exact between walls; it
    /// leaves out that the edges of slopes move.
    double wall_growth = 0;
    double reach = 0;               ///< How far its slopes run at most, in plan down a fall line.
    point2 reach_place{};           ///< Where that line ends.
    std::vector<pad_step> steps{};  ///< One for each pad that it stands above.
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
    wall_faces walls{};  ///< The sum of the pads'. Its `between` is `wall_area`.
};

}  // namespace earthwork
