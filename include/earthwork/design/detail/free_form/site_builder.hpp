#pragma once

// Makes a `meshed_site` of a mesh: what each face belongs to, and which corners share a height.

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/design/detail/free_form/meshed_site.hpp>
#include <earthwork/design/detail/free_form/terrace_joints.hpp>

#include <algorithm>
#include <map>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail::free_form {

class site_builder {
public:
    /// The layout must outlive it.
    site_builder(const free_form_layout& layout, grading_mesh mesh, design_space levels)
        : layout_(&layout), site_{std::move(mesh), std::move(levels)} {}

    /// @throws invalid_input for a terrace, a line or a height that is not on the mesh.
    [[nodiscard]] meshed_site build() && {
        if (mesh().faces.empty()) {
            throw invalid_input("the boundary holds no ground to grade");
        }
        classify_faces();
        find_sides();
        wall_of_.assign(3 * site_.faces.size(), absent);
        for (std::uint32_t k = 0; k < mesh().walls.size(); ++k) {
            for_each_side(mesh().walls[k], "wall " + layout_->walls[k].name,
                          [&](std::uint32_t side, bool, bool) { wall_of_[side] = k; });
        }
        make_nodes();
        for (std::uint32_t side = 0; side < wall_of_.size(); ++side) {
            add_edge(side);
        }
        add_swales();
        add_spots();
        return std::move(site_);
    }

private:
    // Side or corner i of face f has the number 3 f + i.
    [[nodiscard]] static std::uint32_t next(std::uint32_t side) {
        return side - side % 3 + (side + 1) % 3;
    }
    [[nodiscard]] const grading_mesh& mesh() const { return site_.mesh; }
    [[nodiscard]] std::uint32_t vertex_at(std::uint32_t corner) const {
        return mesh().faces[corner / 3][corner % 3];
    }
    [[nodiscard]] std::uint32_t node_at(std::uint32_t corner) const {
        return site_.faces[corner / 3].nodes[corner % 3];
    }

    /// The same edge in the face across it.
    [[nodiscard]] std::uint32_t twin_of(std::uint32_t side) const {
        const std::uint32_t other = mesh().neighbours[side / 3][side % 3];
        if (other == absent) {
            return absent;
        }
        const face& f = mesh().faces[other];
        return 3 * other +
               static_cast<std::uint32_t>(std::ranges::find(f, vertex_at(next(side))) - f.begin());
    }

    void classify_faces() {
        std::map<chain, std::uint32_t> sets;
        std::vector<double> covered(layout_->terraces.size());
        for (const face& f : mesh().faces) {
            const point2 centre = mesh().centre(f);
            const auto holds = [&](const region& outline) {
                return outline.bounds().contains(centre) && outline.contains(centre);
            };
            site_face& own = site_.faces.emplace_back();
            for (std::uint32_t k = 0; k < covered.size() && own.terrace == absent; ++k) {
                if (holds(layout_->terraces[k].outline)) {
                    own.terrace = k;
                    covered[k] += mesh().area(f);
                }
            }
            chain zones;
            for (std::uint32_t k = 0; k < layout_->zones.size(); ++k) {
                if (holds(layout_->zones[k].outline)) {
                    zones.push_back(k);
                    own.keeper = layout_->zones[k].keep ? k : own.keeper;
                }
            }
            const auto [known, fresh] =
                sets.emplace(zones, static_cast<std::uint32_t>(sets.size()));
            if (fresh) {
                site_.zone_sets.push_back(zones);
            }
            own.zones = known->second;
            site_.area += mesh().area(f);
        }
        require_covered(covered);
    }

    void require_covered(const std::vector<double>& covered) const {
        for (std::size_t k = 0; k < covered.size(); ++k) {
            const terrace& pad = layout_->terraces[k];
            const double by_snapping =
                8 * snap_share * mesh().spacing * length_of(pad.outline.bounds().size());
            if (covered[k] == 0 || pad.outline.area() - covered[k] > by_snapping) {
                throw_hinted(hinted("an area of ", quoted_area(pad.outline.area() - covered[k]),
                                    " of terrace ", pad.name,
                                    " lies outside the boundary or off the ground"),
                             {{k}, pad.outline.bounds().centre()});
            }
        }
    }

    void find_sides() {
        for (const std::vector<chain>* lines : {&mesh().swales, &mesh().walls}) {
            for (const chain& line : *lines) {
                for (std::size_t i = 1; i < line.size(); ++i) {
                    sides_[{line[i - 1], line[i]}] = sides_[{line[i], line[i - 1]}] = absent;
                }
            }
        }
        for (std::uint32_t side = 0; side < 3 * site_.faces.size(); ++side) {
            if (const auto at = sides_.find({vertex_at(side), vertex_at(next(side))});
                at != sides_.end()) {
                at->second = side;
                site_.faces[side / 3].creased[side % 3] = true;
            }
        }
    }

