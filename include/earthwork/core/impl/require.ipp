#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/core/detail/runtime/hints.hpp>

#include <cmath>

namespace earthwork::detail {

EARTHWORK_OUT_OF_LINE EARTHWORK_INLINE void require_finite(double value, std::string_view name) {
    if (!std::isfinite(value)) {
        throw invalid_input(text(name, " must be a finite number, not ", value));
    }
}

EARTHWORK_OUT_OF_LINE EARTHWORK_INLINE void require_positive(double value, std::string_view name) {
    if (!std::isfinite(value) || value <= 0) {
        throw invalid_input(text(name, " must be above zero, not ", value));
    }
}

EARTHWORK_OUT_OF_LINE EARTHWORK_INLINE void require_not_negative(double value,
                                                                 std::string_view name) {
    if (!std::isfinite(value) || value < 0) {
        throw invalid_input(text(name, " must be zero or more, not ", value));
    }
}

template <class Point>
void require_all_finite(const std::vector<Point>& points, std::string_view name) {
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!is_finite(points[i])) {
            throw invalid_input(text(name, ' ', i, " has a coordinate that is not a finite number"),
                                {.elements = {i}});
        }
    }
}

EARTHWORK_OUT_OF_LINE EARTHWORK_INLINE void require_finite(const std::vector<point2>& points,
                                                           std::string_view name) {
    require_all_finite(points, name);
}

EARTHWORK_OUT_OF_LINE EARTHWORK_INLINE void require_finite(const std::vector<point3>& points,
                                                           std::string_view name) {
    require_all_finite(points, name);
}

}  // namespace earthwork::detail
