#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/io/detail/strips/row_tally.hpp>
#include <earthwork/io/surface_source.hpp>
#include <earthwork/terrain/region.hpp>
#include <earthwork/volume/volumes.hpp>

#include <algorithm>
#include <optional>

namespace earthwork::detail {

/// In plan, of a raster or a TIN.
[[nodiscard]] inline double source_area(const surface_source& source) {
    if (const raster_strips* raster = source.as_strips()) {
        return raster->layout().area();
    }
    const tin* mesh = source.as_surface()->as_tin();
    return mesh != nullptr ? mesh->area() : source.as_surface()->as_grid()->layout().area();
}

/// A strip of the raster that leads, and what lies against it.
struct strip_pair {
    surface own;
    std::optional<surface> other;
    std::optional<row_span> other_rows{};  ///< If they are a second raster's.
};

/// Reads only as much of a second large raster as the strip needs. Unless it is to `keep` them, the
/// rows last only until the next strip is read.
[[nodiscard]] inline strip_pair read_strip(raster_strips& leader, raster_strips::strip part,
                                           const surface_source& other, bool keep) {
    const auto read = [keep](raster_strips& raster, raster_strips::strip rows) {
        return keep ? surface(raster.rows(rows.first, rows.count))
                    : surface(raster.view_rows(rows.first, rows.count));
    };
    const surface own = read(leader, part);
    raster_strips* second = other.as_strips();
    if (second == nullptr) {
        return {own, *other.as_surface()};
    }
    const auto under = second->layout() == leader.layout()
                           ? part
                           : second->strip_over(own.as_grid()->layout().bounds());
    return {own, under ? std::optional(read(*second, *under)) : std::nullopt, under};
}

[[nodiscard]] inline bool is_flat(const surface_source& source) {
    return source.as_surface() != nullptr && source.as_surface()->as_plane() != nullptr;
}

/// Once all is read: checks the rasters, and states the missing area of the whole.
[[nodiscard]] inline volumes total_of_strips(volumes total, const surface_source& ground,
                                             const surface_source& design,
                                             const std::optional<region>& boundary) {
    for (const raster_strips* raster : {ground.as_strips(), design.as_strips()}) {
        if (raster != nullptr) {
            static_cast<void>(raster->summary());  // It throws for undeclared voids.
        }
    }
    if (boundary || !is_flat(design)) {
        total.missing_area =
            area_lacking(boundary ? boundary->area() : source_area(design), total.area);
    }
    return total;
}

}  // namespace earthwork::detail
