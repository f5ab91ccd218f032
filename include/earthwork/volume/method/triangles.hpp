#pragma once

#include <earthwork/volume/method/cell.hpp>

namespace earthwork::method {

/// The exact volume between the surfaces as flat triangles (Mulin 1974, eq. 15 and 55-57). Each
/// grid keeps its own diagonals, so where those of two grids cross, a cell is four triangles.
struct triangles {
    [[nodiscard]] volumes operator()(const cell& one) const;
};

}  // namespace earthwork::method

#include <earthwork/volume/impl/triangles.hpp>
