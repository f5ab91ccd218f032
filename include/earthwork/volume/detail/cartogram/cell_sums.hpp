#pragma once

#include <earthwork/terrain/detail/overlay/lattice.hpp>
#include <earthwork/volume/cartogram.hpp>
#include <earthwork/volume/detail/tracts/tract.hpp>

#include <array>
#include <cmath>
#include <unordered_map>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Sums for the few cells that one block of pieces touches, in the order first touched.
template <class Sum>
class touched_cells {
public:
    [[nodiscard]] Sum& operator[](std::size_t cell) {
        if (sums_.empty() || sums_[last_].first != cell) {
            last_ = slots_.try_emplace(cell, sums_.size()).first->second;
            if (last_ == sums_.size()) {
                sums_.emplace_back(cell, Sum{});
            }
        }
        return sums_[last_].second;
    }

    using list = std::vector<std::pair<std::size_t, Sum>>;

    [[nodiscard]] list take() && {
        sums_.shrink_to_fit();
        return std::move(sums_);
    }

private:
    list sums_;
    std::unordered_map<std::size_t, std::size_t> slots_;
    std::size_t last_ = 0;
};

/// What the pieces in one cell add up to.
struct cell_sum {
    static constexpr cartogram_node unknown{no_height, no_height};

    solid cut;
    solid fill;
    double area = 0;
    /// South-west, south-east, north-west, north-east.
    std::array<cartogram_node, 4> nodes{unknown, unknown, unknown, unknown};

    /// Takes a piece or a tract.
    template <class Part>
    void add(const Part& part, const lattice& cells, std::size_t column, std::size_t row) {
        area += area_of(part);
        split_at_zero(
            part, [&](const Part& p) { add_soil(cut, p); },
            [&](const Part& p) { add_soil(fill, p); });
        for (const corner& c : part) {
            if (const auto east = cells.columns.side_of(column, c.place())) {
                if (const auto north = cells.rows.side_of(row, c.place())) {
                    nodes[*east + 2 * *north] = {c.ground, c.design};
                }
            }
        }
    }

    cell_sum& operator+=(const cell_sum& other) {
        cut += other.cut;
        fill += other.fill;
        area += other.area;
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            nodes[i] = std::isnan(nodes[i].ground) ? other.nodes[i] : nodes[i];
        }
        return *this;
    }
};

}  // namespace earthwork::detail
