#pragma once

// Scan conversion of polygons with an active edge list (Foley and van Dam). Places are in cells:
// cell (c, r) is the unit square whose south-west corner is (c, r). Each cell of the window that
// the polygons reach comes out once, either in a run of whole cells or as a crossed one.

#include <earthwork/core/detail/numeric/rounding.hpp>
#include <earthwork/terrain/detail/polygon/line_segment.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace earthwork::detail {

/// The cells from column `west` and row `south`, up to but without `east` and `north`.
struct cell_window {
    std::size_t west = 0;
    std::size_t south = 0;
    std::size_t east = 0;
    std::size_t north = 0;

    [[nodiscard]] std::size_t columns() const { return east - west; }
    [[nodiscard]] std::size_t rows() const { return north - south; }
    [[nodiscard]] bool empty() const { return west >= east || south >= north; }

    /// The cells that it shares with another.
    [[nodiscard]] cell_window within(const cell_window& other) const {
        return {(std::max)(west, other.west), (std::max)(south, other.south),
                (std::min)(east, other.east), (std::min)(north, other.north)};
    }
};

/// Whole cells of one row, from column `first` up to but without `end`.
struct cell_run {
    std::size_t row;
    std::size_t first;
    std::size_t end;
};

/// A cell that the outline passes through.
struct crossed_cell {
    static constexpr std::size_t several = ~std::size_t{0};

    std::size_t column;
    std::size_t row;
    /// If only one edge passes through, its number: the cell is inside on the left of its line.
    std::size_t edge;
};

/// Puts a place on a line of the cells if only rounding keeps it off. An edge along a line then
/// crosses no cell. `extent` is the greatest magnitude that went into the place, in cells.
[[nodiscard]] inline point2 snapped_to_lines(point2 place, double extent) {
    const auto snapped = [rounding = 4 * coordinate_rounding * extent](double at) {
        constexpr double shifter = 0x1.8p52;  // Adding it rounds away every fraction.
        const double line = (at + shifter) - shifter;
        return std::abs(at - line) <= rounding ? line : at;
    };
    return {snapped(place.x), snapped(place.y)};
}

/// Sorts cells by how polygons cover them. It keeps its memory from one scan to the next.
class cell_scan {
public:
    /// @param edges Of rings that do not overlap, with the inside on the left. Those that lie
    /// wholly north, south or east of the window may be left out.
    void scan(std::span<const line_segment> edges, const cell_window& window) {
        runs_.clear();
        crossed_.clear();
        crossings_.clear();
        passes_.clear();
        spans_.clear();
        if (window.empty()) {
            return;
        }
        list_edges(edges, window);
        std::size_t next = 0;
        for (std::size_t row = window.south; row < window.north; ++row) {
            for (; next < edges_.size() && edges_[next].first_row <= row; ++next) {
                spans_.push_back({0, 0, &edges_[next], 0});
            }
            advance_spans(row, window);
            sweep(row, window);
        }
    }

    /// The same for a polygon that is the window.
    void fill(const cell_window& window) {
        crossed_.clear();
        runs_.resize(window.rows());
        for (std::size_t i = 0; i < runs_.size(); ++i) {
            runs_[i] = {window.south + i, window.west, window.east};
        }
    }

    /// Row by row from the south, and from west to east.
    [[nodiscard]] std::span<const cell_run> runs() const { return runs_; }
    [[nodiscard]] std::span<const crossed_cell> crossed() const { return crossed_; }

    /// What the edges that pass wholly west of `crossed()[cell]` add to the winding number, just
    /// north of the middle of its row.
    [[nodiscard]] int winding_west_of(std::size_t cell) const { return crossings_[cell].winding; }

    /// Calls `visit(number)` for each edge that passes through `crossed()[cell]`.
    template <class Visit>
    void for_each_edge(std::size_t cell, const Visit& visit) const {
        for (const edge_pass* pass = &crossings_[cell].last;; pass = &passes_[pass->previous]) {
            visit(pass->edge);
            if (pass->previous == no_pass) {
                return;
            }
        }
    }

private:
    struct scanned_edge {
        point2 south;
        point2 north;
        double eastward;  ///< For each row.
        std::size_t first_row;
        std::size_t end_row;
        std::size_t number;
        int winding;  ///< What crossing it eastwards adds to the winding number.
    };

    /// The cells of a row that one edge passes through: none if it runs along a column's line.
    struct edge_span {
        std::size_t first;
        std::size_t end;
        const scanned_edge* edge;
        int winding;  ///< 0 unless it crosses the middle of the row.
    };

    /// A link in the list of the edges through one cell.
    struct edge_pass {
        std::size_t edge;
        std::size_t previous;
    };

    struct cell_crossings {
        edge_pass last;
        int winding;
    };

    static constexpr std::size_t no_pass = ~std::size_t{0};

    [[nodiscard]] static std::size_t floor_within(double at, std::size_t low, std::size_t high) {
        const auto least = static_cast<double>(static_cast<std::ptrdiff_t>(low));
        const auto most = static_cast<double>(static_cast<std::ptrdiff_t>(high));
        const double raised = at > least ? at : least;  // In this form it needs no branch.
        return static_cast<std::size_t>(static_cast<std::ptrdiff_t>(raised < most ? raised : most));
    }

