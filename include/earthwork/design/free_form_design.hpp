#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/design/fit_terraces.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/pad.hpp>
#include <earthwork/volume/volumes.hpp>

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace earthwork {

/// A limit that holds a design back.
struct binding_limit {
    std::string name{};
    double easing = 0;  ///< A tenth of the limit; for a height, a tenth of a unit of length.
    /// What so much easing saves of the aim, at the rate at which the saving begins. That rate only
    /// falls, so the true saving is no more.
    double saving = 0;
    point2 place{};  ///< Where it binds hardest.
};

/// Where water would stand in a zone that must drain.
struct closed_hollow {
    std::string zone{};
    point2 place{};    ///< The deepest in the zone.
    double depth = 0;  ///< There, when the hollow is full.
    double level = 0;  ///< At which it spills.
    double area = 0;   ///< Of the water within the zone, to the nearest vertices.
};

/// A free surface, and what is known of it.
struct free_form_design {
    /// A TIN of the works alone: all ground that it does not cover stays as surveyed. At a wall two
    /// vertices share a place. If nothing has to move, it is the ground.
    surface design{};
    std::vector<polyline> daylight{};  ///< The limit of the works, which lie on its left.
    /// The daylight line's vertices are on the ground. Between them it is at most this far off.
    double daylight_step = 0;
    std::vector<placed_terrace>
        terraces{};   ///< In the order given. Volumes are within the outlines.
    volumes total{};  ///< Exact, and of the subsoil.
    wall_faces walls{};
    std::vector<wall_faces> terrace_walls{};  ///< A step between two belongs to the upper one.
    double face_area = 0;           ///< Of the works outside terraces and zones, on the slope.
    std::vector<double> brought{};  ///< From each source.
    std::vector<double> sent{};     ///< To each sink.

    /// The proof measures soil at the mesh's vertices. So measured, this design comes to
    /// `upper_bound` of the aim, and no design on the mesh with the same balance to less than
    /// `lower_bound`.
    double lower_bound = 0;
    double upper_bound = 0;
    double gap = 0;                        ///< Between the two, as a share of the upper.
    bool proven = false;                   ///< The gap is within the one asked for.
    std::string reason{};                  ///< What is proven, or why nothing is.
    std::vector<binding_limit> binding{};  ///< The greatest saving first.
    std::vector<closed_hollow> hollows{};  ///< The deepest first. A warning tells of them too.

    std::size_t vertices = 0;    ///< Of the mesh.
    double spacing = 0;          ///< Of its finest part.
    std::size_t iterations = 0;  ///< Of the interior-point method, in all.
    std::vector<warning> warnings{};
};

/// Limits of a free surface that cannot all hold.
class grading_clash : public infeasible {
public:
    grading_clash(const std::string& message, std::vector<std::string> constraints,
                  std::vector<point2> places)
        : infeasible(message, std::move(constraints)), places_(std::move(places)) {}

    /// For each of the constraints, where it is strained most.
    [[nodiscard]] const std::vector<point2>& places() const noexcept { return places_; }

private:
    std::vector<point2> places_;
};

}  // namespace earthwork
