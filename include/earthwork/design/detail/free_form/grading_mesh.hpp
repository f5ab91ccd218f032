#pragma once

// The mesh of a free surface: the constrained Delaunay triangulation of a square lattice and of
// every outline and line. Lines are divided at the lattice's spacing, and the lattice keeps clear
// of them. Faces outside the boundary, or with a corner off the ground, are left out.

#include <earthwork/core/detail/runtime/memory_limit.hpp>
#include <earthwork/design/detail/free_form/line_network.hpp>
#include <earthwork/design/free_form_layout.hpp>
#include <earthwork/terrain/detail/sampling/height_reader.hpp>
#include <earthwork/terrain/detail/triangulation/given_faces.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <vector>

namespace earthwork::detail::free_form {

/// Of the spacing: lines that lie closer are taken to be one.
inline constexpr double snap_share = 1e-3;

struct mesh_sizing {
    double spacing = 0;
    /// Every how many points of the lattice one is wanted at a place: 1, 2 or `coarsest`.
    std::function<unsigned(point2)> stride = [](point2) { return 1U; };

    static constexpr unsigned coarsest = 4;
};

struct grading_mesh {
    std::vector<point3> vertices;  ///< On the ground. Some may be in no face, and have no height.
    std::vector<face> faces;
    std::vector<face> neighbours;
    std::vector<chain> swales;
    std::vector<chain> walls;
    chain spots;  ///< `through`, `at_least` and `at_most`, in that order.
    double spacing = 0;

    [[nodiscard]] point2 place(std::uint32_t vertex) const { return to_point2(vertices[vertex]); }

    [[nodiscard]] point2 centre(const face& f) const {
        return place(f[0]) +
               (1.0 / 3) * ((place(f[1]) - place(f[0])) + (place(f[2]) - place(f[0])));
    }

    [[nodiscard]] double area(const face& f) const {
        return cross(place(f[1]) - place(f[0]), place(f[2]) - place(f[0])) / 2;
    }

    /// What a unit of height at each corner adds to the face's gradient.
    [[nodiscard]] std::array<point2, 3> gradients(const face& f) const {
        std::array<point2, 3> all;
        const double scale = 1 / (2 * area(f));
        for (std::size_t i = 0; i < 3; ++i) {
            const point2 opposite = place(f[(i + 2) % 3]) - place(f[(i + 1) % 3]);
            all[i] = scale * point2{-opposite.y, opposite.x};
        }
        return all;
    }

    [[nodiscard]] point2 gradient_of(const face& f, const std::array<double, 3>& heights) const {
        const std::array<point2, 3> unit = gradients(f);
        return (heights[1] - heights[0]) * unit[1] + (heights[2] - heights[0]) * unit[2];
    }

    [[nodiscard]] point2 ground_gradient(const face& f) const {
        return gradient_of(f, {vertices[f[0]].z, vertices[f[1]].z, vertices[f[2]].z});
    }
};

class mesh_builder {
public:
    /// All must outlive it.
    mesh_builder(const free_form_layout& layout, const region& boundary, const mesh_sizing& sizing)
        : layout_(&layout), boundary_(&boundary), sizing_(&sizing) {}

