#pragma once

// Greedy insertion (Garland and Heckbert, 1995, "Fast Polygonal Approximation of Terrains and
// Height Fields"): the point that the surface misses by most becomes a vertex, until none is missed
// by more than the tolerance. Each face lists the points over it, and an insertion places anew only
// those of the faces that it changed. The points come in random rounds, each eight times the last,
// so that the large early faces are decided on a sample and most points are placed once or twice.
// Invariant: each point taken so far is at a vertex or in the list of a face that holds it, and
// each face that misses a point by more than the tolerance is in the queue.

#include <earthwork/terrain/detail/thinning/framed_mesh.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <queue>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail::thinning {

class greedy_insertion {
public:
    /// The mesh and `run` must outlive it.
    greedy_insertion(framed_mesh& surface, double tolerance, const execution& run)
        : surface_(&surface),
          tolerance_(tolerance),
          run_(&run),
          last_(surface.mesh().first_side()),
          faces_(surface.mesh().face_count()) {}

    /// Adds to the mesh those of the `candidates`, positions in `points`, that it needs.
    /// @throws cancelled
    void take(std::span<const point3> points, std::vector<std::uint32_t> candidates) && {
        report(0);
        const auto ends = arrange(points, std::move(candidates));
        std::uint32_t placed = 0;
        for (const std::uint32_t end : std::span(ends).first<insertion_order::rounds>()) {
            if (placed == end) {
                continue;
            }
            for (; placed < end; ++placed) {
                if (placed % between_reports == 0) {
                    report(placing_share * placed / static_cast<double>(samples_.size()));
                }
                place(placed);
            }
            refine(end == samples_.size() ? delaunay_mesh::most_vertices
                                          : end / samples_for_a_vertex);
        }
        report(1);
        warn(stacked_, " at the place of another, but more than the tolerance above or below it");
        warn(on_lines_, " on a breakline or contour, which bends to meet each");
    }

private:
    static constexpr std::uint32_t none = 0xffffffff;
    static constexpr std::uint32_t between_reports = 1U << 14U;
    static constexpr double placing_share = 0.5;  ///< Of the time, roughly.
    /// With fewer to choose from, a round would make vertices of points that are not the worst.
    static constexpr std::uint32_t samples_for_a_vertex = 16;

    struct sample {
        point3 point;
        std::uint32_t position;  ///< Among the caller's.
        std::uint32_t next;      ///< In the list of its face.
    };

    struct face_list {
        std::uint32_t first = none;
        std::uint32_t worst = none;
        double error = 0;
    };

    /// Points of one doubtful kind.
    struct tally {
        std::size_t count = 0;
        sample first{{}, none, none};

        void add(const sample& one) {
            ++count;
            first = one.position < first.position ? one : first;
        }
    };

    /// Copies the points by rounds, each along a Hilbert curve, and returns where each round ends.
    [[nodiscard]] decltype(insertion_order::ends) arrange(std::span<const point3> points,
                                                          std::vector<std::uint32_t> candidates) {
        hilbert_sort(
            candidates, [&](std::uint32_t i) { return to_point2(points[i]); }, run_->threads);
        insertion_order order = draw_rounds(static_cast<std::uint32_t>(candidates.size()));
        for (std::uint32_t& i : order.vertices) {
            i = candidates[i];
        }
        candidates = std::vector<std::uint32_t>();
        samples_ = large_unset_vector<sample>(order.vertices.size());
        index_blocks{samples_.size()}.for_each(run_->threads, [&](index_block own) {
            for (std::size_t i = own.first; i < own.end; ++i) {
                samples_[i] = {points[order.vertices[i]], order.vertices[i], none};
            }
        });
        return order.ends;
    }

