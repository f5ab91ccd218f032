#pragma once

#include <earthwork/terrain/detail/overlay/facet.hpp>
#include <earthwork/volume/detail/tracts/tract.hpp>

namespace earthwork::detail {

/// What takes the parts of a site. It may change them.
struct tract_visitors {
    piece_visitor on_piece;
    function_ref<void(tract&)> on_tract;
    /// If only the cut, the fill and the area are wanted, parts of both signs may be added here.
    volumes* total = nullptr;
};

}  // namespace earthwork::detail
