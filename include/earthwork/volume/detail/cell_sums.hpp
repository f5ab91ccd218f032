#pragma once

#include <earthwork/terrain/detail/lattice.hpp>
#include <earthwork/volume/cartogram.hpp>
#include <earthwork/volume/detail/integrals.hpp>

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

    void add(const piece& part, const lattice& cells, std::size_t column, std::size_t row) {
        area += area_of(part);
        split_at_zero(
            part, [&](const piece& p) { cut.add(p); }, [&](const piece& p) { fill.add(p); });

        // 0 on the cell's first line, 1 on its second, and 4 between them.
        const auto side = [](const lattice_axis& axis, std::size_t cell, point2 place) {
            const double along = axis.offset_of(place) - axis.line(cell);
            if (along < 1e-8 * axis.spacing) {
                return 0U;
            }
            return along > (1 - 1e-8) * axis.spacing ? 1U : 4U;
        };
        for (const corner& c : part) {
            const unsigned node =
                side(cells.columns, column, c.place()) + 2 * side(cells.rows, row, c.place());
            if (node < 4) {
                nodes[node] = {c.ground, c.design};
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
