#pragma once

#include <earthwork/site/detail/accounts/site_haul.hpp>

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline bool has_side_slopes(const site_job& job) {
    const auto* layout = std::get_if<terrace_layout>(&job.design);
    if (layout == nullptr) {
        return job.plane_slopes.has_value();
    }
    return std::ranges::any_of(layout->terraces, [](const site_terrace& one) {
        return !std::isinf(one.slopes.cut) || !std::isinf(one.slopes.fill);
    });
}

[[nodiscard]] inline bool has_pits(const site_job& job) {
    return !job.borrow_pits.empty() || !job.spoil_tips.empty();
}

[[nodiscard]] inline bool has_unfit_soil(const site_job& job) {
    return !std::ranges::all_of(job.strata.layers, &soil_layer::fit_for_fill);
}

/// Whether the routes are known to keep the triangle inequality, to be no shorter than straight
/// lines, and to need no heights. The proof on fixed cells rests on all three.
[[nodiscard]] inline bool has_plan_metric(const site_job& job) {
    const any_cost& policy = *job.haul_policy;
    return policy.as<haul_cost::straight_line>() != nullptr ||
           policy.as<haul_cost::along_axes>() != nullptr ||
           policy.as<haul_cost::around>() != nullptr;
}

/// The causes that apply, as "a, b and c".
[[nodiscard]] inline std::string causes_among(
    std::initializer_list<std::pair<bool, std::string_view>> causes) {
    std::string all;
    std::string_view last;
    for (const auto& [applies, cause] : causes) {
        if (applies) {
            all += all.empty() ? std::string(last) : text(", ", last);
            last = cause;
        }
    }
    return all.empty() ? std::string(last) : text(all, " and ", last);
}

/// What keeps the cost on fixed cells from being convex. Empty if nothing does.
[[nodiscard]] inline std::string obstacles_to_proof(const site_job& job) {
    const std::vector<soil_layer>& layers = job.strata.layers;
    const auto differs = [&](const soil_layer& layer) { return layer.price != layers[0].price; };
    return causes_among({{job.loosening != 1, "a loosening other than 1"},
                         {has_side_slopes(job), "side slopes"},
                         {has_unfit_soil(job), "soil unfit for fill"},
                         {std::ranges::any_of(layers, differs), "layers at different prices"},
                         {job.prices.haul.size() > 1, "several haul prices"},
                         {hauls_by_layer(job.prices, layers), "haul priced by layer"},
                         {!has_plan_metric(job), "the job's own cost policy"}});
}

/// The job with those obstacles taken out.
[[nodiscard]] inline site_job convex_job(site_job job, const layered_volumes& typical) {
    const haul_tariff tariff = tariff_of(job);
    const double dig = typical.total.cut > 0 ? typical.cost / typical.total.cut : 0;
    // Its best design only starts a search, so it need not be sharp.
    constexpr double rough_gap = 0.02;
    job.gap = (std::max)(job.gap, rough_gap);
    job.loosening = 1;
    job.strata = {.layers = {{.price = dig}}};
    job.prices.haul = {{.price = tariff.flat, .price_per_distance = tariff.per_distance}};
    job.haul_policy = has_plan_metric(job) ? job.haul_policy : any_cost();
    job.prices.imported_per_weight = job.prices.exported_per_weight = std::nullopt;
    job.plane_slopes.reset();
    if (auto* layout = std::get_if<terrace_layout>(&job.design)) {
        job.prices.wall = has_side_slopes(job) ? std::nullopt : job.prices.wall;
        for (site_terrace& one : layout->terraces) {
            one = {one.terrace};
        }
    }
    return job;
}

/// The job whose direct cost is the haul work.
[[nodiscard]] inline site_job priced_by_work(site_job job) {
    job.prices = {.haul = {{.price_per_distance = 1}}};
    const auto make_free = [](auto& items) {
        for (auto& item : items) {
            item.price = 0;
        }
    };
    make_free(job.strata.layers);
    for (soil_layer& layer : job.strata.layers) {
        layer.haul_factor = 1;
    }
    make_free(job.borrow_pits);
    make_free(job.spoil_tips);
    return job;
}

}  // namespace earthwork::detail
