#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/haul/haul_plan.hpp>
#include <earthwork/io/table.hpp>
#include <earthwork/volume/cartogram.hpp>

namespace earthwork {

/// One row for each cell that the site touches: `cell` (as `C3R5`), `column` and `row` (from 1 at
/// the south-west), its middle `x` and `y`, `area`, `cut`, `fill`, and their centres of gravity.
/// @throws invalid_input for cells that do not fill their layout.
[[nodiscard]] EARTHWORK_INLINE data_table cell_table(const cartogram& cells);

/// One row for each corner of the cells that lies on the site (Baran and Marushchak 2011): `node`
/// (from 1), `column` and `row` (from 0 at the south-west), `x`, `y`, `ground`, `design` and
/// `working_height`.
/// @throws invalid_input as `cell_table` does.
[[nodiscard]] EARTHWORK_INLINE data_table node_table(const cartogram& cells);

/// One row for each route: `from` and `to` (a cell as `C3R5`, or a pit's name), their places, bank
/// `volume`, `distance`, `work`, and `soil` (`fit` or `unfit`).
/// @throws invalid_input as `cell_table` does.
[[nodiscard]] EARTHWORK_INLINE data_table route_table(const cartogram& cells,
                                                      const haul_plan& plan);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/tables.ipp>
#endif
