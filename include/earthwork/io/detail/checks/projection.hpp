#pragma once

#include <earthwork/io/detail/reading/crs.hpp>
#include <earthwork/io/detail/reading/reprojection.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

namespace earthwork::detail {

/// The share of a volume that a projection may add or take. UTM adds 0.2% at the edge of a zone,
/// and a state plane less.
inline constexpr double most_scale_error = 0.005;

/// A site this close to a CRS's origin, in metres, and out of its area, has a grid of its own.
inline constexpr double site_grid_reach = 20'000;

/// The zone of WGS 84 that holds a longitude and latitude.
[[nodiscard]] inline std::string utm_zone_at(point2 degrees) {
    const double from_date_line = degrees.x + 180 - 360 * std::floor((degrees.x + 180) / 360);
    const int zone = (std::min)(60, 1 + static_cast<int>(from_date_line / 6));
    return text("EPSG:", (degrees.y < 0 ? 32700 : 32600) + zone);
}

/// Says what the projection that a file has been brought into does to its volumes and directions.
class projection_check {
public:
    /// @param labelled Whether the file has a CRS of its own, from which it can be reprojected.
    projection_check(file_content& content, const crs_facts& facts, bool labelled,
                     const optional_formats& formats)
        : content_(content),
          job_(content.summary.coordinates),
          facts_(facts),
          labelled_(labelled),
          formats_(formats),
          to_crs_(job_.unit ? metres_in(*job_.unit) / facts.plan_metres.value_or(1) : 1) {}

    void run() {
        const std::optional<point2> middle = middle_of(content_);
        if (!middle) {
            return;
        }
        middle_ = *middle;
        if (formats_.locate != nullptr) {
            site_ = formats_.locate(job_.crs, to_crs_ * middle_);
            check_scale();
        }
        if (!facts_.odd_axes.empty()) {
            content_.warn(
                0, hinted("the axes of ", in_quotes(facts_.name), " point ", facts_.odd_axes,
                          ", but are taken as east and north: volumes ",
                          "hold, while directions and drawings are turned about; ", remedy()));
        }
    }

private:
    void check_scale() {
        const std::string system = in_quotes(facts_.name);
        if (!site_) {
            content_.warn(0, hinted("the place ", middle_, " is not on the earth in ", system,
                                    "; check ", hint(labelled_ ? "assume.crs" : "into.crs")));
            return;
        }
        const auto rounded = [](double scale) { return std::round(scale * 1e5) / 1e5; };
        const double least = rounded(site_->least_scale);
        const double most = rounded(site_->most_scale);
        const double areas = site_->least_scale * site_->most_scale;
        const bool spoils = std::abs(areas - 1) > most_scale_error;
        const double from_origin =
            to_crs_ * facts_.plan_metres.value_or(1) * std::hypot(middle_.x, middle_.y);
        if (spoils && !site_->in_area.value_or(false) && from_origin < site_grid_reach) {
            content_.note(text("it lies at the origin of ", system,
                               ", as a site's own grid does, so no scale is put on its lengths"));
            return;
        }
        content_.note(text("the scale of ", system, " at the site is ", least,
                           least != most ? text(" to ", most) : "", ", so areas and volumes are ",
                           rounded(areas), " times those on the ground"));
        if (spoils) {
            content_.warn(0, hinted("the scale of ", system, " makes areas and volumes ",
                                    about{100 * std::abs(areas - 1)}, "% too ",
                                    areas > 1 ? "large" : "small", " at the site; ", remedy()));
        }
    }

    /// The site's UTM zone, once it is seen that the file can be brought there.
    [[nodiscard]] hinted_text remedy() const {
        if (!site_) {
            return hinted("name another system with ", hint("into.crs", "EPSG:n"));
        }
        const std::string zone = utm_zone_at(site_->degrees);
        std::vector<point2> places =
            content_.raster ? lattice_samples(content_.raster->layout) : std::vector{middle_};
        if (!reprojection{job_.crs, zone, to_crs_}.move(places, formats_)) {
            return hinted("name a local system on the same datum with ",
                          hint("into.crs", "EPSG:n"));
        }
        if (content_.raster && !fit_lattice(content_.raster->layout, places).serves()) {
            return text("reproject it to its UTM zone first, as gdalwarp -t_srs ", zone, " does");
        }
        const bool coded = job_.crs.starts_with("EPSG:");
        return hinted("to compute in its UTM zone",
                      job_.unit == length_unit::metre ? "" : ", which is in m", ", give ",
                      labelled_ ? "" : hinted(hint("assume.crs", coded ? job_.crs : ""), " and "),
                      hint("into.crs", zone));
    }

    file_content& content_;
    const coordinate_system& job_;
    const crs_facts& facts_;
    bool labelled_;
    const optional_formats& formats_;
    double to_crs_;  ///< From the job's unit to that of its CRS.
    point2 middle_;
    std::optional<site_facts> site_;
};

}  // namespace earthwork::detail
