#pragma once

#include <earthwork/core/point.hpp>

#include <string>

namespace earthwork {

/// The cut in one layer, and what it costs to dig.
struct layer_cut {
    std::string name{};
    double cut = 0;  ///< Bank volume.
    double price = 0;
    bool fit_for_fill = true;
    point3 centre{};  ///< Of gravity, if there is any cut.

    [[nodiscard]] double cost() const { return cut * price; }
};

}  // namespace earthwork
