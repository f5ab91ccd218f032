#pragma once

#include <earthwork/terrain/detail/sampling/bilinear_reader.hpp>
#include <earthwork/terrain/detail/sampling/row_resampler.hpp>

namespace earthwork::detail {

EARTHWORK_INLINE bool bilinear_reader::fill_rows(const grid_layout& target, std::size_t row,
                                                 std::span<double> out) const {
    if (target.rotation != nodes_->layout().rotation) {
        return false;
    }
    row_resampler rows(*nodes_, target);
    for (; !out.empty(); out = out.subspan(target.columns)) {
        rows.fill(row++, out.first(target.columns));
    }
    return true;
}

}  // namespace earthwork::detail
