#pragma once

#include <earthwork/volume/detail/pieces/tolerances.hpp>
#include <earthwork/volume/volumes.hpp>

namespace earthwork::detail {

/// What `covered` lacks of the area `asked`, unless that is only rounding.
[[nodiscard]] constexpr double area_lacking(double asked, double covered) {
    return asked - covered > lost_in_summing * asked ? asked - covered : 0;
}

}  // namespace earthwork::detail
