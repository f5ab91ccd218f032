#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/terrain/contour.hpp>
#include <earthwork/terrain/region.hpp>

#include <optional>
#include <vector>

namespace earthwork {

/// A ridge, ditch or kerb: the ground runs straight from each point to the next.
using breakline = std::vector<point3>;

/// For `triangulate` and `thin_points`.
struct triangulation_options {
    /// No triangle crosses these. Where two cross, they are joined at a new vertex.
    std::vector<breakline> breaklines{};

    /// Level breaklines, taken after the others.
    std::vector<contour> contours{};

    /// The TIN is cut off at this outline and its holes. That changes no height, and points beyond
    /// it still shape the ground inside.
    std::optional<region> boundary{};

    /// Triangles are peeled off the rim while their outer edge is longer than this in plan, and is
    /// no breakline. That comes before the cut at the boundary.
    std::optional<double> longest_edge{};

    /// Of two heights for one place the first is used, with a warning if they differ by more.
    double height_tolerance = 0.001;

    /// Threads share the points. The lines, the longest edge and the boundary are applied on one.
    execution run{};

    /// With `longest_edge`, triangles that have such an edge are left out wherever they lie, so
    /// that gaps within the survey stay open.
    bool open_gaps = false;
};

}  // namespace earthwork
