#pragma once

#include <earthwork/core/detail/runtime/memory_limit.hpp>
#include <earthwork/terrain/detail/triangulation/given_faces.hpp>
#include <earthwork/terrain/make_tin.hpp>
#include <earthwork/terrain/subdivide.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace earthwork::detail {

/// A region in triangles, which have no heights yet.
class plan_subdivision {
public:
    /// Starts with triangles between the region's own corners.
    plan_subdivision(const region& area, unsigned threads) {
        triangulation_options options{.boundary = area, .run = {.threads = threads}};
        for (const ring_edge& edge : region_access::shape(area).edges) {
            options.contours.push_back({0, {edge.from, edge.to}});
        }
        const tin first = triangulate({}, options);
        places_ = copy_points<point2>(first.vertices());
        faces_.assign(first.faces().begin(), first.faces().end());
    }

    /// Quarters all triangles equally often, so that neighbours keep sharing whole edges.
    void refine(double limit) {
        double longest = 0;
        for (const face& f : faces_) {
            for (std::size_t i = 0; i < 3; ++i) {
                const point2 along = places_[f[i]] - places_[f[(i + 1) % 3]];
                longest = (std::max)(longest, std::hypot(along.x, along.y));
            }
        }
        int rounds = 0;
        while (std::ldexp(longest, -rounds) > limit) {
            ++rounds;
        }
        require_room(rounds, longest, limit);
        while (rounds-- > 0) {
            quarter();
        }
    }

    /// The triangles whose corners have heights. `read(places)` gives a height or NaN for each.
    template <class Read>
    [[nodiscard]] tin_parts raised(const Read& read) const {
        std::vector<double> heights = read(places_);
        // A midpoint on the very rim of the data may have been rounded off it.
        std::vector<std::uint32_t> missing;
        std::vector<point2> nudged;
        for (const face& f : faces_) {
            for (const std::uint32_t vertex : f) {
                if (std::isnan(heights[vertex])) {
                    missing.push_back(vertex);
                    nudged.push_back(just_inside(f, places_[vertex]));
                }
            }
        }
        const std::vector<double> again = read(nudged);
        for (std::size_t i = 0; i < missing.size(); ++i) {
            heights[missing[i]] = std::isnan(again[i]) ? heights[missing[i]] : again[i];
        }

        tin_parts parts;
        std::vector<std::uint32_t> moved(places_.size());
        for (std::size_t i = 0; i < places_.size(); ++i) {
            moved[i] = static_cast<std::uint32_t>(parts.vertices.size());
            if (!std::isnan(heights[i])) {
                parts.vertices.push_back({places_[i].x, places_[i].y, heights[i]});
            }
        }
        for (const face& f : faces_) {
            if (!std::isnan(heights[f[0]] + heights[f[1]] + heights[f[2]])) {
                parts.faces.push_back({moved[f[0]], moved[f[1]], moved[f[2]]});
            }
        }
        const auto gap = std::ranges::find_if(heights, [](double z) { return std::isnan(z); });
        if (gap != heights.end()) {
            const point2 place = places_[static_cast<std::size_t>(gap - heights.begin())];
            parts.warnings.push_back(
                {text(faces_.size() - parts.faces.size(), " of ", faces_.size(),
                      " triangles have a corner without ground, as at ", place),
                 {.place = place}});
        }
        return parts;
    }

private:
    void require_room(int rounds, double longest, double limit) const {
        constexpr double most_triangles = 1e8;
        constexpr double triangle_bytes = 48;  // Two copies of it and of half a vertex.
        const auto after = [&](int times) {
            return std::ldexp(static_cast<double>(faces_.size()), 2 * times);
        };
        int fewer = rounds;
        while (fewer > 0 &&
               (after(fewer) > most_triangles || !fits_in_memory(triangle_bytes * after(fewer)))) {
            --fewer;
        }
        if (fewer < rounds) {
            refuse_work(
                text("a longest edge of ", limit, " makes ", after(rounds), " triangles",
                     after(rounds) > most_triangles ? ", and the limit is 100 million. They need "
                                                    : ", which need ",
                     memory_words(triangle_bytes * after(rounds)), ": try "),
                "longest_edge", std::exp2(std::ceil(std::log2(longest)) - fewer + 1));
        }
    }

    void quarter() {
        const std::vector<face> neighbours = neighbours_of(faces_);
        std::vector<face> middles(faces_.size());
        std::vector<face> finer;
        for (std::uint32_t f = 0; f < faces_.size(); ++f) {
            const face& v = faces_[f];
            face& m = middles[f];
            for (std::size_t i = 0; i < 3; ++i) {
                if (const std::uint32_t g = neighbours[f][i]; g < f) {
                    const auto side = std::ranges::find(neighbours[g], f) - neighbours[g].begin();
                    m[i] = middles[g][static_cast<std::size_t>(side)];
                } else {
                    m[i] = static_cast<std::uint32_t>(places_.size());
                    places_.push_back(0.5 * (places_[v[i]] + places_[v[(i + 1) % 3]]));
                }
            }
            finer.insert(finer.end(),
                         {{v[0], m[0], m[2]}, m, {m[0], v[1], m[1]}, {m[2], m[1], v[2]}});
        }
        faces_ = std::move(finer);
    }

    [[nodiscard]] point2 just_inside(const face& f, point2 at) const {
        const point2 in = (places_[f[0]] - at) + (places_[f[1]] - at) + (places_[f[2]] - at);
        constexpr double nudge =
            1e-13;  // Relative: hundreds of roundings, and far below any survey.
        const double length = std::hypot(in.x, in.y);
        return at + (nudge * (std::abs(at.x) + std::abs(at.y) + length) / length) * in;
    }

    std::vector<point2> places_;
    std::vector<face> faces_;
};

EARTHWORK_INLINE tin subdivide_with(function_ref<std::vector<double>(const polyline&)> read,
                                    const region& area, const subdivision_options& options) {
    require_positive(options.longest_edge, "the longest edge");
    plan_subdivision plan(area, options.run.threads);
    plan.refine(options.longest_edge);
    tin_parts parts = plan.raised(read);
    if (parts.faces.empty()) {
        throw invalid_input(parts.warnings.front().message, parts.warnings.front().where);
    }
    return checked_tin(std::move(parts));
}

}  // namespace earthwork::detail