    void place(std::uint32_t index) {
        sample& one = samples_[index];
        const delaunay_mesh& mesh = surface_->mesh();
        const point2 at = to_point2(one.point);
        const delaunay_mesh::spot found = mesh.locate(at, last_);
        last_ = found.side;
        if (found.is == delaunay_mesh::spot::at_vertex) {
            const double z = surface_->point(mesh.from(last_)).z;
            if (z == one.point.z) {
                surface_->name(mesh.from(last_), one.position);
            } else if (std::abs(z - one.point.z) > tolerance_) {
                stacked_.add(one);
            }
            return;
        }
        const std::uint32_t f = face_of(last_);
        const face& corners = mesh.corners(f);
        assert(delaunay_mesh::is_solid(corners));
        const bool on_side = found.is == delaunay_mesh::spot::on_side;
        const double z = on_side
                             ? height_along(surface_->point(mesh.from(last_)),
                                            surface_->point(mesh.to(last_)), at)
                             : height_in(surface_->point(corners[0]), surface_->point(corners[1]),
                                         surface_->point(corners[2]), at);
        face_list& list = faces_[f];
        one.next = std::exchange(list.first, index);
        if (const double error = std::abs(z - one.point.z); error > list.error) {
            list.worst = index;
            list.error = error;
            // On a side, it may have come to a face that has not changed.
            if (on_side) {
                enqueue(f);
            }
        }
    }

    void enqueue(std::uint32_t f) {
        if (faces_[f].error > tolerance_) {
            queue_.emplace(faces_[f].error, f);
        }
    }

    void refine(std::size_t most_vertices) {
        queue_ = {};
        for (std::uint32_t f = 0; f < faces_.size(); ++f) {
            enqueue(f);
        }
        const delaunay_mesh& mesh = surface_->mesh();
        while (!queue_.empty() && mesh.vertex_count() < most_vertices) {
            const auto [error, f] = queue_.top();
            queue_.pop();
            if (error != faces_[f].error) {
                continue;  // The face has changed since.
            }
            if (most_vertices == delaunay_mesh::most_vertices && mesh.vertex_count() % 1024 == 0) {
                // On smooth ground the error falls as one over the number of vertices.
                report(placing_share + (1 - placing_share) * tolerance_ / error);
            }
            insert(samples_[faces_[f].worst], f);
        }
    }

    void insert(const sample& worst, std::uint32_t f) {
        const delaunay_mesh::spot where = surface_->mesh().locate(to_point2(worst.point), 4 * f);
        assert(where.is != delaunay_mesh::spot::at_vertex);
        if (surface_->is_on_line(where)) {
            on_lines_.add(worst);
        }
        const std::span<const std::uint32_t> changed = surface_->insert(worst.point, where);
        faces_.resize(surface_->mesh().face_count());
        star_.assign(changed.begin(), changed.end());
        assert(std::ranges::count(star_, f) > 0);
        std::ranges::sort(star_);
        star_.erase(std::unique(star_.begin(), star_.end()), star_.end());
        loose_.clear();
        for (const std::uint32_t own : star_) {
            loose_.push_back(std::exchange(faces_[own], {}).first);
        }
        for (std::size_t i = 0; i < star_.size(); ++i) {
            last_ = 4 * star_[i];
            for (std::uint32_t index = loose_[i]; index != none;) {
                place(std::exchange(index, samples_[index].next));
            }
        }
        for (const std::uint32_t own : star_) {
            enqueue(own);
        }
    }

    void report(double fraction) {
        done_ = (std::max)(done_, fraction);
        if (!may_go_on(*run_, {"thinning", done_})) {
            throw cancelled();
        }
    }

    void warn(const tally& points, const char* where) {
        if (points.count > 0) {
            const point2 at = to_point2(points.first.point);
            surface_->warnings.push_back(
                {text(points.count, points.count == 1 ? " point stands" : " points stand", where,
                      points.count == 1 ? ", at " : ", the first at ", at),
                 {.elements = {points.first.position}, .place = at}});
        }
    }

    framed_mesh* surface_;
    double tolerance_;
    const execution* run_;
    half_edge last_;  ///< Where the next walk starts.
    std::vector<face_list> faces_;
    unset_vector<sample> samples_;
    std::priority_queue<std::pair<double, std::uint32_t>> queue_;
    std::vector<std::uint32_t> star_;
    std::vector<std::uint32_t> loose_;
    tally stacked_;
    tally on_lines_;
    double done_ = 0;
};

}  // namespace earthwork::detail::thinning
