#pragma once

#include <earthwork/io/detail/checks/projection.hpp>
#include <earthwork/io/detail/crs/restated_crs.hpp>
#include <earthwork/io/detail/reading/file_places.hpp>
#include <earthwork/io/detail/reading/reprojection.hpp>
#include <earthwork/io/detail/reading/settle_heights.hpp>

#include <cmath>
#include <optional>
#include <string>

namespace earthwork::detail {

/// Brings a file into the unit and CRS that the caller asks for, with heights that count upwards
/// from the job's datum, and says what that took.
class placement {
public:
    placement(file_content& content, const read_options& options, const optional_formats& formats)
        : content_(content), options_(options), formats_(formats) {}

    void apply() {
        read_job();
        plan_ = settle_plan(content_, options_, formats_);
        refuse_degrees();
        if (content_.kind != wanted::boundary) {
            heights_ = height_settlement(content_, options_, formats_, plan_, job_).settle(target_);
        }
        choose_units();
        doubt_other_foot();
        const std::string datum = shared_datum();
        scale_plan(content_, plan_.unit.value_or(scaled_unit{}).scale * options_.plan_scale);
        doubt_degrees();
        const bool moved = reproject_plan();
        if (!moved) {
            convert_plan();
        }
        convert_heights(moved);

        const crs_facts& system = options_.into.crs.empty() ? plan_.facts : job_;
        content_.summary.coordinates = {target_, crs_of_result(system), datum};
        content_.summary.crs_name = system.name;
        content_.summary.states_height_unit = heights_.stated;
        check_sizes(content_);
        if (formats_.checks_projection && content_.kind != wanted::breaklines &&
            !content_.summary.coordinates.crs.empty() && !system.local) {
            projection_check(content_, system, !plan_.crs.empty(), formats_).run();
        }
    }

private:
    [[nodiscard]] static double ratio(std::optional<length_unit> from,
                                      std::optional<length_unit> to) {
        return from == to ? 1 : metres_in(*from) / metres_in(*to);
    }

    void read_job() {
        const std::string& crs = options_.into.crs;
        job_ = describe_crs(crs, formats_);
        if (!crs.empty() && (!job_.known || job_.degrees)) {
            throw_hinted(hinted(hint("into.crs"),
                                " must be a projected system, as EPSG:n or WKT, not ",
                                in_quotes(job_.known ? job_.name : crs)));
        }
        target_ = options_.into.unit;
        if (!target_ && job_.plan_metres) {
            target_ = unit_of_length(*job_.plan_metres).unit;
        }
    }

    void refuse_degrees() const {
        if (plan_.degrees && (options_.into.crs.empty() || plan_.crs.empty())) {
            content_.fail(
                0, hinted("its coordinates are degrees of longitude and latitude, which give no ",
                          "volumes; name a projected system with ", hint("into.crs", "EPSG:n"),
                          content_.raster ? ", or reproject it first, as gdalwarp does" : ""));
        }
    }

    void doubt_degrees() {
        if (plan_.degrees || plan_.unit || options_.plan_scale != 1 ||
            !looks_like_degrees(content_)) {
            return;
        }
        const std::string doubt =
            text("its coordinates near ", extent_of(content_).centre(),
                 " look like degrees of longitude and latitude, which give no volumes");
        if (!options_.unit) {
            content_.fail(0, hinted(doubt, "; give ", hint("assume.crs", "EPSG:4326"), " and ",
                                    hint("into.crs", "EPSG:n"), " to reproject it, or ",
                                    hint("unit"), " if they are lengths"));
        }
        content_.warn(0, hinted(doubt, ", but ", hint("unit"), " says that they are lengths"));
    }

    /// Gives the plan a unit where it has none: the caller's, that of its heights, or the job's.
    void choose_units() {
        if (plan_.degrees) {
            unit_ = heights_.unit.value_or(scaled_unit{}).unit;
        } else if (plan_.unit) {
            unit_ = plan_.unit->unit;
        } else if (options_.unit) {
            unit_ = options_.unit;
        } else {
            const bool labelled = content_.height_unit || plan_.facts.heights.metres;
            unit_ = labelled && heights_.unit ? heights_.unit->unit : content_.height_unit;
            unit_ = unit_ ? unit_ : target_;
            content_.note(
                unit_ ? hinted("it states no unit for its plan, so ", unit_symbol(*unit_),
                               " is taken; ", hint("unit"), " sets it")
                      : hinted("it states no unit; ", hint("unit", "m, ft or usft"), " sets it"));
        }
        if (plan_.unit && options_.unit && options_.unit != unit_ && options_.unit != target_ &&
            !options_.assume.unit) {
            const std::string_view given = unit_symbol(*options_.unit);
            content_.warn(0, hinted("it states ", unit_symbol(*unit_), ", which stands; ",
                                    hint("unit", given), " is for files that state none, and ",
                                    hint("assume.unit", given), " overrides it"));
        }
        if (heights_.unit && !unit_) {
            content_.fail(0,
                          hinted(hint(options_.height_unit ? "height_unit" : "assume.height_unit"),
                                 " needs the unit of the plan too; give ", hint("unit")));
        }
        target_ = target_ ? target_ : unit_;
        const double plan_scale = plan_.unit.value_or(scaled_unit{}).scale;
        const double height_scale = heights_.unit.value_or(scaled_unit{}).scale;
        if (plan_scale != 1 || height_scale != 1) {
            content_.note(text("to come to ", unit_symbol(*unit_), ", its plan is multiplied by ",
                               plan_scale, " and its heights by ", height_scale));
        }
    }

