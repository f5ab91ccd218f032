#pragma once

#include <earthwork/haul/detail/places/haul_rates.hpp>
#include <earthwork/haul/estimate.hpp>
#include <earthwork/haul/plan_haul.hpp>
#include <earthwork/site/detail/works/prepared_job.hpp>
#include <earthwork/site/detail/works/site_works.hpp>
#include <earthwork/terrain/height_at.hpp>
#include <earthwork/volume/cartogram.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A price of haul that is linear in distance.
struct haul_tariff {
    double flat = 0;          ///< Per volume moved.
    double per_distance = 1;  ///< Above zero.
};

/// The tariff by which a plan weighs distance against the prices of pits and tips: the job's one
/// band, or the line that fits its bands best over the distances that can occur.
[[nodiscard]] inline haul_tariff tariff_of(const site_job& job) {
    box reach = extent_of(job);
    double dearest = 0;
    const auto include = [&](const auto& places) {
        for (const auto& one : places) {
            reach.extend(to_point2(one.place));
            dearest = (std::max)(dearest, one.price);
        }
    };
    include(job.borrow_pits);
    include(job.spoil_tips);
    const double longest = std::hypot(reach.size().x, reach.size().y);

    const std::vector<haul_band>& bands = job.prices.haul;
    const double density = job.prices.density.value_or(job.strata.layers[0].density.value_or(0));
    haul_tariff line{
        band_price(bands, 0, density),
        bands.front().price_per_distance + bands.front().price_per_weight_distance * density};
    if (bands.size() > 1) {
        constexpr int samples = 200;
        double mean = 0;
        double trend = 0;
        for (int i = 0; i < samples; ++i) {
            const double share = (i + 0.5) / samples;
            mean += band_price(bands, share * longest, density) / samples;
            trend += band_price(bands, share * longest, density) * (share - 0.5) * 12 / samples;
        }
        line = {(std::max)(mean - trend / 2, 0.0), trend / longest};
    }
    // Where distance is free, it still breaks the ties, at this share of the other prices.
    constexpr double tie_break = 1e-7;
    const double scale = dearest + line.flat + job.prices.placing + job.strata.layers[0].price;
    const double least = scale > 0 ? tie_break * scale / longest : 0;
    line.per_distance = (std::max)(line.per_distance, least);
    return line.per_distance > 0 ? line : haul_tariff{};
}

/// The stage of a field, or of what lies in none.
[[nodiscard]] inline unsigned stage_of(const site_job& job, std::size_t field) {
    if (field < job.fields.size()) {
        return job.fields[field].stage;
    }
    return job.fields.empty() ? 0
                              : std::ranges::max_element(job.fields, {}, &site_field::stage)->stage;
}

template <class PitOrTip>
[[nodiscard]] double capacity_of(const std::vector<PitOrTip>& places) {
    double sum = 0;
    for (const PitOrTip& one : places) {
        sum += one.capacity;
    }
    return sum;
}

/// Where a cell's soil is taken to lie.
enum class soil_at : std::uint8_t {
    centre_of_gravity,
    middle,  ///< Of its area, wherever the design lies. Only the net of cut and fill then travels.
};

/// A design's haul. Its places are what each field has of each cell, and then the extra spoil and
/// the extra fill.
struct site_haul {
    std::vector<haul_place> places{};
    std::vector<std::size_t> place_of{};  ///< For each portion.
    haul_plan plan{};
    std::vector<std::vector<double>> layers{};  ///< For each place of a cell, as in `portion_sum`.

    /// How many of the places are of cells.
    [[nodiscard]] std::size_t in_cells() const {
        return place_of.empty() ? 0 : place_of.back() + 1;
    }
};

