#pragma once

#include <earthwork/io/detail/reading/crs.hpp>
#include <earthwork/io/detail/reading/file_content.hpp>
#include <earthwork/io/detail/reading/optional_formats.hpp>

#include <cmath>
#include <string>
#include <vector>

namespace earthwork::detail {

/// Calls `visit(x, y)` for every place that a file holds, but a raster's.
template <class Visit>
void for_each_place(file_content& content, const Visit& visit) {
    for (point3& p : content.points) {
        visit(p.x, p.y);
    }
    for (polyline& line : content.flat_lines) {
        for (point2& p : line) {
            visit(p.x, p.y);
        }
    }
    for (polygon& part : content.polygons) {
        for (point2& p : part.outline) {
            visit(p.x, p.y);
        }
        for (polyline& hole : part.holes) {
            for (point2& p : hole) {
                visit(p.x, p.y);
            }
        }
    }
}

[[nodiscard]] inline box extent_of(file_content& content) {
    box extent = content.raster ? content.raster->layout.bounds() : box{};
    for_each_place(content, [&](double x, double y) { extent.extend(point2{x, y}); });
    return extent;
}

/// No site is a fraction of a unit across, away from the origin, where degrees would lie.
[[nodiscard]] inline bool looks_like_degrees(file_content& content) {
    const box globe{{-180, -180}, {360, 180}};
    if (!content.points.empty() && !globe.contains(to_point2(content.points.front()))) {
        return false;
    }
    const box extent = extent_of(content);
    if (extent.empty() || !globe.contains(extent) || box{{-1, -1}, {1, 1}}.contains(extent)) {
        return false;
    }
    const double across = (std::max)(extent.size().x, extent.size().y);
    if (content.raster) {
        return content.raster->layout.spacing.x < 0.01 &&
               !box{{-1, -1}, {1, 1}}.contains(extent.low);
    }
    const bool steep = std::ranges::any_of(content.points, [&](const point3& p) {
        return std::abs(p.z - content.points.front().z) > 50 * across;
    });
    return across > 0 && (across < 0.2 || (across < 2 && steep));
}

/// Brings a file into the unit and CRS that the caller asks for, and says what that took.
class placement {
public:
    placement(file_content& content, const read_options& options, const optional_formats& formats)
        : content_(content),
          options_(options),
          formats_(formats),
          own_(content.summary.coordinates) {}

    void apply() {
        read_crs();
        choose_foot();
        choose_units();
        scale_plan(content_.plan_scale * options_.plan_scale);
        check_degrees();
        const bool moved = !own_.crs.empty() && !options_.into.crs.empty() &&
                           own_.crs != options_.into.crs && reproject();
        if (!moved) {
            convert_plan();
        }
        scale_heights(content_.height_scale * options_.height_scale * ratio(heights_, target_));
        if (heights_ != own_.unit) {
            content_.note(text("heights are converted from ", unit_symbol(*heights_), " to ",
                               unit_symbol(*target_)));
        }
        content_.summary.coordinates = {target_,
                                        options_.into.crs.empty() ? own_.crs : options_.into.crs};
        content_.summary.crs_name = (options_.into.crs.empty() ? from_ : to_).name;
        check_sizes();
    }

private:
    [[nodiscard]] static double ratio(std::optional<length_unit> from,
                                      std::optional<length_unit> to) {
        return from == to ? 1 : metres_in(*from) / metres_in(*to);
    }

    [[nodiscard]] crs_facts describe(const std::string& crs) const {
        return formats_.describe_crs != nullptr ? formats_.describe_crs(crs) : facts_of_wkt(crs);
    }

    void read_crs() {
        if (!options_.into.crs.empty()) {
            to_ = describe(options_.into.crs);
            if (!to_.known || to_.degrees) {
                throw_hinted(hinted(hint("into.crs"),
                                    " must be a projected system, as EPSG:n or WKT, not ",
                                    in_quotes(to_.known ? to_.name : options_.into.crs)));
            }
        }
        if (own_.crs.empty() && content_.in_degrees && !options_.into.crs.empty()) {
            own_.crs = "EPSG:4326";
            content_.warn(0, "its longitudes and latitudes are taken to be on WGS 84");
        }
        if (!own_.crs.empty()) {
            from_ = describe(own_.crs);
        }
        if (!own_.crs.empty() && !from_.known) {
            content_.warn(0,
                          text("its CRS is not understood, and is ignored: ", in_quotes(own_.crs)));
            own_.crs.clear();
            from_ = {};
        }
        if (from_.local) {
            own_.crs.clear();
        }
        content_.in_degrees |= from_.degrees;
        if (content_.in_degrees) {
            own_.unit = content_.height_unit.value_or(length_unit::metre);
            content_.plan_scale = 1;
        } else if (!own_.unit && from_.plan_metres) {
            own_.unit = unit_of_length(*from_.plan_metres).unit;
            content_.plan_scale = unit_of_length(*from_.plan_metres).scale;
        }
        if (!content_.height_unit && from_.height_metres) {
            content_.height_unit = unit_of_length(*from_.height_metres).unit;
            content_.height_scale = unit_of_length(*from_.height_metres).scale;
        }
    }

