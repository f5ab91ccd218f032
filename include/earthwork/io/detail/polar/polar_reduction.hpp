#pragma once

#include <earthwork/core/detail/numeric/angle.hpp>
#include <earthwork/io/detail/polar/polar_rows.hpp>

#include <cmath>
#include <cstdint>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace earthwork::detail::polar {

/// Follows a field book from station to station. The first sight of each orients it, and any shot
/// may serve as a later station or backsight. Nothing is adjusted, but every check is made.
class reduction {
public:
    /// @param metres In one of the file's units, if that is known.
    reduction(std::optional<double> metres, file_content& content)
        : content_(content), closes_within_(closing_metres / metres.value_or(1)) {
        constexpr double earth_radius = 6'371'000;
        setup_.earth_radius = metres ? std::optional(earth_radius / *metres) : std::nullopt;
    }

    /// Known points may stand anywhere in the file.
    void reduce(const std::vector<reading>& rows) {
        for (const reading& row : rows) {
            take_known_point(row);
        }
        const std::size_t known = places_.size();
        for (const reading& row : rows) {
            target_height_ = row[target_height] ? row[target_height] : target_height_;
            take_station(row);
            if (row.sights()) {
                take_sight(row);
            } else if (row.measures()) {
                content_.fail(row.line, "the horizontal angle is missing");
            }
        }
        content_.used("point", "ground points", content_.points.size());
        content_.used("backsight", "the orientation of a station", backsights_);
        content_.used("shot at a known point", "a check", checks_);
        content_.left_out("known point", "a mark may stand off the site or above the ground",
                          known);
        if (content_.points.empty()) {
            content_.fail(0, "it holds no shot at a new point");
        }
    }

private:
    /// What a check may miss by: the ground itself is known no better.
    static constexpr double closing_metres = 0.05;

    struct place {
        point2 plan;
        std::optional<double> z;
        bool given;  ///< By its coordinates, not by a shot.
    };

    void take_known_point(const reading& row) {
        if (!row[east] && !row[north] && !row[height]) {
            return;
        }
        const std::string_view name = row.to.empty() ? row.from : row.to;
        if (!row[east] || !row[north] || name.empty()) {
            content_.fail(row.line, "a known point needs a name, an easting and a northing");
        }
        const place given{{*row[east], *row[north]}, row[height], true};
        const place& first = places_.emplace(name, given).first->second;
        if (first.plan != given.plan || first.z != given.z) {
            content_.fail(row.line, text(in_quotes(name), " has other coordinates above"));
        }
    }

    /// A row without a station goes on from the one above. A row that names it and sights nothing
    /// sets the instrument up anew, unless it only gives coordinates.
    void take_station(const reading& row) {
        const bool only_given = !row.sights() && !row[instrument_height] && row[east];
        if (!row.from.empty() && !only_given && (row.from != station_ || !row.sights())) {
            const auto known = places_.find(row.from);
            if (known == places_.end() || !known->second.z) {
                content_.fail(row.line,
                              text("the station ", in_quotes(row.from), " has no ",
                                   known == places_.end() ? "place" : "height", "; give it a row ",
                                   "with its east, north and height, or shoot it first"));
            }
            station_ = row.from;
            setup_.station = {known->second.plan.x, known->second.plan.y, *known->second.z};
            instrument_height_.reset();
            oriented_ = false;
        }
        // A new height of the instrument is a new setup, if it starts with a backsight.
        if (row[instrument_height] && row[instrument_height] != instrument_height_) {
            instrument_height_ = row[instrument_height];
            oriented_ = oriented_ && !places_.contains(row.to);
        }
    }

    void take_sight(const reading& row) {
        if (station_.empty()) {
            content_.fail(row.line, "this shot has no station");
        }
        const auto found = places_.find(row.to);
        const place* known = found != places_.end() ? &found->second : nullptr;
        const bool orients = row[circle] && (row[azimuth] || !oriented_);
        if (orients) {
            orient(row, known);
        }
        if (!row.measures()) {
            if (!orients) {
                check_direction(row, known);
            }
            return;
        }
        // A backsight's distance is worth a check even where its heights were not booked.
        const bool with_heights =
            known == nullptr || (instrument_height_ && target_height_ &&
                                 (row[zenith] || row[inclination] || row[rise]));
        const point3 p = shoot(row, with_heights);
        if (known != nullptr && (closes(row, p, *known, with_heights) || known->given || orients)) {
            checks_ += orients ? 0U : 1U;
            return;
        }
        content_.add_point(p);
        content_.names.emplace_back(row.to);
        content_.lines.push_back(static_cast<std::uint32_t>(row.line));
        if (!row.to.empty()) {
            places_.insert_or_assign(row.to, place{to_point2(p), p.z, false});
        }
    }

    [[nodiscard]] static bool in_second_face(const reading& row) {
        return row[zenith].value_or(0) > 180;
    }

