#pragma once

// Which nodes of an upright raster lie inside rings. Each node is the centre of a cell for
// `cell_scan`, so the node of a whole cell, or of one that the rings do not reach, is half a cell
// from any edge: rounding cannot put it on the wrong side. Only crossed cells need an exact test.

#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/terrain/detail/polygon/cell_scan.hpp>
#include <earthwork/terrain/grid_layout.hpp>
#include <earthwork/terrain/region.hpp>
#include <earthwork/terrain/tin.hpp>

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// With the inside on the left.
[[nodiscard]] inline std::vector<line_segment> outline_edges(const region& area) {
    std::vector<line_segment> edges;
    for (const ring_edge& edge : region_access::shape(area).edges) {
        edges.push_back({edge.from, edge.to});
    }
    return edges;
}

/// Its rim and its holes, with the inside on the left.
[[nodiscard]] inline std::vector<line_segment> outline_edges(const tin& mesh) {
    std::vector<line_segment> edges;
    for (std::size_t f = 0; f < mesh.faces().size(); ++f) {
        const auto corner = [&](std::size_t i) {
            return to_point2(mesh.vertices()[mesh.faces()[f][i % 3]]);
        };
        for (std::size_t i = 0; i < 3; ++i) {
            if (mesh.neighbours()[f][i] == no_face) {
                edges.push_back({corner(i), corner(i + 1)});
            }
        }
    }
    return edges;
}

/// Rings laid over the nodes of an upright, evenly spaced raster.
class node_runs {
public:
    node_runs(std::vector<line_segment> edges, const grid_layout& raster)
        : edges_(std::move(edges)), raster_(raster) {
        const auto in_cells = [&](point2 place) {
            const point2 v = place - raster.origin;
            return point2{v.x / raster.spacing.x + 0.5, v.y / raster.spacing.y + 0.5};
        };
        for (line_segment& edge : edges_) {
            edge = {in_cells(edge.from), in_cells(edge.to)};
        }
    }

    /// The longest runs in the rows from `south` up to `north`, from the south and the west.
    /// @param holds Decides for the nodes near an edge.
    [[nodiscard]] std::vector<cell_run> in_rows(std::size_t south, std::size_t north,
                                                function_ref<bool(point2)> holds) const {
        cell_scan scan;
        scan.scan(edges_, {0, south, raster_.columns, north});
        std::vector<cell_run> runs;
        const auto add = [&](const cell_run& run) {
            if (!runs.empty() && runs.back().row == run.row && runs.back().end == run.first) {
                runs.back().end = run.end;
            } else {
                runs.push_back(run);
            }
        };
        std::span<const cell_run> whole = scan.runs();
        for (const crossed_cell& cell : scan.crossed()) {
            for (; !whole.empty() &&
                   std::pair(whole[0].row, whole[0].first) < std::pair(cell.row, cell.column);
                 whole = whole.subspan(1)) {
                add(whole[0]);
            }
            if (holds(raster_.node(cell.column, cell.row))) {
                add({cell.row, cell.column, cell.column + 1});
            }
        }
        std::ranges::for_each(whole, add);
        return runs;
    }

private:
    std::vector<line_segment> edges_;  ///< In cells.
    grid_layout raster_;
};

/// The nodes that are in both lists of runs, each in the order of `in_rows`.
[[nodiscard]] inline std::vector<cell_run> common_runs(std::span<const cell_run> one,
                                                       std::span<const cell_run> other) {
    std::vector<cell_run> both;
    while (!one.empty() && !other.empty()) {
        const cell_run shared{one[0].row, (std::max)(one[0].first, other[0].first),
                              (std::min)(one[0].end, other[0].end)};
        if (one[0].row == other[0].row && shared.first < shared.end) {
            both.push_back(shared);
        }
        auto& behind =
            std::pair(one[0].row, one[0].end) < std::pair(other[0].row, other[0].end) ? one : other;
        behind = behind.subspan(1);
    }
    return both;
}

}  // namespace earthwork::detail
