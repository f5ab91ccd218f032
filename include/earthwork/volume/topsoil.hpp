#pragma once

#include <earthwork/terrain/region.hpp>

#include <optional>

namespace earthwork {

/// Topsoil comes off the whole site, under fills too, and is spread again on the finished design.
/// Depths are vertical.
struct topsoil_depths {
    double stripped = 0;
    double replaced = 0;                      ///< The subsoil is graded this far below the design.
    std::optional<region> replaced_within{};  ///< The lawns. Without one, the whole site.
};

}  // namespace earthwork
