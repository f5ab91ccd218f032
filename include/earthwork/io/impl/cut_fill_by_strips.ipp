#pragma once

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/core/error.hpp>
#include <earthwork/io/cut_fill_by_strips.hpp>
#include <earthwork/io/detail/strips/row_tally.hpp>
#include <earthwork/io/detail/strips/strip_pair.hpp>
#include <earthwork/volume/named_methods.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <mutex>
#include <optional>
#include <vector>

namespace earthwork {
namespace detail {

/// One strip of a turned pair reaches over much of the second raster, too much to copy for each.
[[nodiscard]] inline bool is_turned_pair(const raster_strips& leader, const raster_strips* second) {
    return second != nullptr && leader.layout() != second->layout() &&
           (leader.layout().rotation != 0 || second->layout().rotation != 0);
}

/// Sums over strips.
struct strip_sums {
    volumes total;
    double leader_area = 0;    ///< Its `own_area`.
    double follower_area = 0;  ///< The same, if it is in its file too.
};

/// A few strips are in hand at once, so that one is read while others are summed. They are read in
/// the file's order and added in that order, so the threads do not change the sum.
/// @param counted Null, or else the areas are summed, and it takes the follower's rows.
[[nodiscard]] inline strip_sums sum_strips(const surface_source& ground,
                                           const surface_source& design, std::string_view method,
                                           const volume_options& options, row_tally* counted) {
    constexpr unsigned most_strips_in_hand = 4;
    const bool ground_leads = ground.as_strips() != nullptr;
    raster_strips& leader = *(ground_leads ? ground : design).as_strips();
    const surface_source& follower = ground_leads ? design : ground;
    execution run = options.run;
    const unsigned threads = thread_count(run);
    run.threads =
        is_turned_pair(leader, follower.as_strips()) ? 1 : (std::min)(threads, most_strips_in_hand);
    const method_options how{.boundary = options.boundary,
                             .run = {.threads = threads / run.threads}};
    const volume_options inside{how.boundary, how.run};
    const std::vector<raster_strips::strip> strips = leader.strips();
    std::vector<strip_sums> parts(strips.size());
    std::mutex reading;
    std::size_t next = 0;
    for_each_block(strips.size(), run, "strips", [&](std::size_t) {
        std::unique_lock turn(reading);
        const std::size_t i = next++;
        raster_strips::strip rows = strips[i];
        if (method == "pixels" && rows.first + rows.count < leader.layout().rows) {
            --rows.count;  // Pixels, unlike cells, would be counted twice in a shared row.
        }
        const auto [own, other, other_rows] = read_strip(leader, rows, follower, run.threads > 1);
        const bool counts_other = counted != nullptr && other_rows;
        const auto fresh = counts_other ? counted->add(*other_rows) : std::array<row_span, 2>{};
        turn.unlock();
        if (other) {
            parts[i].total = ground_leads ? cut_fill_by(own, *other, method, how)
                                          : cut_fill_by(*other, own, method, how);
        }
        if (counted != nullptr) {
            parts[i].leader_area = own_area(own, inside);
        }
        if (counts_other) {
            parts[i].follower_area = own_area(*other->as_grid(), other_rows->first, fresh, inside);
        }
    });
    strip_sums all;
    for (const strip_sums& part : parts) {
        all.total += part.total;
        all.leader_area += part.leader_area;
        all.follower_area += part.follower_area;
    }
    return all;
}

}  // namespace detail

EARTHWORK_INLINE volumes cut_fill_by_strips(const surface_source& ground,
                                            const surface_source& design, std::string_view method,
                                            const volume_options& options) {
    const surface* held = design.as_surface();
    if (ground.as_surface() != nullptr && held != nullptr) {
        return cut_fill_by(*ground.as_surface(), *held, method,
                           {.boundary = options.boundary, .run = options.run});
    }
    const bool unbounded = held != nullptr && !held->bounds() && !options.boundary;
    const plane* flat = unbounded ? held->as_plane() : nullptr;
    if (method != "triangles" && (!unbounded || (flat != nullptr && flat->slope() != 0))) {
        throw invalid_input(detail::text("by strips, the method ", method,
                                         " needs a level for the design, and no boundary"));
    }
    return detail::total_of_strips(
        detail::sum_strips(ground, design, method, options, nullptr).total, ground, design,
        options.boundary);
}

EARTHWORK_INLINE volumes_with_unmatched cut_fill_with_unmatched(const surface_source& ground,
                                                                const surface_source& design,
                                                                const volume_options& options) {
    if (detail::is_flat(ground) || detail::is_flat(design)) {
        return {cut_fill_by_strips(ground, design, "triangles", options)};
    }
    if (ground.as_surface() != nullptr && design.as_surface() != nullptr) {
        const volumes total = cut_fill(*ground.as_surface(), *design.as_surface(), options);
        return {total,
                measure_unmatched(*ground.as_surface(), *design.as_surface(), total, options)};
    }
    detail::row_tally counted;
    detail::strip_sums sums = detail::sum_strips(ground, design, "triangles", options, &counted);
    const bool ground_leads = ground.as_strips() != nullptr;
    const surface_source& follower = ground_leads ? design : ground;
    sums.follower_area += follower.as_strips() != nullptr
                              ? detail::own_area_beyond(*follower.as_strips(), counted, options)
                              : detail::own_area(*follower.as_surface(), options);
    const double of_leader = detail::unmatched_part(sums.leader_area, sums.total.area);
    const double of_follower = detail::unmatched_part(sums.follower_area, sums.total.area);
    return {detail::total_of_strips(sums.total, ground, design, options.boundary),
            {ground_leads ? of_leader : of_follower, ground_leads ? of_follower : of_leader}};
}

}  // namespace earthwork
