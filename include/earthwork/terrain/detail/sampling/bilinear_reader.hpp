#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/detail/sampling/grid_sampler.hpp>

#include <span>

namespace earthwork::detail {

/// Reads a grid by bilinear interpolation. The grid must outlive it.
class bilinear_reader {
public:
    explicit bilinear_reader(const grid_view& nodes) : nodes_(&nodes), sampler_(nodes) {}

    [[nodiscard]] double operator()(point2 place) const { return sampler_.bilinear(place); }

    /// Fills whole rows of a layout at once, or returns false if it is turned against the grid.
    [[nodiscard]] EARTHWORK_INLINE bool fill_rows(const grid_layout& target, std::size_t row,
                                                  std::span<double> out) const;

private:
    const grid_view* nodes_;
    grid_sampler sampler_;
};

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/bilinear_reader.ipp>
#endif
