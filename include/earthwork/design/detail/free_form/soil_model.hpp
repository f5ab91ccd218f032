#pragma once

// What moving each node costs, and what soil it yields, for each unit of area. The soil under a
// node is a column of the strata there.

#include <earthwork/design/detail/free_form/shape_program.hpp>
#include <earthwork/design/free_form_options.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace earthwork::detail::free_form {

struct stratum {
    double thickness;  ///< The last has no end.
    double price;
    double yield;  ///< 1 if it is fit for fill, and otherwise 0.
};

struct soil_worth {
    double cost = 0;
    double supply = 0;  ///< Bank volume. Below zero for fill.
};

struct soil_model {
    std::vector<std::vector<stratum>> columns{};
    std::vector<double> lifts{};  ///< The subsoil's working height, less the surface's.
    free_form_prices prices{};
    double loosening = 1;
    double price_unit = 1;  ///< Roughly what moving a unit of volume costs.

    [[nodiscard]] soil_worth worth(std::size_t node, double working_height) const {
        const double height = working_height + lifts[node];
        if (height >= 0) {
            return {prices.placing * height, -height / loosening};
        }
        soil_worth sum;
        double left = -height;
        for (const stratum& layer : columns[node]) {
            const double dug = (std::min)(left, layer.thickness);
            sum = {sum.cost + dug * layer.price, sum.supply + dug * layer.yield};
            left -= dug;
        }
        return sum;
    }
};

/// Reads the layers under places.
class column_reader {
public:
    /// The options must outlive it.
    explicit column_reader(const free_form_options& options) : options_(&options) {
        for (const layer_top& top : options.strata.tops) {
            readers_.emplace_back();
            if (top.top) {
                readers_.back().emplace(*top.top);
            }
        }
    }

    /// Each layer from the stripped ground down, with the depth at which it begins.
    [[nodiscard]] std::vector<std::pair<double, std::size_t>> operator()(const point3& ground) {
        std::vector<std::pair<double, std::size_t>> column{{0, 0}};
        for (std::size_t k = 0; k < readers_.size(); ++k) {
            const layer_top& top = options_->strata.tops[k];
            const double from = readers_[k] ? (*readers_[k])(to_point2(ground)) : ground.z;
            if (std::isnan(from) || (top.within && !top.within->contains(to_point2(ground)))) {
                continue;
            }
            const double depth =
                (std::max)(ground.z - options_->topsoil.stripped - from + top.depth, 0.0);
            std::erase_if(column, [&](const auto& earlier) { return earlier.first >= depth; });
            column.emplace_back(depth, top.layer);
        }
        return column;
    }

private:
    const free_form_options* options_;
    std::vector<std::optional<height_reader>> readers_;
};

/// The price of being rid of a unit of unfit soil from a place.
[[nodiscard]] inline double disposal_price(const free_form_options& options, point2 from) {
    double least = HUGE_VAL;
    for (const soil_exchange& sink : options.sinks) {
        if (sink.place && sink.volume.low < sink.volume.high) {
            least = (std::min)(least, sink.price + options.prices.loading +
                                          options.prices.haul * length_of(*sink.place - from));
        }
    }
    return std::isinf(least) ? options.prices.unfit : least;
}

/// Of the unit of price: work that is free would leave any depth as good as none.
inline constexpr double least_price = 1e-3;

/// Layers that are alike become one.
[[nodiscard]] inline std::vector<stratum> priced_column(
    const std::vector<std::pair<double, std::size_t>>& found, const free_form_options& options,
    const soil_model& soil, point2 place) {
    const bool priced = options.aim == free_form_aim::cost;
    std::vector<stratum> column;
    for (std::size_t k = 0; k < found.size(); ++k) {
        const soil_layer& layer = options.strata.layers[found[k].second];
        const double moving =
            layer.fit_for_fill ? soil.prices.loading : disposal_price(options, place);
        const stratum next{
            k + 1 < found.size() ? found[k + 1].first - found[k].first : HUGE_VAL,
            priced ? (std::max)(layer.price + moving, least_price * soil.price_unit) : 1,
            layer.fit_for_fill ? 1.0 : 0.0};
        if (!column.empty() && column.back().price == next.price &&
            column.back().yield == next.yield) {
            column.back().thickness += next.thickness;
        } else if (next.thickness > limit_margin) {
            column.push_back(next);
        }
    }
    return column;
}

/// @throws invalid_input if the aim is cost, and nothing has a price.
[[nodiscard]] inline soil_model soil_of(const meshed_site& site, const free_form_options& options) {
    const bool priced = options.aim == free_form_aim::cost;
    soil_model soil{.prices = priced ? options.prices : free_form_prices{.placing = 1},
                    .loosening = options.loosening};
    soil.prices.haul = options.balance ? soil.prices.haul : 0;
    const double typical_haul = soil.prices.haul * std::sqrt(site.area) / 4;
    double dearest = 0;
    for (const soil_layer& layer : options.strata.layers) {
        dearest = (std::max)(dearest, priced ? layer.price : 1);
    }
    const double first = priced ? options.strata.layers[0].price : 1;
    soil.price_unit = (first + soil.prices.loading + soil.prices.placing + typical_haul) / 2;
    soil.price_unit = soil.price_unit > 0 ? soil.price_unit : dearest;
    if (soil.price_unit == 0) {
        throw invalid_input("the design of least cost needs a price for digging, placing or haul");
    }
    if (!options.balance || !options.sources.empty()) {
        soil.prices.placing = (std::max)(soil.prices.placing, least_price * soil.price_unit);
    }

    column_reader read(options);
    const topsoil_depths& topsoil = options.topsoil;
    for (const site_node& node : site.nodes) {
        const point3& at = site.mesh.vertices[node.vertex];
        const bool lawn =
            !topsoil.replaced_within || topsoil.replaced_within->contains(to_point2(at));
        soil.lifts.push_back(node.paved ? topsoil.stripped - (lawn ? topsoil.replaced : 0) : 0);
        soil.columns.push_back(priced_column(read(at), options, soil, to_point2(at)));
    }
    return soil;
}

/// A column whose prices never fall with depth, by pooling adjacent violators. Pooled layers have
/// their mean price down to `depth`, which is above zero.
[[nodiscard]] inline std::vector<stratum> pooled(const std::vector<stratum>& column, double depth) {
    std::vector<stratum> rising;
    std::vector<double> weights;
    for (stratum next : column) {
        double weight = std::clamp(depth, 0.0, next.thickness);
        depth -= next.thickness;
        while (!rising.empty() && rising.back().price >= next.price) {
            const double both = weights.back() + weight;
            next.price = rising.back().price +
                         (both > 0 ? weight / both * (next.price - rising.back().price) : 0);
            next.thickness += rising.back().thickness;
            weight = both;
            rising.pop_back();
            weights.pop_back();
        }
        rising.push_back(next);
        weights.push_back(weight);
    }
    return rising;
}

}  // namespace earthwork::detail::free_form
