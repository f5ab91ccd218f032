#pragma once

#include <earthwork/report/detail/sampling/region_cover.hpp>
#include <earthwork/terrain/detail/sampling/height_reader.hpp>
#include <earthwork/volume/topsoil.hpp>
#include <earthwork/volume/unmatched_areas.hpp>

#include <cmath>
#include <memory>
#include <optional>
#include <utility>

namespace earthwork::detail {

/// Design less ground, and 0 where that is only rounding.
[[nodiscard]] inline double shown_working_height(double ground, double design) {
    const double height = design - ground;
    constexpr double height_noise = 1e-9;  // Relative, and far below what a survey can measure.
    return std::abs(height) <= height_noise * (1 + std::abs(ground)) ? 0 : height;
}

/// The working height of the subsoil at any place, and NaN off the site. The surfaces must outlive
/// it.
class working_height_reader {
public:
    working_height_reader(const surface& ground, const surface& design,
                          const std::optional<region>& boundary, topsoil_depths topsoil = {})
        : ground_surface_(&ground),
          design_surface_(&design),
          ground_(ground),
          design_(design),
          topsoil_(std::move(topsoil)),
          boundary_(cover_of(boundary)),
          lawns_(cover_of(topsoil_.replaced_within)) {}

    [[nodiscard]] double operator()(point2 place) {
        if (boundary_ && !boundary_->contains(place)) {
            return no_height;
        }
        const bool lawn = !lawns_ || lawns_->contains(place);
        return shown_working_height(ground_(place) - topsoil_.stripped,
                                    design_(place) - (lawn ? topsoil_.replaced : 0));
    }

    [[nodiscard]] const topsoil_depths& topsoil() const { return topsoil_; }

    /// Nothing where a boundary or a TIN marks out the site, so that `missing_area` is real ground
    /// and not a raster's empty margin.
    [[nodiscard]] std::optional<unmatched_areas> unmatched(const volumes& exact) const {
        if (boundary_ || design_surface_->as_tin() != nullptr) {
            return std::nullopt;
        }
        return measure_unmatched(*ground_surface_, *design_surface_, exact,
                                 {.run = {.threads = 1}});
    }

private:
    using shared_cover = std::shared_ptr<const region_cover>;

    [[nodiscard]] static shared_cover cover_of(const std::optional<region>& area) {
        return area ? std::make_shared<const region_cover>(*area) : nullptr;
    }

    const surface* ground_surface_;
    const surface* design_surface_;
    height_reader ground_;
    height_reader design_;
    topsoil_depths topsoil_;
    shared_cover boundary_;
    shared_cover lawns_;
};

}  // namespace earthwork::detail
