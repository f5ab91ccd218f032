#pragma once

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/terrain/detail/overlay/facet.hpp>
#include <earthwork/terrain/detail/overlay/lattice.hpp>
#include <earthwork/terrain/grid.hpp>

#include <optional>

namespace earthwork::detail {

/// The triangles of a grid. See `facets` for the operations.
class grid_facets {
public:
    grid_facets(const grid_view& nodes, point2 origin)
        : nodes_(&nodes), lattice_(nodes.layout(), origin) {}

    [[nodiscard]] std::size_t block_count() const {
        return blocks_of(lattice_.columns.cells, tile) * blocks_of(lattice_.rows.cells, tile);
    }

    void for_each(std::size_t block, const box& window, piece_visitor visit) const {
        const std::size_t across = blocks_of(lattice_.columns.cells, tile);
        const std::size_t west = block % across * tile;
        const std::size_t south = block / across * tile;
        const std::size_t east = (std::min)(west + tile, lattice_.columns.cells);
        const std::size_t north = (std::min)(south + tile, lattice_.rows.cells);
        box bounds;
        for (const std::size_t row : {south, north}) {
            bounds.extend(lattice_.node(west, row));
            bounds.extend(lattice_.node(east, row));
        }
        if (!bounds.meets(window)) {
            return;
        }
        piece whole;
        for (std::size_t row = south; row < north; ++row) {
            for (std::size_t column = west; column < east; ++column) {
                if (const auto halves = halves_of(column, row)) {
                    for (const triangle& half : *halves) {
                        assign(whole, half);
                        visit(whole);
                    }
                }
            }
        }
    }

    void split(const piece& whole, part_visitor visit) const {
        lattice_.split(whole, [&](const piece& in_cell, std::size_t column, std::size_t row) {
            const auto halves = halves_of(column, row);
            if (!halves) {
                return;
            }
            const auto side = left_of(to_point2((*halves)[0][0]), to_point2((*halves)[0][1]));
            piece part;
            for (std::size_t i = 0; i < 2; ++i) {
                clip(
                    in_cell, [&](const corner& c) { return i == 0 ? side(c) : -side(c); }, part);
                if (!part.empty()) {
                    visit(part, facet::through((*halves)[i]));
                }
            }
        });
    }

    /// A cell's two triangles, each starting with the diagonal; nothing if a height is missing.
    [[nodiscard]] std::optional<std::array<triangle, 2>> halves_of(std::size_t column,
                                                                   std::size_t row) const {
        const point3 sw = node(column, row);
        const point3 se = node(column + 1, row);
        const point3 ne = node(column + 1, row + 1);
        const point3 nw = node(column, row + 1);
        if (std::isnan(sw.z + se.z + ne.z + nw.z)) {
            return std::nullopt;
        }
        return nodes_->diagonal_of(column, row) == diagonal::rising
                   ? std::array{triangle{sw, ne, nw}, triangle{ne, sw, se}}
                   : std::array{triangle{nw, se, ne}, triangle{se, nw, sw}};
    }

private:
    static constexpr std::size_t tile = 64;

    [[nodiscard]] point3 node(std::size_t column, std::size_t row) const {
        const point2 place = lattice_.node(column, row);
        return {place.x, place.y, nodes_->height(column, row)};
    }

    const grid_view* nodes_;
    lattice lattice_;
};

}  // namespace earthwork::detail
