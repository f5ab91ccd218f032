#pragma once

// What a design is built from. The grading plan, the setting-out table, the LandXML file and the
// layers for CAD and GIS all show this, and work out no line of their own.

#include <earthwork/io/units.hpp>
#include <earthwork/report/drawing_options.hpp>
#include <earthwork/report/road_report.hpp>
#include <earthwork/site/site_result.hpp>
#include <earthwork/terrain/contour.hpp>

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace earthwork::detail {

enum class line_kind : std::uint8_t {
    outline,   ///< Of a terrace, a plane or a zone; or where the design ends off the ground.
    crest,     ///< The top of a slope.
    toe,       ///< Its foot.
    crease,    ///< Any other sharp bend, such as the joint of two slopes.
    wall,      ///< The design along one side of a vertical face.
    daylight,  ///< The limit of the works, on the ground.
    swale,
    centre_line,
};

[[nodiscard]] constexpr std::string_view word_for(line_kind kind) {
    constexpr std::array<std::string_view, 8> words{"outline", "crest",    "toe",   "crease",
                                                    "wall",    "daylight", "swale", "centre line"};
    return words.at(static_cast<std::size_t>(kind));
}

/// A closed one repeats its first point at the end.
struct design_line {
    line_kind kind = line_kind::outline;
    std::vector<point3> points{};
    std::string name{};

    [[nodiscard]] polyline plan() const {
        polyline places;
        places.reserve(points.size());
        for (const point3& p : points) {
            places.push_back(to_point2(p));
        }
        return places;
    }
};

/// A terrace or a zone, or a plane, which has no name.
struct design_area {
    std::string name{};
    std::vector<polyline> rings{};  ///< Closed, with the area on their left.
    std::optional<plane> flat{};    ///< Nothing for a zone.

    [[nodiscard]] bool is_level() const { return flat && flat->slope() < level_slope; }

    /// Less is a rounding of the optimiser's: a millimetre in a kilometre.
    static constexpr double level_slope = 1e-6;
};

/// A point to set out. Its number is its index and one.
struct peg {
    point3 place{};     ///< At the design's height.
    double ground = 0;  ///< NaN where the survey has none.
    std::string_view kind{};
    std::string name{};      ///< Of what it belongs to.
    point2 away{1, 0};       ///< A unit vector: where its label has room.
    bool has_level = false;  ///< The drawings write its height beside it.
};

struct design_linework {
    std::optional<tin> mesh{};  ///< The design. Nothing for a grid of over `most_drawn_faces`.
    box bounds{};               ///< Of the works.

    std::vector<design_area> areas{};
    std::vector<design_line> lines{};       ///< To draw. A crest or a toe may lie on another line.
    std::vector<design_line> breaklines{};  ///< Along the edges of the mesh.
    /// Closed lines round the mesh, which lies on their left. The largest is first.
    std::vector<polyline> limits{};
    std::vector<polyline> cut_slopes{};  ///< Closed lines round them.
    std::vector<polyline> fill_slopes{};

    std::vector<peg> pegs{};
    std::vector<point3> spot_levels{};  ///< On a lattice, wherever the design is not level.

    double contour_interval = 1;
    std::vector<contour> existing{};
    std::vector<contour> proposed{};
};

/// More would make a drawing of over 250 MB.
inline constexpr std::size_t most_drawn_faces = 1'000'000;

}  // namespace earthwork::detail