    /// A heading or a drawing that says feet leaves it to its CRS or to the caller which foot.
    void choose_foot() {
        constexpr length_unit survey_foot = length_unit::us_survey_foot;
        const bool by_crs =
            from_.plan_metres && unit_of_length(*from_.plan_metres).unit == survey_foot;
        if (!content_.either_foot) {
            return;
        }
        if (own_.unit == length_unit::foot && (by_crs || options_.unit == survey_foot)) {
            own_.unit = survey_foot;
        }
        const std::optional<length_unit> plan = own_.unit ? own_.unit : options_.unit;
        if (content_.height_unit == length_unit::foot &&
            (options_.height_unit ? options_.height_unit : plan) == survey_foot) {
            content_.height_unit = survey_foot;
        }
    }

    void choose_units() {
        target_ = options_.into.unit;
        if (!target_ && to_.plan_metres) {
            target_ = unit_of_length(*to_.plan_metres).unit;
        }
        stated_ = own_.unit.has_value();
        const bool overruled = stated_ && options_.unit && own_.unit != options_.unit;
        if (overruled && options_.unit != target_ && !content_.in_degrees) {
            content_.warn(0, hinted("it states ", unit_symbol(*own_.unit), ", which stands; ",
                                    hint("unit", unit_symbol(*options_.unit)),
                                    " is for files that state none"));
        }
        own_.unit = stated_ ? own_.unit : options_.unit;
        if (!own_.unit) {
            own_.unit = content_.height_unit ? content_.height_unit : target_;
            content_.note(
                own_.unit
                    ? hinted("it states no unit for its plan, so ", unit_symbol(*own_.unit),
                             " is taken; ", hint("unit"), " sets it")
                    : hinted("it states no unit; ", hint("unit", "m, ft or usft"), " sets it"));
        }
        heights_ = content_.height_unit ? content_.height_unit : options_.height_unit;
        if (heights_ && !own_.unit) {
            content_.fail(0, hinted(hint("height_unit"), " needs the unit of the plan too; give ",
                                    hint("unit")));
        }
        if (options_.height_unit && heights_ != options_.height_unit) {
            content_.warn(0, hinted("it states heights in ", unit_symbol(*heights_),
                                    ", which stands against ", hint("height_unit")));
        }
        heights_ = heights_ ? heights_ : own_.unit;
        target_ = target_ ? target_ : own_.unit;
        if (content_.plan_scale != 1 || content_.height_scale != 1) {
            content_.note(text("to come to ", unit_symbol(*own_.unit),
                               ", its plan is multiplied by ", content_.plan_scale,
                               " and its heights by ", content_.height_scale));
        }
    }

    void check_degrees() {
        if (content_.in_degrees && options_.into.crs.empty()) {
            content_.fail(0, hinted("its coordinates are degrees of longitude and latitude, which ",
                                    "give no volumes; ",
                                    content_.raster ? "reproject it first, as gdalwarp does"
                                                    : hinted("name a projected system with ",
                                                             hint("into.crs", "EPSG:n"))));
        }
        if (!stated_ && options_.plan_scale == 1 && looks_like_degrees(content_)) {
            const std::string doubt =
                text("its coordinates near ", extent_of(content_).centre(),
                     " look like degrees of longitude and latitude, which give no volumes");
            if (!options_.unit) {
                content_.fail(0, hinted(doubt, "; reproject it, or give ", hint("unit"),
                                        " if they are lengths"));
            }
            content_.warn(0, hinted(doubt, ", but ", hint("unit"), " says that they are lengths"));
        }
    }

    void scale_plan(double factor) {
        if (factor == 1) {
            return;
        }
        for_each_place(content_, [&](double& x, double& y) {
            x *= factor;
            y *= factor;
        });
        for (profile_point& p : content_.stations) {
            p.station *= factor;
        }
        if (content_.raster) {
            grid_layout& layout = content_.raster->layout;
            layout.origin = factor * layout.origin;
            layout.spacing = factor * layout.spacing;
        }
    }

