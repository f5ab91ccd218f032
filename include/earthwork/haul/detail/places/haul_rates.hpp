#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/haul/estimate_prices.hpp>
#include <earthwork/haul/haul_plan.hpp>

#include <algorithm>
#include <array>
#include <span>
#include <vector>

namespace earthwork::detail {

/// The band that holds a distance, or the number of bands if none does.
[[nodiscard]] inline std::size_t band_index(const std::vector<haul_band>& bands, double distance) {
    // Cells a whole band apart must not change machines by the rounding of their centres.
    constexpr double distance_noise = 1e-9;
    const auto band =
        std::ranges::lower_bound(bands, distance * (1 - distance_noise), {}, &haul_band::up_to);
    return static_cast<std::size_t>(band - bands.begin());
}

/// What a unit of volume costs to carry, at the price of the last band beyond it.
/// @pre There is a band.
[[nodiscard]] inline double band_price(const std::vector<haul_band>& bands, double distance,
                                       double density) {
    const haul_band& band = bands[(std::min)(band_index(bands, distance), bands.size() - 1)];
    return band.price + band.price_per_weight * density +
           (band.price_per_distance + band.price_per_weight_distance * density) * distance;
}

[[nodiscard]] inline bool hauls_by_weight(const estimate_prices& prices) {
    return std::ranges::any_of(prices.haul, [](const haul_band& band) {
        return band.price_per_weight != 0 || band.price_per_weight_distance != 0;
    });
}

/// Whether a layer costs more or less to carry than other soil.
/// @tparam Layer `soil_layer` or `layer_cut`.
template <class Layer>
[[nodiscard]] bool hauls_by_layer(const estimate_prices& prices, const std::vector<Layer>& layers) {
    return std::ranges::any_of(layers, [&](const Layer& layer) {
        return layer.haul_factor != 1 ||
               (hauls_by_weight(prices) && layer.density && layer.density != prices.density);
    });
}

/// What the soil on each route of a plan is, and what it costs to carry. Kind i is layer i, and the
/// last kind is soil from elsewhere. The arguments must outlive it.
class haul_rates {
public:
    /// @throws invalid_input for a density or a factor out of range, or shares that do not fit.
    haul_rates(const haul_plan& plan, const estimate_prices& prices,
               const estimate_quantities& quantities)
        : plan_(&plan), prices_(&prices), quantities_(&quantities) {
        require_positive(prices.density.value_or(1), "the density");
        std::array<double, 2> sums{};
        for (const layer_cut& layer : quantities.layers) {
            require_positive(layer.density.value_or(1),
                             text("the density of layer \"", layer.name, '"'));
            require_not_negative(layer.haul_factor,
                                 text("the haul factor of layer \"", layer.name, '"'));
            sums[layer.fit_for_fill ? 0 : 1] += layer.cut;
        }
        for (std::size_t unfit = 0; unfit < 2; ++unfit) {
            for (std::size_t i = 0; sums[unfit] > 0 && i < elsewhere(); ++i) {
                const layer_cut& layer = quantities.layers[i];
                mixes_[unfit].push_back(layer.fit_for_fill == (unfit == 0) ? layer.cut / sums[unfit]
                                                                           : 0);
            }
        }
        const auto& shares = quantities.route_layers;
        const auto fits = [&](const std::vector<double>& one) {
            return one.empty() || one.size() == elsewhere();
        };
        if (!shares.empty() &&
            (shares.size() != plan.routes.size() || !std::ranges::all_of(shares, fits))) {
            throw invalid_input(text(
                "route_layers must have a list for each of the ", plan.routes.size(),
                " routes, each empty or with a share for each of the ", elsewhere(), " layers"));
        }
    }

    [[nodiscard]] std::size_t elsewhere() const { return quantities_->layers.size(); }

    /// @throws invalid_input if none is given.
    [[nodiscard]] double density(std::size_t kind) const {
        const bool layered = kind < elsewhere();
        if (layered && quantities_->layers[kind].density) {
            return *quantities_->layers[kind].density;
        }
        if (!prices_->density) {
            throw invalid_input(layered ? text("a price by weight needs the density of layer \"",
                                               quantities_->layers[kind].name,
                                               "\", or one among the prices")
                                        : "a price by weight needs a density among the prices, for "
                                          "soil that is in no layer");
        }
        return *prices_->density;
    }

    /// Calls `visit(kind, volume, cost)` for each kind of soil on a route.
    template <class Visit>
    void for_each_load(std::size_t index, const Visit& visit) const {
        const haul_route& route = plan_->routes[index];
        const auto load = [&](std::size_t kind, double volume) {
            const double factor = kind < elsewhere() ? quantities_->layers[kind].haul_factor : 1;
            const double weight = hauls_by_weight(*prices_) ? density(kind) : 0;
            visit(kind, volume,
                  volume * factor * band_price(prices_->haul, route.distance, weight));
        };
        std::span<const double> shares;
        if (!quantities_->route_layers.empty()) {
            shares = quantities_->route_layers[index];
        } else if (route.from.kind == place_kind::cell) {
            shares = mixes_[route.unfit ? 1 : 0];
        }
        for (std::size_t kind = 0; kind < shares.size(); ++kind) {
            if (shares[kind] > 0) {
                load(kind, shares[kind] * route.volume);
            }
        }
        if (shares.empty()) {
            load(elsewhere(), route.volume);
        }
    }

    [[nodiscard]] double cost(std::size_t route) const {
        double sum = 0;
        for_each_load(route,
                      [&](std::size_t /*kind*/, double /*volume*/, double part) { sum += part; });
        return sum;
    }

    /// Of the soil that is exported: what the routes leave of each layer, and any more from
    /// elsewhere.
    [[nodiscard]] double exported_density() const {
        std::vector<double> left(elsewhere() + 1);
        for (std::size_t i = 0; i < plan_->routes.size(); ++i) {
            for_each_load(
                i, [&](std::size_t kind, double volume, double /*cost*/) { left[kind] -= volume; });
        }
        constexpr double rounding = 1e-9;  // Of the export.
        double weight = 0;
        double rest = plan_->exported;
        for (std::size_t kind = 0; kind <= elsewhere(); ++kind) {
            const double volume =
                kind < elsewhere()
                    ? std::clamp(left[kind] + quantities_->layers[kind].cut, 0.0, rest)
                    : rest;
            weight += volume > rounding * plan_->exported ? volume * density(kind) : 0;
            rest -= volume;
        }
        return weight / plan_->exported;
    }

private:
    const haul_plan* plan_;
    const estimate_prices* prices_;
    const estimate_quantities* quantities_;
    std::array<std::vector<double>, 2> mixes_;  ///< Of the fit cut, and of the unfit.
};

}  // namespace earthwork::detail
