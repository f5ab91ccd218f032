#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/volume/balance_sheet.hpp>
#include <earthwork/volume/layer_cut.hpp>
#include <earthwork/volume/strata.hpp>
#include <earthwork/volume/topsoil.hpp>

#include <optional>
#include <vector>

namespace earthwork {

/// For `cut_by_layer`.
struct strata_options {
    std::optional<region> boundary{};
    topsoil_depths topsoil{};  ///< Comes off first, and is in no layer.
    execution run{};
};

/// A site's earthwork with its cut split by layer.
struct layered_volumes {
    volumes total{};
    std::vector<layer_cut> layers{};  ///< In the order of the strata. They add up to `total.cut`.
    bank_volume unfit{};              ///< The cut in layers that are not fit for fill.
    double cost = 0;                  ///< Of digging them all.
    topsoil_account topsoil{};
    std::vector<warning> warnings{};
};

/// Splits the cut by layer and prices it (Deryło-Stępniak and Kopcewicz, 1973). Exact but for
/// rounding. Where a top's surface has no heights under the cut, its layer is absent, with a
/// warning.
/// @throws invalid_input for a top of no layer, a price or depth below zero, and as `cut_fill`
/// does.
[[nodiscard]] EARTHWORK_INLINE layered_volumes cut_by_layer(const surface& ground,
                                                            const surface& design,
                                                            const strata& soils,
                                                            const strata_options& options = {});

}  // namespace earthwork

#include <earthwork/volume/impl/cut_by_layer.hpp>
#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/cut_by_layer.ipp>
#endif