    void scale_heights(double factor) {
        if (factor == 1) {
            return;
        }
        for (point3& p : content_.points) {
            p.z *= factor;
        }
        for (profile_point& p : content_.stations) {
            p.height *= factor;
        }
        if (content_.raster) {
            content_.raster->scale *= factor;
            content_.raster->offset *= factor;
        }
    }

    void convert_plan() {
        if (own_.unit == target_) {
            return;
        }
        const std::string done =
            text("it is converted from ", unit_symbol(*own_.unit), " to ", unit_symbol(*target_));
        const box before = extent_of(content_);
        const double factor = ratio(own_.unit, target_);
        scale_plan(factor);
        const double shift = std::abs(factor - 1) * std::hypot(before.high.x, before.high.y);
        constexpr double between_feet = 1e-5;  // The two feet differ by 2e-6.
        constexpr double surveyed_to = 0.01;   // In feet.
        if (std::abs(factor - 1) < between_feet && !before.empty() && shift > surveyed_to) {
            content_.warn(0, hinted(done, ", which moves it by ", about{shift},
                                    " ft; check which foot each file means",
                                    content_.either_foot && own_.unit == length_unit::foot
                                        ? hinted(", and give ", hint("unit", "usft"),
                                                 " if this one is in survey feet")
                                        : ""));
        } else {
            content_.note(done);
        }
    }

    /// False if the two turn out to be one system under two names.
    bool reproject() {
        const std::string clash =
            text("it is in ", in_quotes(from_.name), " and the job in ", in_quotes(to_.name));
        if (formats_.reproject == nullptr) {
            content_.fail(0, clash + ", and this build has no GDAL to reproject it");
        }
        if (!from_.height_datum.empty() && !to_.height_datum.empty() &&
            from_.height_datum != to_.height_datum) {
            content_.fail(0, text("its heights are above ", in_quotes(from_.height_datum),
                                  " and the job's above ", in_quotes(to_.height_datum),
                                  "; bring them to one datum first"));
        }
        std::vector<point2> before;
        for_each_place(content_, [&](double x, double y) { before.push_back({x, y}); });
        if (content_.raster) {
            before = {extent_of(content_).low, extent_of(content_).high};
        }
        const double in = from_.degrees ? 1 : metres_in(*own_.unit) / from_.plan_metres.value_or(1);
        const double out = to_.plan_metres.value_or(1) / metres_in(*target_);
        std::vector<point2> after(before.size());
        std::ranges::transform(before, after.begin(), [&](point2 p) { return in * p; });
        if (!formats_.reproject(own_.crs, options_.into.crs, after)) {
            content_.fail(0, clash + ", and no accurate way from one to the other is known here");
        }
        constexpr double same_place = 1e-4;  // Far below a survey's precision, above rounding.
        const auto unmoved = [&](point2 a, point2 b) {
            const point2 step = ratio(own_.unit, target_) * a - out * b;
            return std::hypot(step.x, step.y) < same_place;
        };
        if (std::ranges::equal(before, after, unmoved)) {
            return false;
        }
        if (content_.raster) {
            content_.fail(0, clash +
                                 "; a raster is never resampled here, so reproject it first, "
                                 "as gdalwarp does");
        }
        auto next = after.begin();
        for_each_place(content_, [&](double& x, double& y) {
            x = out * next->x;
            y = out * next->y;
            ++next;
        });
        content_.warn(0, clash + ", so its plan is reprojected; heights keep their datum");
        return true;
    }

    void check_sizes() {
        const auto check = [&](double value, std::size_t element) {
            if (!(std::abs(value) <= largest_coordinate)) {
                content_.fail(
                    content_.line_of(element),
                    text("the coordinate ", value, " is beyond the limit of ", largest_coordinate));
            }
        };
        std::size_t place = 0;
        for_each_place(content_, [&](double x, double y) {
            check(x, place);
            check(y, place++);
        });
        for (std::size_t i = 0; i < content_.stations.size(); ++i) {
            check(content_.stations[i].station, i);
        }
        if (content_.raster) {
            const box extent = extent_of(content_);
            for (const double value : {extent.low.x, extent.low.y, extent.high.x, extent.high.y}) {
                check(value, 0);
            }
        }
    }

    file_content& content_;
    const read_options& options_;
    const optional_formats& formats_;
    coordinate_system own_;
    crs_facts from_;
    crs_facts to_;
    bool stated_ = false;
    std::optional<length_unit> heights_;
    std::optional<length_unit> target_;
};

}  // namespace earthwork::detail
