#pragma once

// A site's job in the terms of `fit_free_form`.

#include <earthwork/design/free_form_options.hpp>
#include <earthwork/site/detail/search/convex_job.hpp>

#include <algorithm>
#include <cmath>
#include <variant>

namespace earthwork::detail {

inline void check_free_form_job(const site_job& job) {
    const auto is_open = [](const limits& range) {
        return std::isinf(range.low) && std::isinf(range.high);
    };
    const auto* flat = std::get_if<plane_options>(&job.design);
    if (flat == nullptr || job.plane_slopes || flat->max_slope || flat->level || flat->fall ||
        flat->fall_along || flat->fall_to || !is_open(flat->slope_x) || !is_open(flat->slope_y) ||
        flat->through.size() + flat->at_least.size() + flat->at_most.size() +
                flat->min_fall.size() >
            0) {
        throw invalid_input(
            "a job with `grading` takes no other design: its terraces and limits go into that "
            "layout");
    }
    if (job.aim == site_aim::squares || job.aim == site_aim::variable_weights) {
        throw invalid_input("a free surface can aim at least volume, haul or cost");
    }
}

/// Kept ground is an obstacle to the haul, unless a policy of the job's own measures it.
[[nodiscard]] inline site_job with_kept_obstacles(site_job job) {
    for (const grading_zone& zone : job.grading->zones) {
        if (zone.keep && !job.haul_policy) {
            job.obstacles.push_back({zone.name, zone.outline});
        }
    }
    return job;
}

/// No machine can work within an obstacle, so its ground is kept.
[[nodiscard]] inline free_form_layout with_obstacles_kept(const site_job& job) {
    free_form_layout layout = *job.grading;
    for (std::size_t i = 0; i < job.obstacles.size(); ++i) {
        const obstacle& one = job.obstacles[i];
        const bool named =
            !one.name.empty() && std::ranges::count(job.obstacles, one.name, &obstacle::name) == 1;
        layout.zones.push_back({.name = "obstacle " + (named ? one.name : text(i)),
                                .outline = one.outline,
                                .keep = true});
    }
    return layout;
}

inline void add_exchanges(free_form_options& options, const site_job& job) {
    const auto stated = [](double volume) { return limits{volume, volume}; };
    for (const spoil_source& one : job.extra_spoil) {
        options.sources.push_back({one.name, one.place, stated(one.volume)});
    }
    for (const fill_demand& one : job.extra_fill) {
        options.sinks.push_back({one.name, one.place, stated(one.volume / job.loosening)});
    }
    if (job.imported + job.exported > 0) {
        options.sources.push_back(
            {"imported", {}, stated(job.imported), job.prices.imported.value_or(0)});
        options.sinks.push_back(
            {"exported", {}, stated(job.exported), job.prices.exported.value_or(0)});
        return;
    }
    for (const borrow_pit& one : job.borrow_pits) {
        options.sources.push_back({one.name, to_point2(one.place), {0, one.capacity}, one.price});
    }
    for (const spoil_tip& one : job.spoil_tips) {
        options.sinks.push_back({one.name, to_point2(one.place), {0, one.capacity}, one.price});
    }
}

/// Of a prepared job.
[[nodiscard]] inline free_form_options free_form_options_of(const site_job& given) {
    const site_job job = given.aim == site_aim::haul ? priced_by_work(given) : given;
    const haul_band& first = job.prices.haul.front();
    const bool by_distance = job.prices.haul.size() > 1 ||
                             first.price_per_distance + first.price_per_weight_distance > 0;
    const haul_tariff tariff = tariff_of(job);
    free_form_options options{
        .boundary = job.boundary,
        .aim = job.aim == site_aim::volume ? free_form_aim::volume : free_form_aim::cost,
        .loosening = job.loosening,
        .balance = job.balance,
        .topsoil = job.topsoil,
        .strata = job.strata,
        .prices = {job.prices.placing, by_distance ? tariff.per_distance : 0, tariff.flat,
                   job.prices.wall.value_or(0), job.prices.exported.value_or(0)},
        .gap = job.gap,
        .run = job.run};
    add_exchanges(options, job);
    return options;
}

}  // namespace earthwork::detail
