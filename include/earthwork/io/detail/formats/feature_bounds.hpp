#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/io/layer.hpp>

#include <algorithm>
#include <cmath>
#include <variant>

namespace earthwork::detail {

/// Empty for a feature that lies nowhere.
[[nodiscard]] inline box bounds_of(const map_feature& feature) {
    box bounds;
    const auto add = [&](point2 place) {
        if (!std::isnan(place.x) && !std::isnan(place.y)) {
            bounds.extend(place);
        }
    };
    if (const auto* place = std::get_if<point2>(&feature.shape)) {
        add(*place);
    } else if (const auto* line = std::get_if<polyline>(&feature.shape)) {
        std::ranges::for_each(*line, add);
    } else {
        const auto& part = std::get<polygon>(feature.shape);
        std::ranges::for_each(part.outline, add);
        for (const polyline& hole : part.holes) {
            std::ranges::for_each(hole, add);
        }
    }
    return bounds;
}

}  // namespace earthwork::detail
