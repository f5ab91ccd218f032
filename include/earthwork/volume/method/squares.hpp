#pragma once

#include <earthwork/volume/method/cell.hpp>

namespace earthwork::method {

/// Area times the mean of the corners, and Strelchevsky's formula where their signs differ:
/// fill = F/4 (sum of r above 0)^2 / (sum of |r|) (Mulin 1974, eq. 11 and 23).
/// Approximate: a cell's net is off that of `triangles` by `squares_error`, which is up to a third
/// of a cell of one sign and any share of a mixed one. It was meant for |r| up to 0.8 m.
struct squares {
    [[nodiscard]] volumes operator()(const cell& one) const;
};

}  // namespace earthwork::method

#include <earthwork/volume/impl/squares.hpp>
