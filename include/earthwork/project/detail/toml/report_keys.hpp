#pragma once

// The keys that say how a job is presented, and those that give it in the terms of US practice.

#include <earthwork/project/detail/toml/grading_keys.hpp>
#include <earthwork/report/detail/page/section_check.hpp>
#include <earthwork/report/report_options.hpp>
#include <earthwork/volume/soil.hpp>

#include <optional>
#include <vector>

namespace earthwork::detail {

inline void read_report_keys(const toml_value& root, const surface& ground,
                             report_options& report) {
    const toml_value given = root["report"];
    given.allow({"date", "author", "revision", "contour_interval", "colour_range"});
    given["date"].into(report.title_block.date, &toml_value::label);
    given["author"].into(report.title_block.author, &toml_value::string);
    given["revision"].into(report.title_block.revision, &toml_value::label);
    given["contour_interval"].into(report.contour_interval, &toml_value::size);
    given["colour_range"].into(report.colour_range, &toml_value::size);
    for (const toml_value& one : root["section"].items()) {
        one.allow({"name", "line"});
        report.sections.push_back({one["name"].label(), open_line_in(one["line"])});
        blamed_on(one, [&] { check_last_section(report.sections, ground); });
    }
}

/// The shrink becomes the job's loosening, and the swell goes to the report.
inline void read_shrink_and_swell(const toml_value& root, site_job& job, report_options& report) {
    const toml_value shrink = root["shrink"];
    const toml_value swell = root["swell"];
    if (!shrink && !swell) {
        return;
    }
    if (root["loosening"]) {
        (shrink ? shrink : swell)
            .refuse(
                "give `loosening`, or `shrink` and `swell`, not both; a loosening of 0.9 is a "
                "shrink of \"10%\"");
    }
    swell_and_shrink soil;
    shrink.into(soil.shrink, &toml_value::ratio);
    swell.into(soil.swell, &toml_value::ratio);
    if (soil.shrink <= -1 || soil.shrink >= 1) {
        shrink.refuse(R"(it must lie between "-100%" and "100%"; write ten per cent as "10%")");
    }
    if (soil.swell < 0 || soil.swell > 1) {
        swell.refuse(R"(it must be from "0%" to "100%"; write ten per cent as "10%")");
    }
    job.loosening = soil_factors(soil).compacted_per_bank;
    if (swell) {
        report.swell = soil.swell;
    }
}

/// A job in feet is shown in yards, so prices that were meant by the yard would pass unseen.
inline void note_prices_by_the_foot(const toml_value& root, file_summary& ground) {
    if (!root["volume_unit"] && cubic_yards(1, ground.coordinates.unit) &&
        (root["layer"] || root["machine"] || root["prices"])) {
        ground.notes.emplace_back(
            R"(the project's prices are read by the cubic foot; give `volume_unit` as "yd3" if they are by the cubic yard, or else as "ft3")");
        ground.note_hints.resize(ground.notes.size());
        ground.note_quantities.resize(ground.notes.size());
    }
}

/// After all else is read: with `volume_unit`, turns each volume, and all that is per volume, from
/// cubic yards into the cubic feet that are computed in.
inline void read_volume_unit(const toml_value& root, std::optional<length_unit> unit,
                             site_job& job) {
    const toml_value given = root["volume_unit"];
    if (!given) {
        return;
    }
    const bool by_the_yard = given.one_of({"ft3", "yd3"}) == 1;
    if (!cubic_yards(1, unit)) {
        given.refuse(
            R"(cubic yards and cubic feet need a job in feet: give `unit` as "ft" or "usft")");
    }
    if (!by_the_yard) {
        return;
    }
    const auto volume = [](double& yards) { yards *= cubic_feet_per_cubic_yard; };
    const auto rate = [](double& per_yard) { per_yard /= cubic_feet_per_cubic_yard; };
    const auto any_rate = [&](std::optional<double>& per_yard) {
        if (per_yard) {
            rate(*per_yard);
        }
    };
    const auto extra_soil = [&](auto& all) {
        for (auto& one : all) {
            volume(one.volume);
        }
    };
    const auto pits = [&](auto& all) {
        for (auto& one : all) {
            volume(one.capacity);
            rate(one.price);
        }
    };
    volume(job.imported);
    volume(job.exported);
    volume(job.tolerance);
    extra_soil(job.extra_spoil);
    extra_soil(job.extra_fill);
    pits(job.borrow_pits);
    pits(job.spoil_tips);
    for (soil_layer& layer : job.strata.layers) {
        rate(layer.price);
        any_rate(layer.density);
    }
    estimate_prices& prices = job.prices;
    for (haul_band& band : prices.haul) {
        rate(band.price);
        rate(band.price_per_distance);
    }
    rate(prices.placing);
    rate(prices.topsoil_stripped);
    rate(prices.topsoil_replaced);
    any_rate(prices.imported);
    any_rate(prices.exported);
    any_rate(prices.density);
}

}  // namespace earthwork::detail
