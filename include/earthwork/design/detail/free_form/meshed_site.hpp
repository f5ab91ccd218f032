#pragma once

// A layout on its mesh: what each face belongs to, and the *nodes*, which are the places that have
// a height of their own. A vertex is one node, unless walls divide the faces round it.

#include <earthwork/design/detail/free_form/grading_mesh.hpp>
#include <earthwork/design/detail/sqp/design_space.hpp>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail::free_form {

/// No face, node, terrace, zone or wall.
inline constexpr std::uint32_t absent = no_face;

struct site_face {
    face nodes{};
    std::uint32_t terrace = absent;
    std::uint32_t keeper = absent;  ///< The zone that keeps it.
    std::uint32_t zones = 0;        ///< Among `meshed_site::zone_sets`.
    std::array<bool, 3> creased{};  ///< Whether a swale or a wall runs along each side.
    bool finished = false;          ///< It is part of the works, even if no corner moves.
};

struct site_node {
    std::uint32_t vertex = 0;
    std::uint32_t terrace = absent;
    std::uint32_t keeper = absent;
    bool tied = false;
    bool paved = false;  ///< On a terrace or in a zone that drains, so its topsoil is sure to go.
    double area = 0;     ///< A third of its faces'.
};

/// An edge across which the surface may step.
struct wall_edge {
    std::array<std::uint32_t, 2> left;   ///< The nodes at its ends.
    std::array<std::uint32_t, 2> right;  ///< `absent` on the rim, where that side is the ground.
    std::uint32_t wall;                  ///< `absent` where terraces meet.
    double length;
};

struct meshed_site {
    grading_mesh mesh{};
    design_space levels{};  ///< Of the terraces.
    std::vector<site_face> faces{};
    std::vector<site_node> nodes{};
    std::vector<chain> zone_sets{};  ///< Each set of zones that some face lies in.
    std::vector<wall_edge> wall_edges{};
    std::vector<std::vector<point_pair>> swales{};  ///< The nodes of each edge, from the head.
    std::vector<chain> spots{};                     ///< The nodes at each of the mesh's.
    double area = 0;

    [[nodiscard]] point2 place(std::uint32_t node) const { return mesh.place(nodes[node].vertex); }
    [[nodiscard]] double ground(std::uint32_t node) const {
        return mesh.vertices[nodes[node].vertex].z;
    }
    [[nodiscard]] const chain& zones_of(std::size_t f) const { return zone_sets[faces[f].zones]; }
};

}  // namespace earthwork::detail::free_form
