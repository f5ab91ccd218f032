#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/design/terrace.hpp>
#include <earthwork/terrain/plane.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/volumes.hpp>

#include <string>
#include <vector>

namespace earthwork {

/// One terrace at its chosen level.
struct placed_terrace {
    std::string name{};
    earthwork::plane plane{};  ///< About the anchor, so `z0` is the level.
    volumes total{};
};

/// The levels of terraces and their earthwork, from `fit_terraces`.
struct terrace_design {
    std::vector<placed_terrace> terraces{};  ///< In the order given.
    volumes total{};
    std::vector<std::string> binding{};  ///< The equations, and the limits that hold it back.
    double residual = 0;                 ///< As in `plane_design`.
    std::vector<warning> warnings{};
    bool proven = true;  ///< As in `plane_design`.
    std::string unproven_reason{};
};

/// The best levels for terraces that may touch but not overlap, by default in balance and with the
/// least cut and fill. Volumes are within the outlines, as between vertical walls.
/// @throws infeasible naming the constraints that clash; invalid_input naming terraces that overlap
/// or have no ground, or for an option out of range; not_converged if the constraints leave no more
/// room than rounding; cancelled.
[[nodiscard]] EARTHWORK_INLINE terrace_design fit_terraces(const surface& ground,
                                                           const std::vector<terrace>& terraces,
                                                           const terrace_options& options = {});

}  // namespace earthwork

#include <earthwork/design/impl/fit_terraces.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/design/impl/fit_terraces.ipp>
#endif