    /// @throws invalid_input for a mesh that cannot fit in memory.
    [[nodiscard]] grading_mesh build(const surface& ground, const execution& run) && {
        require_room();
        std::vector<polyline> lines;
        add_rings(lines, *boundary_);
        const std::size_t rings = lines.size();
        add_features(lines);
        const line_network network(lines, rings, snap_share * sizing_->spacing);
        points_ = network.points();

        grading_mesh mesh;
        mesh.spacing = sizing_->spacing;
        for (std::size_t i = 0; i < lines.size(); ++i) {
            chain line = divided(network.chains()[i]);
            if (i >= first_spot_) {
                mesh.spots.push_back(line.front());
                pieces_.emplace_back(line.front(), line.front());
            } else if (i >= first_swale_) {
                (mesh.swales.size() < layout_->swales.size() ? mesh.swales : mesh.walls)
                    .push_back(std::move(line));
            }
        }
        add_lattice();
        const tin whole = triangulated(run);
        mesh.vertices.assign(whole.vertices().begin(), whole.vertices().end());
        for (const face& f : whole.faces()) {
            if (std::ranges::all_of(f, [&](auto v) { return v < frame_ || v >= frame_ + 4; }) &&
                boundary_->contains(mesh.centre(f))) {
                mesh.faces.push_back(f);
            }
        }
        drape(mesh, ground);
        mesh.neighbours = neighbours_of(mesh.faces);
        return mesh;
    }

private:
    void require_room() const {
        constexpr double bytes_a_vertex = 4000;
        constexpr double most_vertices = 4e6;  // Beyond, the factors outgrow 32-bit indices.
        constexpr double most_lattice = 1e9;
        const double cell = sizing_->spacing * sizing_->spacing;
        const double count = boundary_->area() / cell;
        const point2 size = boundary_->bounds().size();
        if (layout_->spacing && (count > most_vertices || size.x * size.y / cell > most_lattice ||
                                 !fits_in_memory(count * bytes_a_vertex))) {
            constexpr double advised = 1e5;
            refuse_work(text("a spacing of ", sizing_->spacing, " makes a mesh of ", about{count},
                             " vertices, which is too many to solve: give "),
                        "spacing", std::sqrt(size.x * size.y / advised));
        }
    }

    static void add_rings(std::vector<polyline>& lines, const region& area) {
        const auto add = [&](const polyline& ring) {
            lines.push_back(ring);
            lines.back().push_back(ring.front());
        };
        for (const polygon& part : area.polygons()) {
            add(part.outline);
            std::ranges::for_each(part.holes, add);
        }
    }

    void add_features(std::vector<polyline>& lines) {
        for (const terrace& pad : layout_->terraces) {
            add_rings(lines, pad.outline);
        }
        for (const grading_zone& zone : layout_->zones) {
            add_rings(lines, zone.outline);
        }
        first_swale_ = lines.size();
        for (const swale& one : layout_->swales) {
            lines.push_back(one.line);
        }
        for (const retaining_wall& one : layout_->walls) {
            lines.push_back(one.line);
        }
        first_spot_ = lines.size();
        for (const auto* list : {&layout_->through, &layout_->at_least, &layout_->at_most}) {
            for (const point3& p : *list) {
                lines.push_back({to_point2(p)});
            }
        }
    }

    [[nodiscard]] chain divided(const chain& line) {
        chain all{line.front()};
        for (std::size_t i = 1; i < line.size(); ++i) {
            const point_pair ends{(std::min)(line[i - 1], line[i]),
                                  (std::max)(line[i - 1], line[i])};
            const auto [known, fresh] = divisions_.try_emplace(ends);
            chain& own = known->second;
            if (fresh) {
                own = division_of(ends);
            }
            if (ends.first == line[i - 1]) {
                all.insert(all.end(), own.begin() + 1, own.end());
            } else {
                all.insert(all.end(), own.rbegin() + 1, own.rend());
            }
        }
        return all;
    }

    [[nodiscard]] chain division_of(point_pair ends) {
        const point2 from = points_[ends.first];
        const point2 along = points_[ends.second] - from;
        const point2 middle = from + 0.5 * along;
        // What lies outside the boundary needs no points, however long it is.
        const bool counts = boundary_->bounds().contains(middle) ||
                            length_of(along) <= 2 * length_of(boundary_->bounds().size());
        const double parts =
            counts ? (std::max)(std::ceil(length_of(along) / sizing_->spacing - snap_share), 1.0)
                   : 1;
        chain own{ends.first};
        for (unsigned k = 1; k < parts; ++k) {
            const point2 place = from + point2{along.x * k / parts, along.y * k / parts};
            if (k % sizing_->stride(place) == 0) {
                own.push_back(static_cast<std::uint32_t>(points_.size()));
                points_.push_back(place);
            }
        }
        own.push_back(ends.second);
        for (std::size_t k = 1; k < own.size(); ++k) {
            pieces_.emplace_back(own[k - 1], own[k]);
        }
        return own;
    }

