#pragma once

#include <earthwork/volume/detail/boundary/cell_cover.hpp>
#include <earthwork/volume/detail/boundary/grid_boundary.hpp>

#include <algorithm>
#include <vector>

namespace earthwork::detail {

/// The pixels of a tile whose centres, the grid's nodes, are inside the boundary. A centre on the
/// outline counts on the east and north sides only, so polygons that touch share no pixel.
[[nodiscard]] inline std::vector<cell_run> pixels_inside(const grid_boundary& boundary,
                                                         const cell_window& tile) {
    struct crossing {
        std::size_t column;  ///< The first one east of the edge.
        int winding;
    };
    const cell_window& all = boundary.window();
    // The first node beyond a place, within the tile.
    const auto after = [](double place, std::size_t origin, std::size_t low, std::size_t high) {
        return static_cast<std::size_t>(
            std::clamp(std::floor(place) + static_cast<double>(origin + 1),
                       static_cast<double>(low), static_cast<double>(high)));
    };
    std::vector<std::vector<crossing>> rows(tile.rows());
    for (const auto& [from, to] : boundary.edges()) {
        const bool southward = from.y > to.y;
        const point2 south = southward ? to : from;
        const point2 north = southward ? from : to;
        const std::size_t end = after(north.y, all.south, tile.south, tile.north);
        for (std::size_t row = after(south.y, all.south, tile.south, tile.north); row < end;
             ++row) {
            const double y = static_cast<double>(row) - static_cast<double>(all.south);
            // Dividing last keeps an edge through nodes exactly on them.
            const double x = south.x + (y - south.y) * (north.x - south.x) / (north.y - south.y);
            rows[row - tile.south].push_back(
                {after(x, all.west, tile.west, tile.east), southward ? 1 : -1});
        }
    }

    std::vector<cell_run> runs;
    for (std::size_t row = tile.south; row < tile.north; ++row) {
        std::vector<crossing>& crossings = rows[row - tile.south];
        std::sort(crossings.begin(), crossings.end(),
                  [](const crossing& a, const crossing& b) { return a.column < b.column; });
        int winding = 0;
        for (std::size_t i = 0; i + 1 < crossings.size(); ++i) {
            winding += crossings[i].winding;
            if (winding > 0 && crossings[i].column < crossings[i + 1].column) {
                runs.push_back({row, crossings[i].column, crossings[i + 1].column});
            }
        }
    }
    return runs;
}

/// The area of a region within a box that is given along a grid's own axes.
[[nodiscard]] inline double area_within(const region& boundary, const grid_layout& layout,
                                        const box& extent) {
    const lattice lines(layout, {});
    const point2 size = extent.size();
    const auto in_extent = [&](point2 place) {
        return point2{(lines.columns.offset_of(place) - extent.low.x) / size.x,
                      (lines.rows.offset_of(place) - extent.low.y) / size.y};
    };
    covered_share<double> share;
    double winding = 0;
    box reach;
    for (const ring_edge& edge : region_access::shape(boundary).edges) {
        const point2 from = in_extent(edge.from);
        const point2 to = in_extent(edge.to);
        reach.extend(from);
        if ((std::max)(from.y, to.y) > 0 && (std::min)(from.y, to.y) < 1) {
            winding += add_edge<double>({from.x, from.y}, {to.x, to.y}, share);
        }
    }
    return box{{0, 0}, {1, 1}}.contains(reach) ? boundary.area()
                                               : (share.area + winding) * size.x * size.y;
}

}  // namespace earthwork::detail
