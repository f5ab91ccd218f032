#pragma once

#include <earthwork/core/detail/numeric/rounding.hpp>
#include <earthwork/terrain/detail/overlay/facet.hpp>
#include <earthwork/terrain/detail/overlay/lattice.hpp>
#include <earthwork/terrain/grid.hpp>

#include <array>
#include <cmath>
#include <optional>

namespace earthwork::detail {

/// A cell's corner heights, and a place in it from (0, 0) to (1, 1).
struct place_in_cell {
    double sw, se, nw, ne;
    double u, v;

    /// On the two triangles that a `rising` or a `falling` diagonal makes.
    [[nodiscard]] double linear(diagonal split) const {
        if (split == diagonal::rising) {
            return u >= v ? mix(sw, se, u) + v * (ne - se) : mix(sw, nw, v) + u * (ne - nw);
        }
        return u + v <= 1 ? mix(sw, se, u) + v * (nw - sw)
                          : mix(ne, nw, 1 - u) + (1 - v) * (se - ne);
    }

    [[nodiscard]] double bilinear() const { return mix(mix(sw, se, u), mix(nw, ne, u), v); }

    [[nodiscard]] static double mix(double a, double b, double share) {
        return share == 1 ? b : a + share * (b - a);
    }
};

/// Reads a grid at places. It works on the grid's own axes, where a place within rounding of a
/// grid line is put on it, so the rim and the edges of voids have heights. The grid must outlive
/// it.
class grid_sampler {
public:
    /// Where an offset lies among the lines of one axis.
    struct stop {
        std::size_t line;  ///< At or before it.
        double share;      ///< Of the way to the next line, in [0, 1).
    };

    explicit grid_sampler(const grid_view& nodes)
        : nodes_(&nodes), lattice_(nodes.layout(), point2{}) {
        const box bounds = nodes.layout().bounds();
        for (const point2 p : {bounds.low, bounds.high, nodes.layout().origin}) {
            rounding_ = (std::max)({rounding_, coordinate_rounding * std::abs(p.x),
                                    coordinate_rounding * std::abs(p.y)});
        }
    }

    [[nodiscard]] const lattice& lines() const { return lattice_; }

    [[nodiscard]] point2 on_own_axes(point2 place) const {
        return {snapped(lattice_.columns, lattice_.columns.offset_of(place)),
                snapped(lattice_.rows, lattice_.rows.offset_of(place))};
    }

    /// Nothing beyond the outer lines.
    [[nodiscard]] static std::optional<stop> stop_at(const lattice_axis& axis, double offset) {
        if (std::isnan(offset) || offset < axis.line(0) || offset > axis.line(axis.cells)) {
            return std::nullopt;
        }
        const std::size_t i = axis.cell_at(offset);
        const double share = (offset - axis.line(i)) / (axis.line(i + 1) - axis.line(i));
        return share >= 1 ? stop{i + 1, 0} : stop{i, (std::max)(share, 0.0)};
    }

    /// On the two triangles of each cell; NaN where there is no ground.
    [[nodiscard]] double linear(point2 place) const {
        return in_cell(place, [&](const place_in_cell& z, std::size_t column, std::size_t row) {
            return z.linear(nodes_->diagonal_of(column, row));
        });
    }

    /// NaN where there is no ground.
    [[nodiscard]] double bilinear(point2 place) const {
        return in_cell(place, [](const place_in_cell& z, std::size_t /*column*/,
                                 std::size_t /*row*/) { return z.bilinear(); });
    }

    /// A cell's two triangles on the grid's own axes, unless a height is missing.
    void for_each_half(std::size_t column, std::size_t row,
                       function_ref<void(const triangle&)> visit) const {
        const auto node = [&](std::size_t c, std::size_t r) {
            return point3{lattice_.columns.line(c), lattice_.rows.line(r), nodes_->height(c, r)};
        };
        const std::array round{node(column, row), node(column + 1, row), node(column + 1, row + 1),
                               node(column, row + 1)};
        if (!std::isnan(round[0].z + round[1].z + round[2].z + round[3].z)) {
            const std::size_t first = nodes_->diagonal_of(column, row) == diagonal::rising ? 0 : 1;
            visit({round[first], round[first + 1], round[first + 2]});
            visit({round[first + 2], round[(first + 3) % 4], round[first]});
        }
    }

    [[nodiscard]] double snapped(const lattice_axis& axis, double offset) const {
        if (std::isfinite(offset)) {
            const std::size_t i = axis.cell_at(offset);
            for (const double line : {axis.line(i), axis.line(i + 1)}) {
                if (std::abs(offset - line) <= rounding_) {
                    return line;
                }
            }
        }
        return offset;
    }

private:
    /// A place on a line lies in the cells on both sides, of which one may be missing.
    template <class Formula>
    [[nodiscard]] double in_cell(point2 place, const Formula& formula) const {
        const point2 own = on_own_axes(place);
        const std::optional<stop> x = stop_at(lattice_.columns, own.x);
        const std::optional<stop> y = stop_at(lattice_.rows, own.y);
        if (!x || !y) {
            return no_height;
        }
        for (std::size_t south = 0; south <= (y->share == 0 ? 1U : 0U); ++south) {
            for (std::size_t west = 0; west <= (x->share == 0 ? 1U : 0U); ++west) {
                const std::size_t c = x->line - west;
                const std::size_t r = y->line - south;
                if (c >= lattice_.columns.cells || r >= lattice_.rows.cells) {
                    continue;
                }
                const place_in_cell z{nodes_->height(c, r),
                                      nodes_->height(c + 1, r),
                                      nodes_->height(c, r + 1),
                                      nodes_->height(c + 1, r + 1),
                                      x->share + static_cast<double>(west),
                                      y->share + static_cast<double>(south)};
                if (!std::isnan(z.sw + z.se + z.nw + z.ne)) {
                    return formula(z, c, r);
                }
            }
        }
        return no_height;
    }

    const grid_view* nodes_;
    lattice lattice_;
    double rounding_ = 0;
};

}  // namespace earthwork::detail