    void add_lattice() {
        constexpr double clearance = 0.45;  // Of the spacing at the place.
        const box_tree index(pieces_.size(), [&](std::size_t k) {
            return box_round(points_[pieces_[k].first], points_[pieces_[k].second], 0);
        });
        const auto is_clear = [&](point2 place, double reach) {
            bool clear = true;
            index.search_in(box_round(place, place, reach), [&](std::size_t k) {
                const point2 on =
                    nearest_between(points_[pieces_[k].first], points_[pieces_[k].second], place);
                clear = clear && length_of(on - place) >= reach;
            });
            return clear;
        };
        const box bounds = boundary_->bounds();
        const double h = sizing_->spacing;
        for (unsigned row = 1; row * h < bounds.size().y; ++row) {
            for (unsigned column = 1; column * h < bounds.size().x; ++column) {
                const point2 place = bounds.low + point2{column * h, row * h};
                if (!boundary_->contains(place)) {
                    continue;
                }
                const unsigned stride = sizing_->stride(place);
                if (row % stride == 0 && column % stride == 0 &&
                    is_clear(place, clearance * stride * h)) {
                    points_.push_back(place);
                }
            }
        }
    }

    /// Within a frame, since points along a side of the hull would make slivers there.
    [[nodiscard]] tin triangulated(const execution& run) {
        box all;
        std::vector<point3> points;
        for (const point2 p : points_) {
            all.extend(p);
            points.push_back({p.x, p.y, 0});
        }
        frame_ = points.size();
        const box frame = box_round(all.low, all.high, length_of(all.size()));
        points.insert(points.end(), {{frame.low.x, frame.low.y, 0},
                                     {frame.high.x, frame.low.y, 0},
                                     {frame.high.x, frame.high.y, 0},
                                     {frame.low.x, frame.high.y, 0}});
        triangulation_options options{.run = run};
        for (const auto& division : divisions_) {
            breakline& line = options.breaklines.emplace_back();
            for (const std::uint32_t k : division.second) {
                line.push_back(points[k]);
            }
        }
        return triangulate(std::move(points), options);
    }

    /// A boundary along the ground's own edge has vertices that rounding puts just off it.
    static void drape(grading_mesh& mesh, const surface& ground) {
        constexpr double nudge = 1e-7;  // Of the way to the face's centre.
        height_reader height(ground);
        for (point3& p : mesh.vertices) {
            p.z = no_height;
        }
        for (const face& f : mesh.faces) {
            for (const std::uint32_t v : f) {
                const point2 place = mesh.place(v);
                double& z = mesh.vertices[v].z;
                z = std::isnan(z) ? height(place) : z;
                z = std::isnan(z) ? height(place + nudge * (mesh.centre(f) - place)) : z;
            }
        }
        std::erase_if(mesh.faces, [&](const face& f) {
            return std::isnan(mesh.vertices[f[0]].z + mesh.vertices[f[1]].z +
                              mesh.vertices[f[2]].z);
        });
    }

    const free_form_layout* layout_;
    const region* boundary_;
    const mesh_sizing* sizing_;
    std::size_t first_swale_ = 0;  ///< Among the lines.
    std::size_t first_spot_ = 0;
    std::size_t frame_ = 0;  ///< The first of its four points.
    std::vector<point2> points_;
    std::map<point_pair, chain> divisions_;
    std::vector<point_pair> pieces_;  ///< What the lattice keeps clear of.
};

}  // namespace earthwork::detail::free_form