[[nodiscard]] inline haul_place place_of(const portion_sum& sum, point2 origin, soil_at where) {
    const point2 mean = sum.area.amount > 0 ? (1 / sum.area.amount) * sum.area.moment : point2{};
    const point3 middle{origin.x + mean.x, origin.y + mean.y, 0};
    const solid& cut = sum.cell.cut;
    const solid& fill = sum.cell.fill;
    if (where == soil_at::middle) {
        const double net = fill.volume - cut.volume;
        return {(std::max)(-net, 0.0), (std::max)(net, 0.0), middle, middle};
    }
    return {cut.volume, fill.volume, cut.volume > 0 ? cut.centre(origin) : middle,
            fill.volume > 0 ? fill.centre(origin) : middle, (std::min)(sum.unfit, cut.volume)};
}

/// Whether a place's soil has its centre where there are no works, as it can round a hole.
[[nodiscard]] inline bool is_off_the_works(const site_job& job, const site_works& works,
                                           const haul_place& place) {
    const auto is_off = [&](double volume, const point3& centre) {
        const point2 at = to_point2(centre);
        return volume > 0 && (works.grading ? !height_at(works.grading->design, at)
                                            : !height_at(job.ground, at) ||
                                                  (job.boundary && !job.boundary->contains(at)));
    };
    return is_off(place.cut, place.cut_centre) || is_off(place.fill, place.fill_centre);
}

/// Charges what the pits gave and the tips took at the job's prices.
inline void price_pits(haul_plan& plan, const site_job& job) {
    for (std::size_t i = 0; i < job.borrow_pits.size(); ++i) {
        plan.borrow_pits[i].cost = plan.borrow_pits[i].volume * job.borrow_pits[i].price;
    }
    for (std::size_t i = 0; i < job.spoil_tips.size(); ++i) {
        plan.spoil_tips[i].cost = plan.spoil_tips[i].volume * job.spoil_tips[i].price;
    }
}

/// The most that the rounding of heights, and of the search for a balance, can leave over.
[[nodiscard]] inline double rounding_volume(const volumes& total) {
    // Ten times the imbalance that the search allows.
    constexpr double of_earthwork = 1e-8;
    // Over the whole area: hundreds of roundings of a height in the thousands.
    constexpr double height_tolerance = 1e-10;
    return of_earthwork * (total.cut + total.fill) + height_tolerance * total.area;
}

/// Takes out of a plan what is only rounding, and the warnings that have no place, which a site
/// gives for itself.
inline void drop_rounding(haul_plan& plan, const volumes& total) {
    const double rounding = rounding_volume(total);
    for (std::vector<pit_use>* uses : {&plan.borrow_pits, &plan.spoil_tips}) {
        for (pit_use& use : *uses) {
            use = use.volume <= rounding ? pit_use{use.name, use.place} : use;
        }
    }
    const auto is_rounding = [&](const haul_route& route) {
        return plan.volume <= rounding ||
               (route.from.kind != place_kind::cell &&
                plan.borrow_pits[route.from.index].volume == 0) ||
               (route.to.kind != place_kind::cell && plan.spoil_tips[route.to.index].volume == 0);
    };
    std::vector<polyline> turns;
    for (std::size_t i = 0; i < plan.turns.size(); ++i) {
        if (!is_rounding(plan.routes[i])) {
            turns.push_back(std::move(plan.turns[i]));
        }
    }
    plan.turns = std::move(turns);
    std::erase_if(plan.routes, is_rounding);
    if (plan.routes.empty()) {
        plan.volume = plan.work = plan.mean_distance = plan.cost = plan.lower_bound = plan.gap = 0;
    }
    if (plan.imported <= rounding) {
        plan.imported = 0;
        plan.imports.clear();
    }
    if (plan.exported <= rounding) {
        plan.exported = 0;
        plan.exports.clear();
    }
    std::erase_if(plan.warnings, [](const warning& doubt) { return !doubt.where.place; });
}

