#pragma once

#include <earthwork/core/detail/parallel.hpp>
#include <earthwork/volume/detail/row_reader.hpp>
#include <earthwork/volume/volumes.hpp>

#include <array>

namespace earthwork::detail {

/// Rows of nodes from the south: as many as a unit spans.
using band_rows = std::array<const double*, row_reader::kept>;

/// A row of units, which is what a kernel sums. A unit is a pixel, a cell or a panel of four cells.
struct grid_band {
    band_rows ground;
    band_rows design;
    row_values ground_diagonals;  ///< Only where the units are cells.
    row_values design_diagonals;
    row_values widths;  ///< Of each unit.
    double length;      ///< Of every unit, from south to north.
    std::size_t count;  ///< A multiple of `simd::widest`, made up with missing units.
};

/// How a method divides a grid into units.
struct grid_units {
    std::size_t span;  ///< Nodes along a side of a unit: 1, 2 or 3.
    std::size_t columns;
    std::size_t rows;
    function_ref<double(std::size_t)> width;
    function_ref<double(std::size_t)> length;

    /// Nodes from one unit to the next.
    [[nodiscard]] std::size_t step() const { return span == 3 ? 2 : 1; }

    [[nodiscard]] std::size_t nodes_of(std::size_t units) const {
        return units == 0 ? 0 : (units - 1) * step() + span;
    }
};

/// Reads the bands of some columns of units, from south to north.
class band_reader {
public:
    EARTHWORK_SELDOM band_reader(const grid_pair& site, const grid_units& units, std::size_t first,
                                 std::size_t count, vector_path path)
        : units_(&units),
          widths_(blocks_of(count, simd::widest) * simd::widest, 0.0),
          ground_(site.ground, first * units.step(), units.nodes_of(count),
                  units.nodes_of(widths_.size()), path),
          design_(site.design, first * units.step(), units.nodes_of(count),
                  units.nodes_of(widths_.size()), path),
          ground_diagonals_(site.ground, first, count),
          design_diagonals_(site.design, first, count) {
        for (std::size_t i = 0; i < count; ++i) {
            widths_[i] = units.width(first + i);
            even_ = even_ && widths_[i] == widths_[0];
        }
    }

    /// After the first call, `row` must rise by one each time.
    [[nodiscard]] EARTHWORK_OUT_OF_LINE const grid_band& read(std::size_t row) {
        const std::size_t span = units_->span;
        const bool shares_a_row = band_.count != 0 && span > 1;
        band_.ground[0] = band_.ground[span - 1];
        band_.design[0] = band_.design[span - 1];
        for (std::size_t i = shares_a_row ? 1 : 0; i < span; ++i) {
            band_.ground[i] = ground_.read(row * units_->step() + i);
            band_.design[i] = design_.read(row * units_->step() + i);
        }
        if (span == 2) {
            band_.ground_diagonals = ground_diagonals_.read(row);
            band_.design_diagonals = design_diagonals_.read(row);
        }
        band_.widths = {even_ ? nullptr : widths_.data(), widths_[0]};
        band_.length = units_->length(row);
        band_.count = widths_.size();
        return band_;
    }

private:
    const grid_units* units_;
    std::vector<double> widths_;
    row_reader ground_;
    row_reader design_;
    diagonal_reader ground_diagonals_;
    diagonal_reader design_diagonals_;
    grid_band band_{};
    bool even_ = true;
};

/// Where a grid loop runs.
struct grid_run {
    const execution& run;
    vector_path path = widest_path();
};

/// Adds up `sum_band` over the grid, on threads, by tiles that depend on its size alone.
[[nodiscard]] inline volumes sweep_grid(const grid_pair& site, const grid_units& units,
                                        const grid_run& how,
                                        function_ref<volumes(const grid_band&)> sum_band) {
    if (units.columns == 0 || units.rows == 0) {
        return {};
    }
    // A tile's rows stay in the second-level cache until the next band has used them.
    const std::size_t tile_columns = (std::min)(units.columns, std::size_t{8192} / units.step());
    const std::size_t tile_rows =
        (std::size_t{1} << 19U) / tile_columns / units.step() / units.step();
    const std::size_t across = blocks_of(units.columns, tile_columns);

    const auto sum_tile = [&](std::size_t tile) {
        const std::size_t west = tile % across * tile_columns;
        const std::size_t south = tile / across * tile_rows;
        const std::size_t count = (std::min)(tile_columns, units.columns - west);
        // Whole vectors are read in place, and only the few units left over are copied.
        const std::size_t whole = count / simd::widest * simd::widest;
        band_reader body(site, units, west, whole, how.path);
        band_reader rest(site, units, west + whole, count - whole, how.path);
        volumes sum;
        for (std::size_t row = south; row < (std::min)(south + tile_rows, units.rows); ++row) {
            if (whole > 0) {
                sum += sum_band(body.read(row));
            }
            if (whole < count) {
                sum += sum_band(rest.read(row));
            }
        }
        return sum;
    };

    volumes total;
    const std::size_t tiles = across * blocks_of(units.rows, tile_rows);
    for (const volumes& part : map_blocks(tiles, how.run, "volumes", sum_tile)) {
        total += part;
    }
    return total;
}

/// `total` with what it lacks of `asked` as its missing area.
[[nodiscard]] inline volumes measured_against(volumes total, double asked) {
    total.missing_area = area_lacking(asked, total.area);
    return total;
}

/// What a unit holds, from its net and its overlap: the volume that its cut and its fill each have
/// beyond the net, which is the lesser of them. Both are given for each unit of area.
[[nodiscard]] inline volumes volumes_from(double mean, double overlap, double area) {
    return {((std::max)(0.0, -mean) + overlap) * area, ((std::max)(0.0, mean) + overlap) * area,
            area};
}

/// A band's running sums, lane by lane, for each unit of its length.
template <class Real>
struct band_sums {
    Real cut = 0.0;
    Real fill = 0.0;
    Real overlap = 0.0;
    Real width = 0.0;

    /// Adds the units as if each had one sign.
    EARTHWORK_KERNEL void add(const Real& mean, const Real& widths) {
        const Real above = simd::greater(mean, Real(0.0));
        cut = cut + (above - mean) * widths;
        fill = fill + above * widths;
        width = width + widths;
    }

    /// The same without those whose mean is not finite.
    EARTHWORK_KERNEL void add_known(const Real& mean, const Real& widths) {
        add(simd::where_finite(mean, mean), simd::where_finite(mean, widths));
    }

    /// NaN counts as none.
    EARTHWORK_KERNEL void add_overlap(const Real& depth, const Real& widths) {
        overlap = overlap + simd::greater(depth, Real(0.0)) * widths;
    }

    [[nodiscard]] EARTHWORK_KERNEL volumes times(double length) const {
        using simd::sum_of_lanes;
        return {sum_of_lanes(cut + overlap) * length, sum_of_lanes(fill + overlap) * length,
                sum_of_lanes(width) * length};
    }
};

}  // namespace earthwork::detail