    /// A file without a CRS that is taken in one foot, beside a job's CRS in the other.
    void doubt_other_foot() {
        if (!plan_.crs.empty() || !unit_ || unit_ != target_ || !job_.plan_metres ||
            is_unit(*job_.plan_metres, *unit_) ||
            units_differ(*job_.plan_metres, metres_in(*unit_))) {
            return;
        }
        const point2 far_corner = extent_of(content_).high;
        const double shift = std::abs(metres_in(*unit_) / *job_.plan_metres - 1) *
                             std::hypot(far_corner.x, far_corner.y);
        const std::string_view own = unit_symbol(unit_of_length(*job_.plan_metres).unit);
        content_.warn(0,
                      hinted("it is taken in ", unit_symbol(*unit_), ", but ", in_quotes(job_.name),
                             " is in ", own, ", which puts it ", about{shift},
                             " ft away on that grid; if those are its coordinates, give ",
                             hint("unit", own)));
    }

    /// The job's datum, or else the file's. Heights are never moved from one to another: that takes
    /// a geoid model, or a local benchmark.
    [[nodiscard]] std::string shared_datum() {
        const std::string named = datum_of_label(options_.into.height_datum, formats_);
        const std::string& of_job = named.empty() ? job_.heights.datum : named;
        const std::string& own = heights_.datum;
        if (datums_differ(own, of_job)) {
            content_.fail(0,
                          hinted("its heights are above ", in_quotes(own), " and the job's above ",
                                 in_quotes(of_job), "; bring them to one datum first, or give ",
                                 hint("assume.datum"), " if its label is wrong"));
        }
        if (own.empty() && is_ellipsoidal(named) && options_.assume.datum.empty() &&
            content_.kind != wanted::boundary) {
            content_.warn(0, unstated_datum_doubt(named));
        }
        return of_job.empty() ? own : of_job;
    }

    /// The CRS as it was given, less what it says of heights where that is not of the job's.
    [[nodiscard]] std::string crs_of_result(const crs_facts& system) const {
        const bool own = options_.into.crs.empty();
        const std::string& crs = own ? plan_.crs : options_.into.crs;
        const height_facts& heights = system.heights;
        if (own && !crs.empty() && heights.metres &&
            (content_.kind == wanted::boundary || !options_.assume.datum.empty() ||
             options_.assume.height_unit || options_.assume.sense)) {
            return plan_crs(system.wkt);
        }
        // A writer without GDAL could not tell what a code says of the unit or of heights.
        const auto differs = [&](std::optional<double> metres) {
            return metres && target_ && !is_unit(*metres, *target_);
        };
        const bool of_heights = heights.metres && (heights.depths || differs(heights.metres));
        const bool untrue = (of_heights && crs.find('+') == std::string::npos) ||
                            (differs(system.plan_metres) && !system.wkt.empty());
        return untrue && !crs.empty() && crs.find('[') == std::string::npos ? system.wkt : crs;
    }

    bool reproject_plan() {
        if (plan_.crs.empty() || options_.into.crs.empty() || plan_.crs == options_.into.crs) {
            return false;
        }
        // Programs spell one system in different ways, and only GDAL could compare the rest.
        if (const std::string code = epsg_code_in(plan_.crs);
            formats_.reproject == nullptr && !code.empty() &&
            code == epsg_code_in(options_.into.crs)) {
            return false;
        }
        const auto per_unit = [](const crs_facts& system, std::optional<length_unit> unit) {
            return system.degrees || !unit ? 1 : metres_in(*unit) / system.plan_metres.value_or(1);
        };
        return reproject(content_,
                         {plan_.crs, options_.into.crs, per_unit(plan_.facts, unit_),
                          1 / per_unit(job_, target_)},
                         ratio(unit_, target_),
                         text("it is in ", in_quotes(plan_.facts.name), " and the job in ",
                              in_quotes(job_.name)),
                         formats_);
    }

    void convert_plan() {
        if (unit_ == target_) {
            return;
        }
        const std::string done =
            text("it is converted from ", unit_symbol(*unit_), " to ", unit_symbol(*target_));
        const box before = extent_of(content_);
        const double factor = ratio(unit_, target_);
        scale_plan(content_, factor);
        const double shift = std::abs(factor - 1) * std::hypot(before.high.x, before.high.y);
        constexpr double surveyed_to = 0.01;  // In feet.
        if (!units_differ(factor, 1) && !before.empty() && shift > surveyed_to) {
            content_.warn(0, hinted(done, ", which moves it by ", about{shift},
                                    " ft; check which foot each file means",
                                    content_.either_foot && unit_ == length_unit::foot
                                        ? hinted(", and give ", hint("unit", "usft"),
                                                 " if this one is in survey feet")
                                        : ""));
        } else {
            content_.note(done);
        }
    }

    /// @param moved Whether the plan was reprojected, which says nothing of a change of unit.
    void convert_heights(bool moved) {
        const std::optional<length_unit> unit = heights_.unit ? heights_.unit->unit : unit_;
        const double scale = heights_.unit ? heights_.unit->scale : content_.height_scale;
        scale_heights(content_, (heights_.depths ? -scale : scale) * options_.height_scale *
                                    ratio(unit, target_));
        if (unit != target_ && (moved || unit != unit_) && content_.kind != wanted::boundary) {
            content_.note(text("heights are converted from ", unit_symbol(*unit), " to ",
                               unit_symbol(*target_)));
        }
    }

    file_content& content_;
    const read_options& options_;
    const optional_formats& formats_;
    crs_facts job_;
    plan_labels plan_;
    height_labels heights_;
    std::optional<length_unit> unit_;    ///< Of the plan, stated or not.
    std::optional<length_unit> target_;  ///< Of the result.
};

}  // namespace earthwork::detail
