#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/haul/haul_plan.hpp>
#include <earthwork/volume/cartogram.hpp>

#include <cstdint>
#include <optional>
#include <vector>

namespace earthwork {

/// Ways to find the mean haul distance without a plan (Mulin 1974, eq. 48-52 and 80-84). All take
/// the site as balanced: they spread the whole cut over the whole fill.
enum class mean_haul_method : std::uint8_t {
    /// Between the centres of gravity of cut and fill. No plan for a balanced site is shorter, but
    /// haul in opposite directions cancels, so the best may be longer without bound.
    static_moments,
    /// From the running balance over columns and over rows. It comes to the static moments with
    /// each cell's soil at the cell's middle, so it is within one cell's diagonal of them.
    kutinov,
    /// Along one axis, with the zero line straightened onto a grid line. Mulin puts its error at
    /// 3.5% where the haul is within 15 degrees of square to that line; there is no proven bound.
    /// A site with several zero lines side by side is first divided into balanced strips, and one
    /// with a closed line into four sectors, which comes out about 10% short on a round hill.
    mulin,
};

/// Every mean haul distance of one site.
struct mean_hauls {
    double plan = 0;
    double static_moments = 0;
    double kutinov = 0;
    std::optional<double> mulin{};  ///< Nothing if the site does not fit it. A warning says why.
    std::vector<warning> warnings{};
};

/// The mean haul distance by one method; 0 if there is no cut or no fill.
/// @throws invalid_input for a volume below zero. `mulin` also refuses a site with further zero
/// lines that fit neither strips nor sectors, or where it comes out over 3.5% short of `kutinov`.
[[nodiscard]] EARTHWORK_INLINE double mean_haul(const cartogram& cells, mean_haul_method method);

/// The three methods beside the plan for the same cells. It warns if more than 5% of the soil is
/// borrowed or spoiled, which the methods know nothing of.
/// @throws invalid_input for a volume below zero.
[[nodiscard]] EARTHWORK_INLINE mean_hauls compare_mean_hauls(const cartogram& cells,
                                                             const haul_plan& plan);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/haul/impl/mean_haul.ipp>
#endif
