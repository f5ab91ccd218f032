#pragma once

#include <earthwork/core/point.hpp>

#include <optional>
#include <string>

namespace earthwork {

/// The cut in one layer, and what it costs to dig.
struct layer_cut {
    std::string name{};
    double cut = 0;  ///< Bank volume.
    double price = 0;
    bool fit_for_fill = true;
    point3 centre{};                  ///< Of gravity, if there is any cut.
    double haul_factor = 1;           ///< As in `soil_layer`.
    std::optional<double> density{};  ///< The same.

    [[nodiscard]] double cost() const { return cut * price; }
};

}  // namespace earthwork
