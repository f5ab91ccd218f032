#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/io/table.hpp>
#include <earthwork/volume/compare_methods.hpp>

namespace earthwork {

/// The exact volumes of the whole cells, and then a row for each method: its volumes, their errors,
/// and the centre and error of its worst cell.
[[nodiscard]] EARTHWORK_INLINE data_table comparison_table(const method_comparison& result);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/comparison_tables.ipp>
#endif
