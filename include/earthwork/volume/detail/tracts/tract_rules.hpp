#pragma once

#include <earthwork/terrain/region.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/detail/pieces/tolerances.hpp>

#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

namespace earthwork::detail {

/// A surface, lifted. Surface 0 is the ground, 1 the design, and the others follow.
struct horizon {
    std::size_t surface = 0;
    double lift = 0;
};

inline constexpr std::size_t the_ground = 0;
inline constexpr std::size_t the_design = 1;
inline constexpr std::size_t first_other = 2;

/// Two horizons that may not cross within a tract. Its height is that of `upper` over `lower`.
struct contact {
    horizon upper;
    horizon lower;

    [[nodiscard]] double lift() const { return upper.lift - lower.lift; }
};

/// How a contact's height is told from rounding, among heights of some magnitude. It has a sign if
/// it stays beyond `clear`, and is zero if it stays within `tie`. The zero line's own tolerance
/// lies between the two, so the line never enters a tract.
struct sign_tolerance {
    double clear;
    double tie;

    explicit sign_tolerance(double height)
        : clear(10 * clipping_error * (1 + std::abs(height))), tie(clear / 100) {}
};

/// What a tract's summaries must hold.
enum class tract_detail : std::uint8_t {
    none,     ///< Tracts are not visited at all.
    volumes,  ///< The means.
    centres,  ///< The covariances and variances too.
};

/// All that a sum tells apart, and so all that a tract may not straddle.
struct tract_rules {
    tract_detail detail = tract_detail::volumes;
    std::optional<grid_layout> cells{};
    std::vector<region> regions{};
    std::vector<surface> others{};
    /// Of the design over the ground. Where none is below zero, there is no cut.
    std::vector<contact> working_heights{{{the_design}, {the_ground}}};
    std::vector<contact> in_cut{};  ///< These matter only where there may be cut.
};

}  // namespace earthwork::detail
