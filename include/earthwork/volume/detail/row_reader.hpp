#pragma once

#include <earthwork/volume/detail/grid_pair.hpp>
#include <earthwork/volume/detail/vector_path.hpp>

#include <vector>

namespace earthwork::detail {

/// Copies adjacent heights as doubles, lifted, with NaN for `no_data`.
template <class Height>
struct row_copy {
    const Height* from;
    double* to;
    std::size_t count;
    double no_data;  ///< Infinity if there is none.
    double lift;

    template <class Real>
    EARTHWORK_KERNEL void run() const {
        const row_copy job = *this;
        std::size_t i = 0;
        for (; i + simd::lane_count<Real> <= job.count; i += simd::lane_count<Real>) {
            job.copy<Real>(i);
        }
        for (; i < job.count; ++i) {
            job.copy<double>(i);
        }
    }

    template <class Real>
    EARTHWORK_KERNEL void copy(std::size_t i) const {
        using namespace simd;
        const Real z = load<Real>(from + i);
        write(if_less(Real(0.0), magnitude(z - no_data), z + lift, Real(no_height)), to + i);
    }
};

/// Hands a kernel some columns of a surface as adjacent doubles, in which a missing height is not
/// finite: the caller's own memory where it has that form, and otherwise a copy.
class row_reader {
public:
    /// The last this many rows that were read stay valid.
    static constexpr std::size_t kept = 3;

    /// @param padded At least `count`. The heights beyond `count` are missing.
    row_reader(const node_heights& heights, std::size_t first, std::size_t count,
               std::size_t padded, vector_path path)
        : heights_(&heights), first_(first), count_(count), padded_(padded), path_(path) {
        const grid_view* nodes = heights.nodes();
        if (nodes == nullptr) {
            ramp_.assign(padded, no_height);
            for (std::size_t i = 0; i < count; ++i) {
                ramp_[i] = heights.column_part(first + i);
            }
        } else if (const auto mark = nodes->options().no_data; mark && std::isfinite(*mark)) {
            no_data_ = *mark;
        }
    }

    [[nodiscard]] const double* read(std::size_t row) {
        const grid_view* nodes = heights_->nodes();
        if (nodes == nullptr) {
            const double lift = heights_->row_part(row);
            return lift == 0 ? ramp_.data() : copied(ramp_.data(), row, lift);
        }
        if (nodes->options().column_stride != 1) {
            double* const to = slot(row);
            for (std::size_t i = 0; i < count_; ++i) {
                to[i] = nodes->height(first_ + i, row);
            }
            return to;
        }
        if (const auto* floats = nodes->row_data<float>(row)) {
            return copied(floats + first_, row, 0);
        }
        const double* const stored = nodes->row_data<double>(row) + first_;
        return padded_ == count_ && std::isinf(no_data_) ? stored : copied(stored, row, 0);
    }

private:
    [[nodiscard]] double* slot(std::size_t row) {
        if (copies_.empty()) {
            copies_.assign(kept * padded_, no_height);
        }
        return copies_.data() + row % kept * padded_;
    }

    template <class Height>
    [[nodiscard]] const double* copied(const Height* from, std::size_t row, double lift) {
        double* const to = slot(row);
        run_on(path_, row_copy<Height>{from, to, count_, no_data_, lift});
        return to;
    }

    const node_heights* heights_;
    std::size_t first_;
    std::size_t count_;
    std::size_t padded_;
    vector_path path_;
    double no_data_ = HUGE_VAL;
    std::vector<double> ramp_;  ///< A plane's column parts.
    std::vector<double> copies_;
};

/// A number for each place along a row. Most often all are the same, and are then not stored: one
/// more stream of loads slows a loop that waits on memory by half.
struct row_values {
    const double* each;  ///< Null if `all` holds.
    double all;

    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL Real at(std::size_t i) const {
        if (each != nullptr) [[unlikely]] {
            return simd::load<Real>(each + i);
        }
        return all;
    }
};

/// Hands a kernel the diagonals of some columns of cells, as biases of 0 or infinity. A cell's is
/// `falling` if the ends of that one differ by less than those of the other plus the bias.
class diagonal_reader {
public:
    diagonal_reader(const node_heights& heights, std::size_t first, std::size_t count)
        : nodes_(heights.nodes()), first_(first), count_(count) {}

    [[nodiscard]] row_values read(std::size_t row) {
        if (nodes_ == nullptr) {
            return {nullptr, bias_of(diagonal::rising)};
        }
        if (nodes_->options().cell_diagonals.empty()) {
            return {nullptr, bias_of(nodes_->options().diagonals)};
        }
        const grid_layout& layout = nodes_->layout();
        const bool north_first = nodes_->options().order == row_order::north_first;
        const std::size_t stored = north_first ? layout.rows - 2 - row : row;
        const auto rules =
            nodes_->options().cell_diagonals.subspan(stored * (layout.columns - 1) + first_);
        biases_.resize(count_ + simd::widest);
        for (std::size_t i = 0; i < count_; ++i) {
            biases_[i] = bias_of(rules[i]);
        }
        return {biases_.data(), 0};
    }

private:
    [[nodiscard]] static double bias_of(diagonal rule) {
        const double fixed = rule == diagonal::falling ? HUGE_VAL : -HUGE_VAL;
        return rule == diagonal::along_contours ? 0 : fixed;
    }

    const grid_view* nodes_;
    std::size_t first_;
    std::size_t count_;
    std::vector<double> biases_;
};

}  // namespace earthwork::detail
