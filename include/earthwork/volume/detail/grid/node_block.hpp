#pragma once

#include <earthwork/core/detail/simd/vector_path.hpp>
#include <earthwork/terrain/detail/polygon/cell_scan.hpp>
#include <earthwork/volume/detail/grid/grid_pair.hpp>

#include <array>
#include <cassert>
#include <cmath>
#include <vector>

namespace earthwork::detail {

/// 0, 1, 2 and so on, for loading into a register.
inline constexpr std::array<double, simd::widest> lane_numbers{0, 1, 2, 3, 4, 5, 6, 7};

/// The heights at the corners of cells: of one, or of one in each lane.
template <class Real>
struct cell_corners {
    Real sw;
    Real se;
    Real ne;
    Real nw;

    /// From the south-west node of the first cell, in rows that lie `stride` apart.
    EARTHWORK_KERNEL static cell_corners at(const double* south, std::size_t stride) {
        using simd::load;
        return {load<Real>(south), load<Real>(south + 1), load<Real>(south + stride + 1),
                load<Real>(south + stride)};
    }

    /// By the rule of `grid_view::diagonal_of`, given as its `diagonal_bias`.
    [[nodiscard]] EARTHWORK_KERNEL Real if_falling(const Real& bias, const Real& then,
                                                   const Real& otherwise) const {
        using namespace simd;
        return if_less(abs(se - nw), abs(ne - sw) + bias, then, otherwise);
    }

    [[nodiscard]] EARTHWORK_KERNEL Real centre(const Real& bias) const {
        return if_falling(bias, se + nw, sw + ne) * 0.5;
    }

    [[nodiscard]] EARTHWORK_KERNEL cell_corners less(const Real& base) const {
        return {sw - base, se - base, ne - base, nw - base};
    }
};

/// Whether a grid has even spacing, and one rule for all its diagonals.
[[nodiscard]] inline bool is_regular(const grid_view& nodes) {
    return nodes.layout().column_offsets.empty() && nodes.layout().row_offsets.empty() &&
           nodes.options().cell_diagonals.empty();
}

/// Rows of a `node_block` from south to north, from some node on.
struct height_rows {
    const double* start;
    std::size_t stride;

    [[nodiscard]] height_rows from(std::size_t column, std::size_t row) const {
        return {start + (row * stride + column), stride};
    }
};

/// The heights round a window of cells, as adjacent doubles that stay in the cache. A missing one
/// is not finite. A kernel may read a whole register beyond any row's end.
class node_block {
public:
    /// Copies a window of a regular grid.
    void copy(const grid_view& nodes, const cell_window& window, vector_path path) {
        resize(window);
        bias_ = diagonal_bias(nodes.options().diagonals);
        if (nodes.options().column_stride != 1 || window.columns() + 1 < simd::widest) {
            for (std::size_t column = 0; column <= window.columns(); ++column) {
                for (std::size_t row = 0; row <= window.rows(); ++row) {
                    heights_[row * stride_ + column] =
                        nodes.height(window.west + column, window.south + row);
                }
            }
        } else if (nodes.row_data<float>(0) != nullptr) {
            run_on(path, copy_kernel<float>{nodes, window, heights_.data(), stride_});
        } else {
            run_on(path, copy_kernel<double>{nodes, window, heights_.data(), stride_});
        }
    }

    /// Makes a plane, from its height at the south-west node and its rise by column and by row.
    void fill(const cell_window& window, double first, point2 rise) {
        resize(window);
        bias_ = diagonal_bias(diagonal::rising);
        double* const south = heights_.data();
        for (std::size_t column = 0; column < stride_; ++column) {
            south[column] = first + rise.x * static_cast<int>(column);
        }
        for (std::size_t row = 1; row <= window.rows(); ++row) {
            const double lift = rise.y * static_cast<int>(row);
            using pair = simd::portable_lanes;
            for (std::size_t i = 0; i < stride_; i += simd::lane_count<pair>) {
                simd::write(simd::load<pair>(south + i) + lift, south + row * stride_ + i);
            }
        }
    }

    [[nodiscard]] const cell_window& window() const { return window_; }
    [[nodiscard]] std::size_t stride() const { return stride_; }
    [[nodiscard]] double bias() const { return bias_; }

    [[nodiscard]] height_rows rows() const { return {heights_.data(), stride_}; }

    /// By the column and row in the whole grid.
    [[nodiscard]] const double* at(std::size_t column, std::size_t row) const {
        assert(window_.west <= column && column <= window_.east + simd::widest);
        assert(window_.south <= row && row <= window_.north);
        return heights_.data() + (row - window_.south) * stride_ + (column - window_.west);
    }

    [[nodiscard]] cell_corners<double> cell(std::size_t column, std::size_t row) const {
        return cell_corners<double>::at(at(column, row), stride_);
    }

private:
    template <class Height>
    struct copy_kernel {
        const grid_view& nodes;
        cell_window window;
        double* to;
        std::size_t stride;

        template <class Real>
        EARTHWORK_KERNEL void run() const {
            using namespace simd;
            const double given = nodes.options().no_data.value_or(HUGE_VAL);
            const Real mark(std::isfinite(given) ? given : HUGE_VAL);
            const std::size_t count = window.columns() + 1;
            const std::size_t rows = window.rows();
            // The window to the east comes next, and rows this short teach the processor nothing.
            const std::size_t lead = window.east + count < nodes.layout().columns ? count : 0;
            const Height* from = nodes.row_data<Height>(window.south) + window.west;
            const std::ptrdiff_t step = nodes.row_data<Height>(1) - nodes.row_data<Height>(0);
            double* into = to;
            for (std::size_t row = 0; row <= rows; ++row, into += stride) {
                from += row > 0 ? step : 0;
                for (std::size_t i = 0; i < count; i += 64 / sizeof(Height)) {
                    prefetch(from + lead + i);
                }
                for (std::size_t i = 0; i < count; i += lane_count<Real>) {
                    const std::size_t at = (std::min)(i, count - lane_count<Real>);
                    const Real z = load<Real>(from + at);
                    write(if_less(Real(0.0), abs(z - mark), z, Real(no_height)), into + at);
                }
            }
        }
    };

    void resize(const cell_window& window) {
        window_ = window;
        stride_ = (window.columns() / simd::widest + 1) * simd::widest;
        const std::size_t size = (window.rows() + 1) * stride_ + 2 * simd::widest;
        if (heights_.size() < size) {
            heights_.resize(size);
        }
    }

    cell_window window_;
    std::size_t stride_ = 0;
    double bias_ = 0;
    std::vector<double> heights_;
};

}  // namespace earthwork::detail
