#pragma once

// For many small outlines on one large survey. `pieces` walks every face of a TIN, whatever the
// boundary; here the surfaces are searched, so the time goes with the outline alone.

#include <earthwork/volume/detail/pieces/integrals.hpp>
#include <earthwork/volume/detail/pieces/pieces.hpp>

#include <algorithm>
#include <cstddef>

namespace earthwork::detail {

/// Whether searching its TINs is quicker than walking them.
[[nodiscard]] inline bool is_small_part_of_tin(const pieces& site) {
    constexpr double search_cost = 16;  // For each face, against a walk's.
    const point2 size = site.bounds().size();
    const auto dwarfs = [&](const tin* mesh) {
        return mesh != nullptr && search_cost * size.x * size.y < mesh->area();
    };
    return site.boundary() && !site.bounds().empty() &&
           (dwarfs(site.ground().as_tin()) || dwarfs(site.design().as_tin()));
}

/// Visits the pieces of a site that has a boundary, on this thread.
inline void for_each_local_piece(const pieces& site, piece_visitor visit) {
    if (site.bounds().empty()) {
        return;
    }
    region_clipper clipper(*site.boundary(), site.origin());
    facets ground(site.ground(), site.origin());
    facets design(site.design(), site.origin());
    const auto on_design = [&](piece& part, const facet& flat) {
        std::ranges::for_each(part, [&](corner& c) { c.design = flat.height(c.place()); });
        visit(part);
    };
    const auto on_ground = [&](piece& part, const facet& flat) {
        std::ranges::for_each(part, [&](corner& c) { c.ground = flat.height(c.place()); });
        clipper.split(part, [&](const piece& inside) { design.split(inside, on_design); });
    };
    const box window{site.bounds().low - site.origin(), site.bounds().high - site.origin()};
    plane_facets({}, {}).for_each(0, window,
                                  [&](const piece& whole) { ground.split(whole, on_ground); });
}

/// How each of `jobs` runs while they share the threads: with those to spare, and no progress.
[[nodiscard]] inline execution share_of(const execution& run, std::size_t jobs) {
    const std::size_t each = thread_count(run) / (std::max<std::size_t>)(jobs, 1);
    return {.threads = (std::max)(1U, static_cast<unsigned>(each))};
}

}  // namespace earthwork::detail
