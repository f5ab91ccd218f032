#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/volume/cut_by_layer.hpp>
#include <earthwork/volume/detail/pieces/tolerances.hpp>
#include <earthwork/volume/detail/soil/strata_splitter.hpp>
#include <earthwork/volume/detail/soil/topsoil_stripper.hpp>
#include <earthwork/volume/detail/tracts/site_parts.hpp>

#include <span>

namespace earthwork {
namespace detail {

EARTHWORK_INLINE void price_layers(layered_volumes& result, const strata& soils,
                                   std::span<const solid> solids, point2 origin) {
    for (std::size_t i = 0; i < solids.size(); ++i) {
        const soil_layer& layer = soils.layers[i];
        const double cut = solids[i].volume;
        result.layers.push_back({layer.name, cut, layer.price, layer.fit_for_fill,
                                 cut > 0 ? solids[i].centre(origin) : point3{}, layer.haul_factor,
                                 layer.density});
        result.unfit.value += layer.fit_for_fill ? 0 : cut;
        result.cost += result.layers.back().cost();
    }
}

EARTHWORK_INLINE std::vector<warning> unsurveyed_tops(const strata& soils,
                                                      std::span<const double> areas,
                                                      double site_area) {
    std::vector<warning> warnings;
    for (std::size_t i = 0; i < areas.size(); ++i) {
        if (areas[i] > negligible_share * site_area) {
            warnings.push_back(hinted("the top of \"", soils.layers[soils.tops[i].layer].name,
                                      "\" has no heights under an area of ", quoted_area(areas[i]),
                                      " of the cut, where that layer is taken to be absent")
                                   .as_warning({.elements = {i}}));
        }
    }
    return warnings;
}

struct layer_sums {
    volumes total{};
    topsoil_account topsoil{};
    std::vector<solid> layers{};
    std::vector<double> unsurveyed{};

    layer_sums& operator+=(const layer_sums& other) {
        total += other.total;
        topsoil += other.topsoil;
        for (std::size_t i = 0; i < layers.size(); ++i) {
            layers[i] += other.layers[i];
        }
        for (std::size_t i = 0; i < unsurveyed.size(); ++i) {
            unsurveyed[i] += other.unsurveyed[i];
        }
        return *this;
    }
};

}  // namespace detail

EARTHWORK_INLINE layered_volumes cut_by_layer(const surface& ground, const surface& design,
                                              const strata& soils, const strata_options& options) {
    detail::check(soils);
    detail::check(options.topsoil);
    const detail::pieces site(ground, design, options.boundary);
    const detail::layer_sums zero{.layers = std::vector<detail::solid>(soils.layers.size()),
                                  .unsurveyed = std::vector<double>(soils.tops.size())};
    detail::tract_rules rules = detail::rules_under(options.topsoil);
    detail::add_strata(rules, soils);
    const detail::site_parts parts(site, std::move(rules), options.run);
    const auto all = parts.sum(zero, "strata", [&](detail::layer_sums& sum, std::size_t block) {
        detail::topsoil_stripper stripper(options.topsoil, site.origin());
        detail::strata_splitter splitter(soils, site.origin(), options.topsoil.stripped);
        parts.for_each(block, [&](auto& whole) {
            stripper.split(whole, sum.topsoil, [&](const auto& part) {
                add_volumes(sum.total, part);
                splitter.add_to(sum.layers, part);
            });
        });
        sum.unsurveyed = splitter.unsurveyed();
    });
    layered_volumes result{
        .total = all.total,
        .topsoil = all.topsoil,
        .warnings = detail::unsurveyed_tops(soils, all.unsurveyed, all.total.area)};
    result.total.missing_area = site.missing_area(all.total.area);
    detail::price_layers(result, soils, all.layers, site.origin());
    return result;
}

}  // namespace earthwork
