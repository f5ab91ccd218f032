#pragma once

namespace earthwork {

/// Earthwork between a ground and a design, in the cube of their length unit.
struct volumes {
    double cut = 0;           ///< Ground above the design. Never negative.
    double fill = 0;          ///< Design above the ground. Never negative.
    double area = 0;          ///< Plan area over which both surfaces have heights.
    double missing_area = 0;  ///< Plan area that was asked for, where one of them has none.

    [[nodiscard]] constexpr double net() const { return fill - cut; }

    constexpr volumes& operator+=(const volumes& other) {
        cut += other.cut;
        fill += other.fill;
        area += other.area;
        missing_area += other.missing_area;
        return *this;
    }

    friend constexpr bool operator==(const volumes&, const volumes&) = default;
};

}  // namespace earthwork

#include <earthwork/volume/impl/volumes.hpp>
