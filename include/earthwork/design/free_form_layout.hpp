#pragma once

#include <earthwork/design/limits.hpp>
#include <earthwork/design/terrace.hpp>
#include <earthwork/terrain/region.hpp>

#include <optional>
#include <string>
#include <vector>

namespace earthwork {

/// A part of a free surface with limits of its own. Where zones overlap, all their limits hold.
/// Slopes, falls and bends do not apply on a terrace, and nothing applies on kept ground.
struct grading_zone {
    std::string name{};  ///< Its own among the zones.
    region outline;
    std::optional<double> max_slope{};  ///< Without one, the layout's.
    std::vector<gradient> min_fall{};   ///< At least this slope each way, for drainage.
    std::optional<double> max_bend{};   ///< Without one, the layout's.
    limits height{};
    std::optional<double> max_cut{};   ///< A depth below the ground.
    std::optional<double> max_fill{};  ///< A height above it.
    bool keep = false;                 ///< Not to be touched, nor hauled across.
};

/// A line along which the surface must fall.
struct swale {
    std::string name{};
    polyline line{};      ///< From its head.
    double min_fall = 0;  ///< Drop over run.
};

/// A line across which the surface may step, either way. The step closes at an end of the line that
/// is not on the boundary or another wall. Along the boundary it frees the rim from the ground.
struct retaining_wall {
    std::string name{};
    polyline line{};
    std::optional<double> max_height{};
};

/// What a free surface must keep to. Results and errors call the limits by their names here, as in
/// `max_slope`, `min_fall[0] of Car park` or `through[2]`, and those of terraces as
/// `terrace_options` does.
struct free_form_layout {
    /// In the steepest direction. Ground that is steeper already may stay so.
    double max_slope = 1.0 / 3;
    /// Of the mesh. Without one it has about 6,000 vertices, most of them where the ground moves.
    std::optional<double> spacing{};
    /// The change of slope for each unit of length. It does not apply across outlines, swales and
    /// walls, and ground that bends more already may stay so.
    std::optional<double> max_bend{};
    bool tie = true;  ///< The rim stays on the ground.

    std::vector<terrace> terraces{};    ///< Those that touch meet in a wall.
    std::vector<terrace_step> steps{};  ///< Limits between the terraces.
    std::vector<grading_zone> zones{};
    std::vector<swale> swales{};
    std::vector<retaining_wall> walls{};

    std::vector<point3> through{};   ///< The surface passes through each.
    std::vector<point3> at_least{};  ///< The surface passes through or above each.
    std::vector<point3> at_most{};   ///< The surface passes through or below each.
};

}  // namespace earthwork
