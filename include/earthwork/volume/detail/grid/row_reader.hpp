#pragma once

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/core/detail/simd/vector_path.hpp>
#include <earthwork/volume/detail/grid/grid_pair.hpp>

#include <array>
#include <cstdint>
#include <vector>

namespace earthwork::detail {

/// Copies adjacent heights as doubles, lifted, with NaN for `no_data`.
struct row_copy {
    const float* floats;  ///< Null if they are doubles.
    const double* doubles;
    double* to;
    std::size_t count;
    double no_data;  ///< Infinity if there is none.
    double lift;     ///< For doubles only.

    template <class Real>
    EARTHWORK_KERNEL void run() const {
        using namespace simd;
        const row_copy job = *this;
        std::size_t i = 0;
        if (job.floats != nullptr) {
            EARTHWORK_UNROLL_SHORT
            for (; i + lane_count<Real> <= job.count; i += lane_count<Real>) {
                write(job.marked(load<Real>(job.floats + i)), job.to + i);
            }
        } else {
            for (; i + lane_count<Real> <= job.count; i += lane_count<Real>) {
                write(job.marked(load<Real>(job.doubles + i)) + job.lift, job.to + i);
            }
        }
        for (; i < job.count; ++i) {
            job.to[i] = job.floats != nullptr ? job.marked(load<double>(job.floats + i))
                                              : job.marked(job.doubles[i]) + job.lift;
        }
    }

    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL Real marked(const Real& z) const {
        return simd::missing_if_equal(z, Real(no_data));
    }
};

/// Where a row that is yet to be read lies in the caller's memory. A kernel asks for it as it goes,
/// so that memory delivers while it computes, whichever way the rows are stored.
struct row_ahead {
    const char* first = nullptr;
    std::size_t stride = 0;  ///< In bytes. 0 if there is nothing to ask for.

    EARTHWORK_HOT void fetch(std::size_t i) const { prefetch(first + i * stride); }
};

/// Hands a kernel some columns of a surface as adjacent doubles, in which a missing height is not
/// finite: the caller's own memory where it has that form, and otherwise a copy. Only the blocks
/// of a row that are asked for are copied, and each once.
class row_reader {
public:
    /// This many consecutive rows stay valid.
    static constexpr std::size_t kept = 3;

    /// @param count May reach past the last column, where heights are missing.
    EARTHWORK_SELDOM row_reader(const node_heights& heights, std::size_t first, std::size_t count,
                                vector_path path)
        : heights_(&heights),
          first_(first),
          blocks_(blocks_of(count, block)),
          columns_((std::min)(blocks_ * block, heights.layout().columns - first)),
          path_(path),
          no_data_(heights.mark()),
          held_(kept * blocks_, ~std::size_t{0}),
          column_parts_(heights.nodes() == nullptr ? columns_ : 0, 0.0) {
        const grid_view* const nodes = heights.nodes();
        for (std::size_t i = 0; i < column_parts_.size(); ++i) {
            column_parts_[i] = heights.column_part(first + i);
        }
        plain_ = nodes == nullptr
                     ? heights.row_part(0) == 0 && heights.row_part(heights.layout().rows - 1) == 0
                     : nodes->options().column_stride == 1 &&
                           nodes->row_data<double>(0) != nullptr && std::isinf(no_data_);
    }

    /// The row as it is stored, or null if it has to be copied to give `count` heights.
    [[nodiscard]] const double* in_place(std::size_t row, std::size_t count) const {
        if (!plain_ || count > columns_) {
            return nullptr;
        }
        const grid_view* const nodes = heights_->nodes();
        return nodes != nullptr ? nodes->row_data<double>(row) + first_ : column_parts_.data();
    }

