#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/io/table.hpp>
#include <earthwork/site/compare_estimates.hpp>
#include <earthwork/volume/compare_methods.hpp>

namespace earthwork {

/// The exact volumes of the whole cells, and then a row for each method: its volumes, their errors,
/// and the centre and error of its worst cell.
[[nodiscard]] EARTHWORK_INLINE data_table comparison_table(const method_comparison& result);

/// A row for each cell: `cell` (as `C3R5`), its middle `x` and `y`, and then the cut and the fill,
/// exact and by each method.
[[nodiscard]] EARTHWORK_INLINE data_table method_cell_table(const method_sheet& sheet);

/// A row for each method: its volumes, its haul, what it gets wrong, and any cost.
[[nodiscard]] EARTHWORK_INLINE data_table method_cost_table(const estimate_comparison& result);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/comparison_tables.ipp>
#endif