    [[nodiscard]] static std::size_t ceil_within(double at, std::size_t low, std::size_t high) {
        const std::size_t below = floor_within(at, low, high);
        const bool beyond = static_cast<double>(static_cast<std::ptrdiff_t>(below)) < at;
        return below + (static_cast<std::size_t>(beyond) & static_cast<std::size_t>(below < high));
    }

    /// By a counting sort on their first rows.
    void list_edges(std::span<const line_segment> edges, const cell_window& window) {
        const auto bottom = static_cast<double>(window.south);
        const auto top = static_cast<double>(window.north);
        unsorted_.clear();
        starts_.assign(window.rows() + 1, 0);
        std::size_t spans = 0;
        for (std::size_t i = 0; i < edges.size(); ++i) {
            const auto& [from, to] = edges[i];
            if ((std::max)(from.y, to.y) <= bottom || (std::min)(from.y, to.y) >= top) {
                continue;
            }
            const bool southward = from.y > to.y;
            const point2 south = southward ? to : from;
            const point2 north = southward ? from : to;
            const std::size_t first = floor_within(south.y, window.south, window.north);
            const std::size_t end = ceil_within(north.y, window.south, window.north);
            if (first < end && south != north) {
                const double rise = north.y - south.y;
                unsorted_.push_back({south, north, rise > 0 ? (north.x - south.x) / rise : 0, first,
                                     end, i, southward ? 1 : -1});
                ++starts_[first - window.south + 1];
                spans += end - first;
            }
        }
        for (std::size_t row = 0; row < window.rows(); ++row) {
            starts_[row + 1] += starts_[row];
        }
        edges_ = unsorted_;
        for (const scanned_edge& edge : unsorted_) {
            edges_[starts_[edge.first_row - window.south]++] = edge;
        }
        // Enough unless most edges run east and west. Growing would cost as much as the scan.
        runs_.reserve(spans / 2 + window.rows());
        crossed_.reserve(3 * spans);
        crossings_.reserve(3 * spans);
    }

    [[nodiscard]] static edge_span span_of(const scanned_edge& edge, std::size_t row,
                                           const cell_window& window) {
        const auto bottom = static_cast<double>(static_cast<std::ptrdiff_t>(row));
        const auto at = [&](double y) { return edge.south.x + (y - edge.south.y) * edge.eastward; };
        const double one = edge.south.y >= bottom ? edge.south.x : at(bottom);
        const double other = edge.north.y <= bottom + 1 ? edge.north.x : at(bottom + 1);
        const bool through = edge.south.y <= bottom + 0.5 && bottom + 0.5 < edge.north.y;
        return {floor_within((std::min)(one, other), window.west, window.east),
                ceil_within((std::max)(one, other), window.west, window.east), &edge,
                through ? edge.winding : 0};
    }

    /// Edges do not cross, so the spans are nearly in order from the row before, and an insertion
    /// sort moves few.
    void advance_spans(std::size_t row, const cell_window& window) {
        std::size_t kept = 0;
        for (const edge_span& before : spans_) {
            if (before.edge->end_row <= row) {
                continue;
            }
            // Between its ends, an edge that runs due north stays in its cell.
            const bool stays = before.edge->eastward == 0 && before.edge->first_row + 1 < row &&
                               row + 1 < before.edge->end_row;
            const edge_span span = stays ? before : span_of(*before.edge, row, window);
            std::size_t place = kept++;
            for (; place > 0 && spans_[place - 1].first > span.first; --place) {
                spans_[place] = spans_[place - 1];
            }
            spans_[place] = span;
        }
        spans_.erase(spans_.begin() + static_cast<std::ptrdiff_t>(kept), spans_.end());
    }

    void sweep(std::size_t row, const cell_window& window) {
        std::size_t reached = window.west;
        int winding = 0;
        for (const edge_span& span : spans_) {
            if (winding > 0 && reached < span.first) {
                runs_.emplace_back() = {row, reached, span.first};
            }
            // The cells from the span's first up to `reached` are the last that were listed.
            for (std::size_t column = span.first; column < reached; ++column) {
                const std::size_t cell = crossed_.size() - (reached - column);
                if (column < span.end) {
                    crossed_[cell].edge = crossed_cell::several;
                    passes_.push_back(crossings_[cell].last);
                    crossings_[cell].last = {span.edge->number, passes_.size() - 1};
                } else {
                    crossings_[cell].winding += span.winding;
                }
            }
            for (reached = (std::max)(reached, span.first); reached < span.end; ++reached) {
                crossed_.emplace_back() = {reached, row, span.edge->number};
                crossings_.emplace_back() = {{span.edge->number, no_pass}, winding};
            }
            winding += span.winding;
        }
        if (winding > 0 && reached < window.east) {
            runs_.emplace_back() = {row, reached, window.east};
        }
    }

    std::vector<scanned_edge> unsorted_;
    std::vector<scanned_edge> edges_;  ///< By their first rows.
    std::vector<std::size_t> starts_;
    std::vector<edge_span> spans_;  ///< Of the active edges, from west to east.
    std::vector<cell_run> runs_;
    std::vector<crossed_cell> crossed_;
    std::vector<cell_crossings> crossings_;  ///< For each crossed cell.
    std::vector<edge_pass> passes_;
};

}  // namespace earthwork::detail
