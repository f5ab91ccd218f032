#pragma once

#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/terrain/detail/sampling/grid_sampler.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// out = a + share (b - a). The fixed groups are what compilers turn into vectors at -O2.
inline void blend_rows(const double* a, const double* b, double share, std::span<double> out) {
    constexpr std::size_t group = 4;
    constexpr std::size_t ahead = 256;
    std::size_t i = 0;
    for (; i + group <= out.size(); i += group) {
        prefetch(&out[(std::min)(i + ahead, out.size() - 1)]);
        const auto at = [&](std::size_t k) { return a[i + k] + share * (b[i + k] - a[i + k]); };
        std::tie(out[i], out[i + 1], out[i + 2], out[i + 3]) =
            std::tuple(at(0), at(1), at(2), at(3));
    }
    for (; i < out.size(); ++i) {
        out[i] = a[i] + share * (b[i] - a[i]);
    }
}

/// Resamples a grid onto a layout with the same rotation. Each source row is stretched to the
/// target's columns once, and each target row is then a blend of two of those. Both arguments must
/// outlive it.
class row_resampler {
public:
    row_resampler(const grid_view& source, const grid_layout& target)
        : source_(&source), target_(&target), sampler_(source), raw_(source.layout().columns) {
        const lattice_axis& axis = sampler_.lines().columns;
        stops_.reserve(target.columns);
        for (std::size_t column = 0; column < target.columns; ++column) {
            const auto stop = stop_on(axis, target.column_offset(column));
            if (stop && stop->share == 0) {
                on_lines_.push_back(column);
            }
            if (stop && stop->line < axis.cells) {
                stops_.push_back(*stop);
                first_ = (std::min)(first_, stop->line);
                last_ = stop->line + 1;
            } else {
                stops_.push_back({0, no_height});
            }
        }
    }

    void fill(std::size_t row, std::span<double> out) {
        const lattice_axis& axis = sampler_.lines().rows;
        const auto stop = stop_on(axis, target_->row_offset(row));
        if (stop && stop->line < axis.cells) {
            blend_rows(stretched(stop->line), stretched(stop->line + 1), stop->share, out);
        } else {
            std::ranges::fill(out, no_height);
        }
        // A node on a line of the source may belong to the cell on the other side.
        const auto look_again = [&](std::size_t column) {
            if (std::isnan(out[column])) {
                out[column] = sampler_.bilinear(target_->node(column, row));
            }
        };
        if (stop && stop->share == 0) {
            for (std::size_t column = 0; column < out.size(); ++column) {
                look_again(column);
            }
        } else if (stop) {
            std::ranges::for_each(on_lines_, look_again);
        }
    }

private:
    struct stretched_row {
        std::size_t row = static_cast<std::size_t>(-1);
        std::vector<double> heights;
    };

    [[nodiscard]] std::optional<grid_sampler::stop> stop_on(const lattice_axis& axis,
                                                            double offset) const {
        return grid_sampler::stop_at(
            axis, sampler_.snapped(axis, axis.offset_of(target_->origin) + offset));
    }

    [[nodiscard]] const double* stretched(std::size_t row) {
        stretched_row& kept = kept_[row % 2];
        if (std::exchange(kept.row, row) != row) {
            if (const auto* heights = source_->row_data<double>(row)) {
                load(heights);
            } else {
                load(source_->row_data<float>(row));
            }
            kept.heights.resize(stops_.size());
            std::ranges::transform(stops_, kept.heights.begin(), [z = raw_.data()](auto stop) {
                return z[stop.line] + stop.share * (z[stop.line + 1] - z[stop.line]);
            });
        }
        return kept.heights.data();
    }

    template <class Height>
    void load(const Height* heights) {
        const std::size_t stride = source_->options().column_stride;
        const double no_data = source_->options().no_data.value_or(HUGE_VAL);
        for (std::size_t column = first_; column <= last_; ++column) {
            const auto z = static_cast<double>(heights[column * stride]);
            raw_[column] = std::isinf(z) || z == no_data ? no_height : z;
        }
    }

    const grid_view* source_;
    const grid_layout* target_;
    grid_sampler sampler_;
    std::vector<grid_sampler::stop> stops_;  ///< For each target column; NaN off the source.
    std::vector<std::size_t> on_lines_;      ///< The target columns that lie on source columns.
    std::size_t first_ = static_cast<std::size_t>(-1);  ///< The source columns that are needed.
    std::size_t last_ = 0;
    std::vector<double> raw_;
    std::array<stretched_row, 2> kept_;
};

}  // namespace earthwork::detail
