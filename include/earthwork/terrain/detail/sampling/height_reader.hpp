#pragma once

#include <earthwork/terrain/detail/index/tin_locator.hpp>
#include <earthwork/terrain/detail/sampling/grid_sampler.hpp>
#include <earthwork/terrain/detail/sampling/triangle_height.hpp>
#include <earthwork/terrain/surface.hpp>

#include <optional>

namespace earthwork::detail {

/// Reads heights off the flat facets of any surface. It remembers where it last looked, so each
/// block of work makes its own. The surface must outlive it.
class height_reader {
public:
    explicit height_reader(const surface& shape) : mesh_(shape.as_tin()), flat_(shape.as_plane()) {
        if (mesh_ != nullptr) {
            locator_.emplace(*mesh_);
        } else if (flat_ == nullptr) {
            sampler_.emplace(*shape.as_grid());
        }
    }

    /// At a finite place; NaN where there is no ground.
    [[nodiscard]] double operator()(point2 place) {
        return locator_ ? on_tin(place.x, place.y) : on_grid_or_plane(place.x, place.y);
    }

private:
    // These take numbers because GCC passes a `point2` through memory, and stalls on reading it.
    [[nodiscard]] double on_grid_or_plane(double x, double y) const {
        return sampler_ ? sampler_->linear({x, y}) : flat_->height({x, y});
    }

    [[nodiscard]] double on_tin(double x, double y) {
        const point2 place{x, y};
        const std::uint32_t found = locator_->locate(place);
        if (found == no_face) {
            return no_height;
        }
        const face& f = mesh_->faces()[found];
        const std::span<const point3> vertices = mesh_->vertices();
        return height_in(vertices[f[0]], vertices[f[1]], vertices[f[2]], place);
    }

    const tin* mesh_;
    const plane* flat_;
    std::optional<tin_locator> locator_;
    std::optional<grid_sampler> sampler_;
};

inline void require_finite_place(point2 place) {
    if (!is_finite(place)) {
        throw invalid_input(text("there is no height at ", place, ", which is not a finite place"));
    }
}

[[nodiscard]] inline std::optional<double> unless_missing(double height) {
    return std::isnan(height) ? std::nullopt : std::optional(height);
}

}  // namespace earthwork::detail
