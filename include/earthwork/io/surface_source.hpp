#pragma once

#include <earthwork/io/raster_strips.hpp>
#include <earthwork/terrain/surface.hpp>

#include <memory>
#include <utility>

namespace earthwork {

/// A surface in memory, or a raster that stays in its file. Copies share the one open raster.
class surface_source {
public:
    /// The level 0.
    surface_source() = default;
    surface_source(surface held) : held_(std::move(held)) {}
    surface_source(raster_strips raster)
        : strips_(std::make_shared<raster_strips>(std::move(raster))) {}

    /// Null for a raster in its file.
    [[nodiscard]] const surface* as_surface() const { return strips_ ? nullptr : &held_; }

    /// Null for a surface in memory.
    [[nodiscard]] raster_strips* as_strips() const { return strips_.get(); }

private:
    surface held_;
    std::shared_ptr<raster_strips> strips_;
};

}  // namespace earthwork
