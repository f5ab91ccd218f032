#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/volume/soil.hpp>
#include <earthwork/volume/volumes.hpp>

namespace earthwork {

/// Topsoil is kept in heaps of its own and never used as fill. It is spread at bank density.
struct topsoil_account {
    bank_volume stripped{};
    bank_volume replaced{};

    /// Below zero if topsoil must be brought in.
    [[nodiscard]] constexpr bank_volume surplus() const { return stripped - replaced; }

    constexpr topsoil_account& operator+=(const topsoil_account& other) {
        return *this = {stripped + other.stripped, replaced + other.replaced};
    }
};

/// For `make_balance_sheet`.
struct balance_options {
    double loosening = 1;       ///< Compacted volume per unit of bank volume.
    bank_volume unfit{};        ///< The part of the cut that may not go into the fill.
    bank_volume extra_spoil{};  ///< From foundations and trenches, fit for fill.
    topsoil_account topsoil{};
    compacted_volume extra_fill{};  ///< Under floors and roads, beyond the design.
};

/// Where a site's soil comes from and goes: cut + extra_spoil + borrow = needed + surplus + unfit.
struct balance_sheet {
    bank_volume cut{};
    bank_volume extra_spoil{};
    bank_volume unfit{};
    bank_volume usable{};  ///< cut + extra_spoil - unfit.
    compacted_volume fill{};
    bank_volume needed{};   ///< To make the fill and the extra fill.
    bank_volume borrow{};   ///< To bring in.
    bank_volume surplus{};  ///< Fit for fill, and left over.
    double loosening = 1;
    /// (needed - usable) over the larger of the two: positive when soil is short, like `net()`.
    double imbalance = 0;
    topsoil_account topsoil{};
    compacted_volume extra_fill{};

    /// All that leaves the site, topsoil apart.
    [[nodiscard]] constexpr bank_volume spoil() const { return surplus + unfit; }
};

/// Sets the cut against the fill. What does not balance is reported, and never scaled away.
/// @throws invalid_input for a volume below zero, or more unfit soil than there is cut.
[[nodiscard]] EARTHWORK_INLINE balance_sheet
make_balance_sheet(const volumes& total, const balance_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/balance_sheet.ipp>
#endif
