#pragma once

#include <earthwork/site/detail/accounts/site_haul.hpp>
#include <earthwork/site/site_result.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace earthwork::detail {

inline void add_account(site_account& sum, const site_account& part) {
    sum.total += part.total;
    sum.cut_by_layer.resize(part.cut_by_layer.size());
    for (std::size_t i = 0; i < part.cut_by_layer.size(); ++i) {
        sum.cut_by_layer[i] += part.cut_by_layer[i];
    }
    sum.topsoil += part.topsoil;
    sum.topsoil_cost += part.topsoil_cost;
    sum.excavation_cost += part.excavation_cost;
    sum.placing_cost += part.placing_cost;
    sum.haul_cost += part.haul_cost;
    sum.hauled += part.hauled;
    sum.haul_work += part.haul_work;
}

[[nodiscard]] inline site_account account_of(const site_job& job, const parcel_sum& parcel) {
    site_account account{.topsoil = parcel.topsoil};
    account.topsoil_cost = parcel.topsoil.stripped.value * job.prices.topsoil_stripped +
                           parcel.topsoil.replaced.value * job.prices.topsoil_replaced;
    for (std::size_t i = 0; i < parcel.layers.size(); ++i) {
        account.cut_by_layer.push_back(parcel.layers[i].volume);
        account.excavation_cost += parcel.layers[i].volume * job.strata.layers[i].price;
    }
    return account;
}

/// The haul that is charged to a place, for each unit of its cut or of its fill.
struct haul_share {
    double volume = 0;
    double work = 0;
    double cost = 0;
};

/// The account of what each zone and each field have in common.
[[nodiscard]] inline std::vector<std::vector<site_account>> parcel_accounts(const site_job& job,
                                                                            const site_works& works,
                                                                            const site_haul& haul) {
    std::vector<std::vector<site_account>> accounts;
    for (const std::vector<parcel_sum>& zone : works.parcels) {
        accounts.emplace_back();
        for (const parcel_sum& parcel : zone) {
            accounts.back().push_back(account_of(job, parcel));
        }
    }

    const estimate_quantities quantities = quantities_of(job, works, haul);
    const haul_rates rates(haul.plan, job.prices, quantities);
    std::vector<haul_share> of_cut(haul.places.size());
    std::vector<haul_share> of_fill(haul.places.size());
    for (std::size_t i = 0; i < haul.plan.routes.size(); ++i) {
        const haul_route& route = haul.plan.routes[i];
        const auto charge = [&](haul_share& share, double whole) {
            share.volume += route.volume / whole;
            share.work += route.volume * route.distance / whole;
            share.cost += rates.cost(i) / whole;
        };
        if (route.from.kind == place_kind::cell && route.from.index < haul.in_cells()) {
            charge(of_cut[route.from.index], haul.places[route.from.index].cut);
        } else if (route.to.kind == place_kind::cell) {
            charge(of_fill[route.to.index], haul.places[route.to.index].fill);
        }
    }
    for (std::size_t i = 0; i < works.portions.size(); ++i) {
        const site_portion& portion = works.portions[i];
        const volumes own = volumes_of_portion(portion);
        const haul_share& cut = of_cut[haul.place_of[i]];
        const haul_share& fill = of_fill[haul.place_of[i]];
        site_account& account = accounts[portion.zone][portion.field];
        account.total += own;
        account.placing_cost += own.fill * job.prices.placing;
        account.haul_cost += own.cut * cut.cost + own.fill * fill.cost;
        account.hauled += own.cut * cut.volume + own.fill * fill.volume;
        account.haul_work += own.cut * cut.work + own.fill * fill.work;
    }
    return accounts;
}

/// Sets the result's terraces, fields and stages.
inline void enter_accounts(site_result& result, const site_job& job, const site_works& works,
                           const site_haul& haul) {
    const auto parcels = parcel_accounts(job, works, haul);
    if (const auto* layout = std::get_if<terrace_layout>(&job.design)) {
        for (std::size_t zone = 0; zone < parcels.size(); ++zone) {
            const graded_pad& graded = works.grading->pads[zone];
            terrace_account& own = result.terraces.emplace_back(
                terrace_account{{.name = layout->terraces[zone].terrace.name},
                                works.planes[zone],
                                graded.cut_face_area + graded.fill_face_area});
            for (const site_account& parcel : parcels[zone]) {
                add_account(own.account, parcel);
            }
            own.account.total.missing_area = graded.within.missing_area;
        }
    }
    // Of the site. Fields that cover it leave slivers of rounding between them.
    constexpr double area_tolerance = 1e-9;
    std::vector<unsigned> numbers;  // Of the stages, rising.
    for (std::size_t field = 0; !job.fields.empty() && field <= job.fields.size(); ++field) {
        const bool named = field < job.fields.size();
        site_account own{.name = named ? job.fields[field].name : "elsewhere"};
        for (const std::vector<site_account>& zone : parcels) {
            add_account(own, zone[field]);
        }
        if (named || own.total.area > area_tolerance * works.soil.total.area) {
            const unsigned stage = stage_of(job, field);
            const auto k =
                std::lower_bound(numbers.begin(), numbers.end(), stage) - numbers.begin();
            if (numbers.begin() + k == numbers.end() || *(numbers.begin() + k) != stage) {
                numbers.insert(numbers.begin() + k, stage);
                result.stages.insert(result.stages.begin() + k,
                                     site_account{.name = text("stage ", stage)});
            }
            add_account(*(result.stages.begin() + k), own);
            result.fields.push_back(std::move(own));
        }
    }
    if (result.stages.size() == 1) {
        result.stages.clear();
    }
}

}  // namespace earthwork::detail
