#pragma once

#include <earthwork/terrain/detail/polygon/cell_scan.hpp>
#include <earthwork/volume/detail/grid/row_reader.hpp>
#include <earthwork/volume/volumes.hpp>

#include <array>
#include <cstdint>

namespace earthwork::detail {

/// Rows of nodes from the south: as many as a unit spans.
using band_rows = std::array<const double*, row_reader::kept>;

/// One surface along a band.
struct band_surface {
    band_rows rows;
    row_values diagonals;            ///< Only where the units are cells.
    std::array<row_ahead, 2> ahead;  ///< The rows that the next band adds: two only for panels.
};

/// Runs in one row of units, which is what a kernel sums. A unit is a pixel, a cell or a panel of
/// four cells. A kernel may read on to a multiple of `simd::widest` units from the start of a run,
/// but must not count them.
struct grid_band {
    band_surface ground;
    band_surface design;
    row_values widths;  ///< Of each unit.
    double length;      ///< Of every unit, from south to north.
    std::size_t west;   ///< The unit at which the rows start. Take it from a run's columns.
    std::span<const cell_run> runs;
};

using band_summer = function_ref<volumes(const grid_band&)>;

/// What a method divides a grid into. The value is the count of nodes along a side.
enum class grid_unit : std::uint8_t { pixel = 1, cell = 2, panel = 3 };

/// The size of unit `i` along an axis. A pixel reaches half way to the next node, and as far
/// outside the grid as inside.
[[nodiscard]] inline double size_of(grid_unit unit, const grid_axis& axis, std::size_t i) {
    if (unit == grid_unit::pixel) {
        return (axis.cell_size(i == 0 ? 0 : i - 1) +
                axis.cell_size((std::min)(i, axis.cells() - 1))) /
               2;
    }
    return unit == grid_unit::cell ? axis.cell_size(i)
                                   : axis.cell_size(2 * i) + axis.cell_size(2 * i + 1);
}

/// Takes the runs of the first row off the front of a list, which must not be empty.
[[nodiscard]] inline std::span<const cell_run> take_row(std::span<const cell_run>& runs) {
    std::size_t count = 1;
    while (count < runs.size() && runs[count].row == runs[0].row) {
        ++count;
    }
    const std::span<const cell_run> row = runs.first(count);
    runs = runs.subspan(count);
    return row;
}

/// Reads the bands of some columns of units, best from south to north.
class band_reader {
public:
    EARTHWORK_SELDOM band_reader(const grid_pair& site, grid_unit unit, std::size_t west,
                                 std::size_t east, vector_path path)
        : unit_(unit),
          rows_(site.rows()),
          west_(west),
          nodes_(site.layout().columns - west * step()),
          width_(size_of(unit, site.columns(), west)),
          ground_(site.ground, west * step(), nodes_of(east - west + simd::widest), path),
          design_(site.design, west * step(), nodes_of(east - west + simd::widest), path),
          ground_diagonals_(site.ground, west, east - west),
          design_diagonals_(site.design, west, east - west) {
        const grid_axis columns = site.columns();
        if (!columns.offsets.empty()) {
            widths_ = std::vector<double>(east - west + simd::widest, 0.0);
            for (std::size_t i = west; i < east; ++i) {
                widths_[i - west] = size_of(unit, columns, i);
            }
        }
    }

    /// @param runs From the south, and from west to east in each row.
    [[nodiscard]] EARTHWORK_OUT_OF_LINE volumes sum(std::span<const cell_run> runs,
                                                    band_summer sum_band) {
        volumes total;
        while (!runs.empty()) {
            const std::span<const cell_run> row = take_row(runs);
            // Whole vectors are read in place, and only those that overhang the grid are copied.
            std::size_t inside = 0;
            while (inside < row.size() && nodes_read(row[inside]) <= nodes_) {
                ++inside;
            }
            if (inside > 0) {
                total += sum_band(read(row.first(inside)));
            }
            for (const cell_run& run : row.subspan(inside)) {
                const std::size_t split = run.end - (run.end - run.first) % simd::widest;
                for (const cell_run& part :
                     {cell_run{run.row, run.first, split}, cell_run{run.row, split, run.end}}) {
                    if (part.first < part.end) {
                        total += sum_band(read({&part, 1}));
                    }
                }
            }
        }
        return total;
    }

private:
    [[nodiscard]] std::size_t span() const { return static_cast<std::size_t>(unit_); }

    /// Nodes from one unit to the next.
    [[nodiscard]] std::size_t step() const { return unit_ == grid_unit::panel ? 2 : 1; }

    [[nodiscard]] std::size_t nodes_of(std::size_t units) const {
        return (units - 1) * step() + span();
    }

    /// From the first column to the end of the run's last vector.
    [[nodiscard]] std::size_t nodes_read(const cell_run& run) const {
        return nodes_of(run.first - west_ +
                        blocks_of(run.end - run.first, simd::widest) * simd::widest);
    }

    [[nodiscard]] EARTHWORK_OUT_OF_LINE grid_band read(std::span<const cell_run> runs) {
        return {read(ground_, ground_diagonals_, runs),
                read(design_, design_diagonals_, runs),
                {widths_.empty() ? nullptr : widths_.data(), width_},
                size_of(unit_, rows_, runs[0].row),
                west_,
                runs};
    }

    [[nodiscard]] EARTHWORK_OUT_OF_LINE band_surface read(row_reader& heights,
                                                          diagonal_reader& diagonals,
                                                          std::span<const cell_run> runs) const {
        const std::size_t south = runs[0].row * step();
        std::size_t reach = 0;
        for (const cell_run& run : runs) {
            reach = (std::max)(reach, nodes_read(run));
        }
        band_surface band{};
        for (std::size_t i = 0; i < span(); ++i) {
            band.rows[i] = heights.in_place(south + i, reach);
            if (band.rows[i] == nullptr) {
                for (const cell_run& run : runs) {
                    band.rows[i] =
                        heights.copy(south + i, (run.first - west_) * step(), nodes_read(run));
                }
            }
        }
        if (unit_ == grid_unit::cell) {
            band.diagonals = diagonals.read(south, runs[0].first - west_, runs.back().end - west_);
        }
        for (std::size_t i = 0; i < step(); ++i) {
            band.ahead[i] = heights.ahead(south + span() + i);
        }
        return band;
    }

    grid_unit unit_;
    grid_axis rows_;
    std::size_t west_;
    std::size_t nodes_;  ///< From the first column to the grid's east side.
    double width_;
    row_reader ground_;
    row_reader design_;
    diagonal_reader ground_diagonals_;
    diagonal_reader design_diagonals_;
    std::vector<double> widths_;  ///< Empty if the spacing is even.
};

}  // namespace earthwork::detail