    /// Calls `visit(side, forward, first)` for the one or two sides of each edge of a line.
    template <class Visit>
    void for_each_side(const chain& line, const std::string& name, const Visit& visit) const {
        for (std::size_t i = 1; i < line.size(); ++i) {
            const std::uint32_t left = sides_.at({line[i - 1], line[i]});
            const std::uint32_t right = sides_.at({line[i], line[i - 1]});
            if (left == absent && right == absent) {
                const point2 place = mesh().place(line[i - 1]);
                throw invalid_input(text(name, " leaves the boundary or the ground at ", place),
                                    {.place = place});
            }
            if (left != absent) {
                visit(left, true, true);
            }
            if (right != absent) {
                visit(right, false, left == absent);
            }
        }
    }

    /// For each corner, the first of those that must have its height.
    [[nodiscard]] chain joined_corners() const {
        const std::vector<bool> shared = terrace_joints(*layout_, site_).stepped_vertices();
        chain first(wall_of_.size());
        std::iota(first.begin(), first.end(), 0U);
        const auto root = [&](std::uint32_t corner) {
            while (first[corner] != corner) {
                corner = first[corner];
            }
            return corner;
        };
        for (std::uint32_t side = 0; side < first.size(); ++side) {
            const std::uint32_t twin = twin_of(side);
            if (twin != absent && wall_of_[side] == absent &&
                (!shared[vertex_at(side)] ||
                 site_.faces[side / 3].terrace == site_.faces[twin / 3].terrace)) {
                const std::uint32_t a = root(side);
                const std::uint32_t b = root(next(twin));
                first[(std::max)(a, b)] = (std::min)(a, b);
            }
        }
        for (std::uint32_t& corner : first) {
            corner = root(corner);
        }
        return first;
    }

    void make_nodes() {
        const chain first = joined_corners();
        for (std::uint32_t corner = 0; corner < first.size(); ++corner) {
            site_face& f = site_.faces[corner / 3];
            if (first[corner] == corner) {
                f.nodes[corner % 3] = static_cast<std::uint32_t>(site_.nodes.size());
                site_.nodes.push_back({vertex_at(corner)});
            } else {
                f.nodes[corner % 3] = node_at(first[corner]);
            }
            const bool drains = std::ranges::any_of(site_.zones_of(corner / 3), [&](auto k) {
                return !layout_->zones[k].min_fall.empty();
            });
            f.finished = f.terrace != absent || (drains && f.keeper == absent);
            site_node& node = site_.nodes[node_at(corner)];
            node.terrace = (std::min)(node.terrace, f.terrace);
            node.keeper = (std::min)(node.keeper, f.keeper);
            node.paved = node.paved || f.finished;
            node.area += mesh().area(mesh().faces[corner / 3]) / 3;
        }
    }

    void add_edge(std::uint32_t side) {
        const std::uint32_t twin = twin_of(side);
        wall_edge edge{{node_at(side), node_at(next(side))}, {absent, absent}, wall_of_[side], 0};
        edge.length = length_of(site_.place(edge.left[1]) - site_.place(edge.left[0]));
        if (twin != absent) {
            edge.right = {node_at(next(twin)), node_at(twin)};
            if (side < twin && edge.left != edge.right) {
                site_.wall_edges.push_back(edge);
            }
        } else if (edge.wall != absent) {
            site_.wall_edges.push_back(edge);
        } else if (layout_->tie) {
            site_.nodes[edge.left[0]].tied = site_.nodes[edge.left[1]].tied = true;
        }
    }

    void add_swales() {
        std::vector<bool> along(site_.nodes.size());
        for (std::size_t k = 0; k < mesh().swales.size(); ++k) {
            std::vector<point_pair>& edges = site_.swales.emplace_back();
            for_each_side(mesh().swales[k], "swale " + layout_->swales[k].name,
                          [&](std::uint32_t side, bool forward, bool first) {
                              along[node_at(side)] = along[node_at(next(side))] = true;
                              if (first) {
                                  edges.emplace_back(node_at(forward ? side : next(side)),
                                                     node_at(forward ? next(side) : side));
                              }
                          });
        }
        for (site_face& f : site_.faces) {
            const bool beside = along[f.nodes[0]] || along[f.nodes[1]] || along[f.nodes[2]];
            f.finished = f.finished || (beside && f.keeper == absent);
        }
    }

    void add_spots() {
        std::map<std::uint32_t, chain> nodes_at;
        for (const std::uint32_t vertex : mesh().spots) {
            nodes_at[vertex] = {};
        }
        for (std::uint32_t node = 0; node < site_.nodes.size(); ++node) {
            if (const auto at = nodes_at.find(site_.nodes[node].vertex); at != nodes_at.end()) {
                at->second.push_back(node);
            }
        }
        for (const std::uint32_t vertex : mesh().spots) {
            if (site_.spots.emplace_back(nodes_at[vertex]).empty()) {
                throw invalid_input(text("the height to meet at ", mesh().place(vertex),
                                         " is outside the boundary or off the ground"),
                                    {.place = mesh().place(vertex)});
            }
        }
    }

    const free_form_layout* layout_;
    meshed_site site_;
    std::map<point_pair, std::uint32_t> sides_;  ///< Of the edges of swales and walls, each way.
    chain wall_of_;                              ///< By side.
};

}  // namespace earthwork::detail::free_form
