#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/balance_sheet.hpp>
#include <earthwork/volume/topsoil.hpp>
#include <earthwork/volume/volume_options.hpp>

namespace earthwork {

/// A site's earthwork with its topsoil apart.
struct stripped_site {
    volumes total{};  ///< Of subsoil: from the stripped ground to the underside of the new topsoil.
    topsoil_account topsoil{};
};

/// Exact. Stripping moves the zero line, so it cannot be taken off the totals afterwards.
/// @throws invalid_input for a depth below zero, and as `cut_fill` does.
[[nodiscard]] EARTHWORK_INLINE stripped_site strip_topsoil(const surface& ground,
                                                           const surface& design,
                                                           const topsoil_depths& depths,
                                                           const volume_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/strip_topsoil.ipp>
#endif
