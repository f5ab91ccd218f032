#pragma once

// Moves the plan of a file into another CRS. Points are moved one by one. A raster is never
// resampled, since that changes volumes: over a site one projection differs from another by little
// more than a turn and two scales, so its lattice is fitted to where its nodes go.

#include <earthwork/core/detail/numeric/angle.hpp>
#include <earthwork/io/detail/reading/file_places.hpp>
#include <earthwork/io/detail/reading/optional_formats.hpp>

#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

namespace earthwork::detail {

/// From a CRS and a unit to another of each.
struct reprojection {
    std::string from;
    std::string to;
    double in = 1;   ///< Multiplies the file's numbers into the unit of `from`.
    double out = 1;  ///< Multiplies numbers in the unit of `to` into the job's.

    /// False if no accurate way is known.
    [[nodiscard]] bool move(std::vector<point2>& places, const optional_formats& formats) const {
        for (point2& p : places) {
            p = in * p;
        }
        const bool moved = formats.reproject(from, to, places);
        for (point2& p : places) {
            p = out * p;
        }
        return moved;
    }
};

inline constexpr std::size_t samples_a_side = 5;

/// Where a sample lies, as shares of the raster's sides from its middle: -1/2 to 1/2.
[[nodiscard]] inline point2 share_of_sample(std::size_t sample) {
    const auto share = [](std::size_t step) {
        return static_cast<double>(step) / (samples_a_side - 1) - 0.5;
    };
    return {share(sample % samples_a_side), share(sample / samples_a_side)};
}

/// Places spread evenly over a raster, from corner to corner.
[[nodiscard]] inline std::vector<point2> lattice_samples(const grid_layout& layout) {
    const point2 along = layout.node(layout.columns - 1, 0) - layout.origin;
    const point2 up = layout.node(0, layout.rows - 1) - layout.origin;
    std::vector<point2> places(samples_a_side * samples_a_side);
    for (std::size_t i = 0; i < places.size(); ++i) {
        const point2 share = share_of_sample(i);
        places[i] = layout.origin + (share.x + 0.5) * along + (share.y + 0.5) * up;
    }
    return places;
}

struct fitted_lattice {
    grid_layout layout{};
    bool mirrored = false;  ///< Its rows are those of the original from the last.
    double misfit = 0;      ///< The furthest that a sample lies from its place on it.

    /// Resampling would itself move a height by up to half a pixel.
    [[nodiscard]] bool serves() const {
        return misfit <= 0.5 * (std::min)(layout.spacing.x, layout.spacing.y);
    }
};

/// The affine map of least squares through the moved `lattice_samples`, with its shear taken out
/// and its area kept. The samples are symmetric, so the normal equations are diagonal.
[[nodiscard]] inline fitted_lattice fit_lattice(const grid_layout& layout,
                                                const std::vector<point2>& moved) {
    point2 middle;
    point2 along;
    point2 up;
    double weight = 0;
    for (std::size_t i = 0; i < moved.size(); ++i) {
        const point2 share = share_of_sample(i);
        const point2 place = moved[i] - moved[0];
        middle = middle + (1 / static_cast<double>(moved.size())) * place;
        along = along + share.x * place;
        up = up + share.y * place;
        weight += share.x * share.x;
    }
    fitted_lattice fit{layout, cross(along, up) < 0};
    const double sign = fit.mirrored ? -1 : 1;
    along = (1 / weight) * along;
    up = (sign / weight) * up;
    const double width = std::hypot(along.x, along.y);
    const double height = cross(along, up) / width;
    const point2 heading = width * along + height * point2{up.y, -up.x};
    const point2 east = (1 / std::hypot(heading.x, heading.y)) * heading;
    const auto place_at = [&](point2 share) {
        return moved[0] + middle + share.x * width * east +
               share.y * height * point2{-east.y, east.x};
    };
    fit.layout.origin = place_at({-0.5, -0.5});
    fit.layout.rotation = std::atan2(east.y, east.x) / radians_per_degree;
    fit.layout.spacing = {width / static_cast<double>(layout.columns - 1),
                          height / static_cast<double>(layout.rows - 1)};
    for (std::size_t i = 0; i < moved.size(); ++i) {
        const point2 share = share_of_sample(i);
        const point2 off = moved[i] - place_at({share.x, sign * share.y});
        fit.misfit = (std::max)(fit.misfit, std::hypot(off.x, off.y));
    }
    return fit;
}

/// Returns false, having done nothing, if the two turn out to be one system under two names.
/// @param unit_ratio Of the file's unit to the job's.
/// @param clash Opens each message.
inline bool reproject(file_content& content, const reprojection& way, double unit_ratio,
                      const std::string& clash, const optional_formats& formats) {
    if (formats.reproject == nullptr) {
        content.fail(0, clash + ", and this build has no GDAL to reproject it");
    }
    std::vector<point2> before;
    if (content.raster) {
        before = lattice_samples(content.raster->layout);
    }
    for_each_place(content, [&](double x, double y) { before.push_back({x, y}); });
    std::vector<point2> after = before;
    if (!way.move(after, formats)) {
        content.fail(0, hinted(clash, ", and no accurate way from one to the other is known here; ",
                               "if its label is wrong, give ", hint("assume.crs", "EPSG:n")));
    }
    constexpr double same_place = 1e-4;  // Far below a survey's precision, above rounding.
    const auto unmoved = [&](point2 a, point2 b) {
        const point2 step = unit_ratio * a - b;
        return std::hypot(step.x, step.y) < same_place;
    };
    if (std::ranges::equal(before, after, unmoved)) {
        return false;
    }
    if (!content.raster) {
        auto next = after.begin();
        for_each_place(content, [&](double& x, double& y) {
            x = next->x;
            y = next->y;
            ++next;
        });
        content.warn(0, clash + ", so its plan is reprojected; heights keep their datum");
        return true;
    }
    raster_content& raster = *content.raster;
    const fitted_lattice fit = fit_lattice(raster.layout, after);
    if (!fit.serves()) {
        content.fail(0, clash +
                            ", where its pixels form no lattice; a raster is never resampled "
                            "here, so reproject it first, as gdalwarp does");
    }
    raster.layout = fit.layout;
    if (fit.mirrored) {
        raster.order = raster.order == row_order::north_first ? row_order::south_first
                                                              : row_order::north_first;
    }
    content.warn(0, text(clash, ", so its plan is reprojected: its pixels are turned and scaled, ",
                         "not resampled, and lie within ", std::ceil(fit.misfit * 1000) / 1000,
                         " of their places; heights keep their datum"));
    return true;
}

}  // namespace earthwork::detail