/// The plan, with marginal costs. Its `cost` includes the flat price on borrowed soil, since that
/// is a move which soil from the site would not add.
[[nodiscard]] inline site_haul haul_works(const site_job& job, const site_works& works,
                                          const haul_tariff& tariff, soil_at where) {
    site_haul haul;
    for (std::size_t first = 0, last = 0; first < works.portions.size(); first = last) {
        const site_portion& head = works.portions[first];
        portion_sum sum;
        for (; last < works.portions.size() && works.portions[last].cell == head.cell &&
               works.portions[last].field == head.field;
             ++last) {
            sum += works.portions[last].sum;
            haul.place_of.push_back(haul.places.size());
        }
        haul.places.push_back(place_of(sum, works.origin, where));
        haul.places.back().stage = stage_of(job, head.field);
        haul.layers.push_back(std::move(sum.layers));
    }
    for (const spoil_source& source : job.extra_spoil) {
        const point3 at{source.place.x, source.place.y,
                        height_at(job.ground, source.place).value_or(0)};
        haul.places.push_back(
            {source.volume, 0, at, at, 0, source.stage.value_or(stage_of(job, job.fields.size()))});
    }
    for (const fill_demand& demand : job.extra_fill) {
        const point3 at{demand.place.x, demand.place.y,
                        height_at(job.ground, demand.place).value_or(0)};
        haul.places.push_back({0, demand.volume, at, at, 0, demand.stage.value_or(0)});
    }

    // The optimum of a large site would take hours. A proof needs room within the job's own gap.
    constexpr std::size_t most_for_optimum = 20'000;
    const double gap = where == soil_at::middle ? job.gap / 4 : job.gap;
    haul_options options{.loosening = job.loosening,
                         .gap = haul.places.size() > most_for_optimum ? gap : 0,
                         .price = tariff.per_distance,
                         .borrow_pits = job.borrow_pits,
                         .spoil_tips = job.spoil_tips,
                         .marginals = job.aim == site_aim::haul || job.aim == site_aim::cost,
                         .run = job.run};
    for (borrow_pit& pit : options.borrow_pits) {
        require_not_negative(pit.price, text("the price of borrow pit \"", pit.name, '"'));
        pit.price += tariff.flat;
    }
    assert(haul.place_of.size() == works.portions.size());
    haul.plan = plan_priced_haul(
        haul.places, *pricer_maker<any_cost>::make(*job.haul_policy), options, [&](std::size_t i) {
            return i < haul.in_cells() && is_off_the_works(job, works, haul.places[i]);
        });
    price_pits(haul.plan, job);
    return haul;
}

/// The share of each layer in the fit, or the unfit, cut of a place.
[[nodiscard]] inline std::vector<double> layer_shares(std::vector<double> cut, const strata& soils,
                                                      bool unfit) {
    cut.resize(soils.layers.size());
    double sum = 0;
    for (std::size_t i = 0; i < cut.size(); ++i) {
        cut[i] = soils.layers[i].fit_for_fill == unfit ? 0 : cut[i];
        sum += cut[i];
    }
    if (sum == 0) {
        cut.front() = sum = 1;  // There is only the first, or the route carries only rounding.
    }
    for (double& share : cut) {
        share /= sum;
    }
    return cut;
}

/// What the estimate needs beside the plan, whose routes must still count the haul's places.
[[nodiscard]] inline estimate_quantities quantities_of(const site_job& job, const site_works& works,
                                                       const site_haul& haul) {
    estimate_quantities quantities{.layers = works.soil.layers,
                                   .fill = compacted_volume{works.soil.total.fill},
                                   .topsoil = works.soil.topsoil,
                                   .extra_fill = compacted_volume{extra_fill_of(job)}};
    if (works.grading) {
        quantities.face_area = works.grading->face_area;
        quantities.wall_area = works.grading->walls.area();
    }
    if (hauls_by_layer(job.prices, job.strata.layers)) {
        for (const haul_route& route : haul.plan.routes) {
            const bool dug =
                route.from.kind == place_kind::cell && route.from.index < haul.in_cells();
            quantities.route_layers.push_back(
                dug ? layer_shares(haul.layers[route.from.index], job.strata, route.unfit)
                    : std::vector<double>{});
        }
    }
    return quantities;
}

}  // namespace earthwork::detail