    void orient(const reading& row, const place* known) {
        if (!row[azimuth] && known == nullptr) {
            content_.fail(row.line,
                          text("the first sight from ", in_quotes(station_), " must orient ",
                               "it, but ", in_quotes(row.to), " is no known point; start ",
                               "with a backsight, or give this sight's azimuth"));
        }
        if (!row[azimuth] && known->plan == to_point2(setup_.station)) {
            content_.fail(row.line,
                          "the backsight stands at the station, so it gives no direction");
        }
        const double towards =
            row[azimuth] ? *row[azimuth] : azimuth_of(known->plan - to_point2(setup_.station));
        zero_azimuth_ =
            std::remainder(towards - *row[circle] + (in_second_face(row) ? 180 : 0), 360);
        backsights_ += oriented_ ? 0U : 1U;
        oriented_ = true;
    }

    void check_direction(const reading& row, const place* known) {
        if (known == nullptr) {
            content_.left_out("sight without a distance", "it gives no point", 1, row.line);
            return;
        }
        const point2 line = known->plan - to_point2(setup_.station);
        const double sighted = row[circle] ? zero_azimuth_ + *row[circle] : *row[azimuth];
        const point2 end =
            to_point2(setup_.station) +
            std::hypot(line.x, line.y) * direction_of(sighted + (in_second_face(row) ? 180 : 0));
        ++checks_;
        closes(row, {end.x, end.y, 0}, *known, false);
    }

    /// The slope distance and the zenith angle, from whichever two the row has.
    [[nodiscard]] std::pair<double, double> slope_of(const reading& row, bool with_heights) const {
        std::optional<double> down = row[inclination] ? 90 - *row[inclination] : row[zenith];
        if (!down && row[rise]) {
            const double run = row[level_distance].value_or(
                std::sqrt(std::pow(row[slope_distance].value_or(0), 2) - std::pow(*row[rise], 2)));
            down = std::atan2(run, *row[rise]) / radians_per_degree;
        }
        if (!down && with_heights) {
            content_.fail(row.line, "the zenith angle is missing");
        }
        const double angle = down.value_or(90);
        // An angle from the horizon, read from the zenith, would put the ground overhead.
        const double level_share = std::abs(direction_of(std::isfinite(angle) ? angle : 0).x);
        if (level_share < direction_of(steepest_zenith).x) {
            content_.fail(row.line,
                          text("this sight is within ", steepest_zenith, " degrees of the ",
                               "vertical; if its angle counts from the horizon, head that ",
                               "column `inclination`"));
        }
        return {row[slope_distance] ? *row[slope_distance] : *row[level_distance] / level_share,
                angle};
    }

    [[nodiscard]] point3 shoot(const reading& row, bool with_heights) {
        if (with_heights && !(instrument_height_ && target_height_)) {
            content_.fail(row.line, instrument_height_
                                        ? "no target height is given yet; give `ht`, if only as 0"
                                        : text("the station ", in_quotes(station_), " has no ",
                                               "instrument height; give `hi`, if only as 0"));
        }
        const auto [distance, angle] = slope_of(row, with_heights);
        instrument_setup setup = setup_;
        setup.instrument_height = instrument_height_.value_or(0);
        setup.backsight_azimuth = row[circle] ? zero_azimuth_ : 0;
        // An azimuth is true in either face, and an instrument's rise allows for the earth's curve.
        const double turned = row[circle] || angle <= 180 ? angle : 360 - angle;
        setup.earth_radius = row[zenith] || row[inclination] ? setup.earth_radius : std::nullopt;
        try {
            return reduce_shots(setup, {{row[circle] ? *row[circle] : *row[azimuth], distance,
                                         turned, target_height_.value_or(0)}})
                .front();
        } catch (const invalid_input& fault) {
            const std::string_view words = fault.what();
            content_.fail(row.line,
                          std::string(words.starts_with("shot 0: ") ? words.substr(8) : words));
        }
    }

    bool closes(const reading& row, const point3& p, const place& known, bool with_heights) {
        const point2 miss = to_point2(p) - known.plan;
        const double aside = std::hypot(miss.x, miss.y);
        const double above = with_heights && known.z ? p.z - *known.z : 0;
        if (aside <= closes_within_ && std::abs(above) <= closes_within_) {
            return true;
        }
        constexpr std::size_t most_warnings = 10;
        if (content_.summary.warnings.size() < most_warnings) {
            content_.warn(
                row.line,
                text("this shot misses ", known.given ? "the known point " : "the earlier ",
                     in_quotes(row.to), " by ", about{aside}, " in plan and ",
                     about{std::abs(above)}, " in height"),
                {.place = known.plan});
        }
        return false;
    }

    static constexpr double steepest_zenith = 25;

    file_content& content_;
    double closes_within_;
    std::unordered_map<std::string_view, place> places_;
    std::string_view station_;
    instrument_setup setup_;
    std::optional<double> instrument_height_;
    std::optional<double> target_height_;
    double zero_azimuth_ = 0;  ///< At which the circle reads 0.
    bool oriented_ = false;
    std::size_t backsights_ = 0;
    std::size_t checks_ = 0;
};

}  // namespace earthwork::detail::polar