    /// The row's copy, which is good at least from `first` up to `end`.
    [[nodiscard]] const double* copy(std::size_t row, std::size_t first, std::size_t end) {
        if (room_.empty()) {
            make_room();
        }
        const std::size_t slot = row % kept * blocks_;
        std::size_t* const held = held_.data() + slot;
        double* const to = room_.data() + start_ + slot * block;
        const std::size_t stop = blocks_of(end, block);
        for (std::size_t i = first / block; i < stop; ++i) {
            const std::size_t start = i;
            for (; i < stop && held[i] != row; ++i) {
                held[i] = row;
            }
            if (start < i && start * block < columns_) {
                convert(row, start * block, (std::min)(i * block, columns_), to);
            }
        }
        return to;
    }

    [[nodiscard]] row_ahead ahead(std::size_t row) const {
        const grid_view* const nodes = heights_->nodes();
        if (nodes == nullptr || row >= nodes->layout().rows) {
            return {};
        }
        const std::size_t stride = nodes->options().column_stride;
        const auto of = [&](const auto* heights) {
            return row_ahead{reinterpret_cast<const char*>(heights + first_ * stride),
                             sizeof *heights * stride};
        };
        const auto* const floats = nodes->row_data<float>(row);
        return floats != nullptr ? of(floats) : of(nodes->row_data<double>(row));
    }

private:
    static constexpr std::size_t block = 64;

    EARTHWORK_OUT_OF_LINE void convert(std::size_t row, std::size_t first, std::size_t end,
                                       double* to) {
        const grid_view* const nodes = heights_->nodes();
        row_copy job{nullptr, nullptr, to + first, end - first, no_data_, 0};
        if (nodes == nullptr) {
            job.doubles = column_parts_.data() + first;
            job.lift = heights_->row_part(row);
        } else if (nodes->options().column_stride != 1) {
            for (std::size_t i = first; i < end; ++i) {
                to[i] = nodes->height(first_ + i, row);
            }
            return;
        } else if (const auto* floats = nodes->row_data<float>(row)) {
            job.floats = floats + first_ + first;
        } else {
            job.doubles = nodes->row_data<double>(row) + first_ + first;
        }
        run_on(path_, job);
    }

    /// Aligned, since a vector that straddles two cache lines costs double.
    EARTHWORK_SELDOM void make_room() {
        constexpr std::size_t line = simd::widest * sizeof(double);
        room_ = std::vector<double>(kept * blocks_ * block + simd::widest, no_height);
        start_ = (line - reinterpret_cast<std::uintptr_t>(room_.data()) % line) / sizeof(double);
    }

    const node_heights* heights_;
    std::size_t first_;
    std::size_t blocks_;
    std::size_t columns_;  ///< Those of the blocks that the grid has.
    vector_path path_;
    double no_data_;
    std::vector<std::size_t> held_;     ///< The row that each block of the copies holds.
    std::vector<double> column_parts_;  ///< Of a plane.
    std::vector<double> room_;          ///< For the rows that are kept, from `start_`.
    std::size_t start_ = 0;
    bool plain_ = false;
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
        : heights_(&heights),
          first_(first),
          biases_(heights.cell_diagonals(0) == nullptr ? 0 : count + simd::widest, 0.0) {}

    /// Good at least from `first` up to `end`.
    [[nodiscard]] row_values read(std::size_t row, std::size_t first, std::size_t end) {
        if (biases_.empty()) {
            return {nullptr, diagonal_bias(heights_->diagonals())};
        }
        const diagonal* const rules = heights_->cell_diagonals(row) + first_;
        // Looked up, since a branch on the rule would often be mispredicted.
        const std::array bias_of{diagonal_bias(diagonal::along_contours),
                                 diagonal_bias(diagonal::rising), diagonal_bias(diagonal::falling)};
        for (std::size_t i = first; i < end; ++i) {
            biases_[i] = bias_of[static_cast<std::size_t>(rules[i])];
        }
        return {biases_.data(), 0};
    }

private:
    const node_heights* heights_;
    std::size_t first_;
    std::vector<double> biases_;
};

}  // namespace earthwork::detail
