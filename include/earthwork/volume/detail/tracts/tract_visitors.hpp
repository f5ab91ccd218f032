#pragma once

#include <earthwork/terrain/detail/overlay/facet.hpp>
#include <earthwork/terrain/detail/polygon/cell_scan.hpp>
#include <earthwork/volume/detail/tracts/tract.hpp>

#include <optional>

namespace earthwork::detail {

using window_visitor = function_ref<void(const cell_window&)>;

/// What takes the parts of a site. It may change them.
struct tract_visitors {
    piece_visitor on_piece;
    function_ref<void(tract&)> on_tract;
    /// If given, it takes small windows of the leading grid's cells in place of their pieces.
    std::optional<window_visitor> on_window{};
};

}  // namespace earthwork::detail
