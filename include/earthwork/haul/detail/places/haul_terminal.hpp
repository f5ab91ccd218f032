#pragma once

#include <earthwork/core/point.hpp>

#include <cstdint>

namespace earthwork::detail {

/// A source or a sink as the solver holds it.
struct haul_terminal {
    point3 place{};
    std::int64_t volume = 0;  ///< In whole quanta, so that no flow is ever rounded.
    double price = 0;         ///< Per unit used, if it is optional.
    std::uint32_t rank = 0;   ///< A source may serve the sinks of its own rank and below.
    bool optional = false;    ///< A pit or a tip: the volume is a capacity.
};

}  // namespace earthwork::detail
