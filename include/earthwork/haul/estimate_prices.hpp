#pragma once

#include <earthwork/volume/balance_sheet.hpp>
#include <earthwork/volume/layer_cut.hpp>
#include <earthwork/volume/soil.hpp>

#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace earthwork {

/// The machine for routes longer than the band before allows, and its prices per bank volume.
struct haul_band {
    std::string machine{};
    double up_to = std::numeric_limits<double>::infinity();  ///< This distance included.
    double price = 0;
    double price_per_distance = 0;         ///< On top of `price`, over the whole route.
    double price_per_weight = 0;           ///< On top of those. It needs a density.
    double price_per_weight_distance = 0;  ///< The same, as for a tonne-kilometre.
};

/// Prices for one unit of volume or area, all in one currency. Digging is priced by its layers, and
/// pits and tips by the plan.
struct estimate_prices {
    std::vector<haul_band> haul{};     ///< By rising distance.
    double placing = 0;                ///< Per compacted volume.
    std::optional<double> imported{};  ///< Per bank volume, delivered.
    std::optional<double> exported{};  ///< Per bank volume, taken away.
    double topsoil_stripped = 0;       ///< Per bank volume.
    double topsoil_replaced = 0;       ///< Per bank volume.
    double face_finishing = 0;         ///< Per area of side slope.
    double overhead = 0;               ///< A share of the direct cost: 0.18 for 18%.
    double profit = 0;                 ///< A share of the direct cost with its overhead.
    std::optional<double> wall{};      ///< Per area of face. Without it, walls are not on the bill.
    /// Weight per bank volume of soil that is in no layer, or in one that states none.
    std::optional<double> density{};
    std::optional<double> imported_per_weight{};  ///< On top of `imported`.
    std::optional<double> exported_per_weight{};  ///< On top of `exported`.
};

/// The work that a haul plan does not hold.
struct estimate_quantities {
    std::vector<layer_cut> layers{};  ///< From `cut_by_layer`, or one for all the cut.
    compacted_volume fill{};
    topsoil_account topsoil{};
    double face_area = 0;
    double wall_area = 0;
    /// For each route, the share of each layer in its soil; none for soil from elsewhere. Without
    /// these, every route from a cell carries the site's mix of fit, or of unfit, layers.
    std::vector<std::vector<double>> route_layers{};
    compacted_volume extra_fill{};
};

}  // namespace earthwork
