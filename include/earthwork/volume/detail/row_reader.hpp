#pragma once

#include <earthwork/volume/detail/grid_pair.hpp>
#include <earthwork/volume/detail/vector_path.hpp>

#include <vector>

namespace earthwork::detail {

/// Copies adjacent heights as doubles, lifted, with NaN for `no_data`.
struct row_copy {
    const float* floats;  ///< Null if they are doubles.
    const double* doubles;
    double* to;
    std::size_t count;
    double no_data;  ///< Infinity if there is none.
    double lift;

    /// Returns how many it copied: all but those that do not fill a vector.
    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL std::size_t run(std::size_t i = 0) const {
        using namespace simd;
        const row_copy job = *this;
        for (; i + lane_count<Real> <= job.count; i += lane_count<Real>) {
            const Real z =
                job.floats != nullptr ? load<Real>(job.floats + i) : load<Real>(job.doubles + i);
            write(if_less(Real(0.0), magnitude(z - job.no_data), z + job.lift, Real(no_height)),
                  job.to + i);
        }
        return i;
    }
};

/// Hands a kernel some columns of a surface as adjacent doubles, in which a missing height is not
/// finite: the caller's own memory where it has that form, and otherwise a copy.
class row_reader {
public:
    /// The last this many rows that were read stay valid.
    static constexpr std::size_t kept = 3;

    /// @param padded At least `count`. The heights beyond `count` are missing.
    EARTHWORK_SELDOM row_reader(const node_heights& heights, std::size_t first, std::size_t count,
                                std::size_t padded, vector_path path)
        : heights_(&heights),
          first_(first),
          count_(count),
          padded_(padded),
          path_(path),
          no_data_(mark_of(heights.nodes())),
          copies_(in_place() ? 0 : (kept + 1) * padded, no_height) {
        for (std::size_t i = 0; heights.nodes() == nullptr && i < count; ++i) {
            column_parts()[i] = heights.column_part(first + i);
        }
    }

    [[nodiscard]] EARTHWORK_OUT_OF_LINE const double* read(std::size_t row) {
        const grid_view* nodes = heights_->nodes();
        if (copies_.empty()) {
            return nodes->row_data<double>(row) + first_;
        }
        row_copy copy{nullptr, nullptr, copies_.data() + row % kept * padded_, count_, no_data_, 0};
        if (nodes == nullptr) {
            copy.doubles = column_parts();
            copy.lift = heights_->row_part(row);
            if (copy.lift == 0) {
                return copy.doubles;
            }
        } else if (nodes->options().column_stride != 1) {
            for (std::size_t i = 0; i < count_; ++i) {
                copy.to[i] = nodes->height(first_ + i, row);
            }
            return copy.to;
        } else if (const auto* floats = nodes->row_data<float>(row)) {
            copy.floats = floats + first_;
        } else {
            copy.doubles = nodes->row_data<double>(row) + first_;
        }
        static_cast<void>(copy.run<double>(run_on(path_, copy)));
        return copy.to;
    }

private:
    [[nodiscard]] static double mark_of(const grid_view* nodes) {
        const double mark =
            nodes != nullptr ? nodes->options().no_data.value_or(HUGE_VAL) : HUGE_VAL;
        return std::isfinite(mark) ? mark : HUGE_VAL;
    }

    [[nodiscard]] bool in_place() const {
        const grid_view* nodes = heights_->nodes();
        return nodes != nullptr && nodes->options().column_stride == 1 &&
               nodes->row_data<double>(0) != nullptr && padded_ == count_ && std::isinf(no_data_);
    }

    [[nodiscard]] double* column_parts() { return copies_.data() + kept * padded_; }

    const node_heights* heights_;
    std::size_t first_;
    std::size_t count_;
    std::size_t padded_;
    vector_path path_;
    double no_data_;
    std::vector<double> copies_;  ///< The rows that are kept, and then a plane's column parts.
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

/// Hands a kernel the diagonals of some columns of cells, as their `diagonal_bias`.
class diagonal_reader {
public:
    EARTHWORK_SELDOM diagonal_reader(const node_heights& heights, std::size_t first,
                                     std::size_t count)
        : nodes_(heights.nodes()),
          first_(first),
          count_(count),
          biases_(nodes_ == nullptr || nodes_->options().cell_diagonals.empty()
                      ? 0
                      : count + simd::widest,
                  0.0) {}

    [[nodiscard]] EARTHWORK_OUT_OF_LINE row_values read(std::size_t row) {
        if (nodes_ == nullptr) {
            return {nullptr, diagonal_bias(diagonal::rising)};
        }
        if (biases_.empty()) {
            return {nullptr, diagonal_bias(nodes_->options().diagonals)};
        }
        const grid_layout& layout = nodes_->layout();
        const bool north_first = nodes_->options().order == row_order::north_first;
        const std::size_t stored = north_first ? layout.rows - 2 - row : row;
        const auto rules =
            nodes_->options().cell_diagonals.subspan(stored * (layout.columns - 1) + first_);
        for (std::size_t i = 0; i < count_; ++i) {
            biases_[i] = diagonal_bias(rules[i]);
        }
        return {biases_.data(), 0};
    }

private:
    const grid_view* nodes_;
    std::size_t first_;
    std::size_t count_;
    std::vector<double> biases_;
};

}  // namespace earthwork::detail
