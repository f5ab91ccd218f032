#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/io/table.hpp>
#include <earthwork/measure/measure_change.hpp>
#include <earthwork/measure/measure_piles.hpp>
#include <earthwork/measure/measure_storage.hpp>

#include <span>

namespace earthwork {

/// A row for each pile, with its toe, and with its volume on each base if those were compared.
[[nodiscard]] EARTHWORK_INLINE data_table pile_table(const piles_result& survey);

/// A row for each part, and a last one, named `whole`, for the whole.
[[nodiscard]] EARTHWORK_INLINE data_table change_table(const change_result& change);

/// The level, depth over the bottom, area and volume of each stage.
[[nodiscard]] EARTHWORK_INLINE data_table storage_table(const storage_result& pond);

/// A row for each outline and its volumes.
/// @throws invalid_input unless there are as many of each.
[[nodiscard]] EARTHWORK_INLINE data_table outline_table(std::span<const named_region> outlines,
                                                        std::span<const volumes> parts);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/measure_tables.ipp>
#endif
