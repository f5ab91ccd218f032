#pragma once

#include <earthwork/terrain/detail/overlay/lattice.hpp>
#include <earthwork/volume/detail/pieces/integrals.hpp>

#include <cmath>
#include <optional>
#include <span>

namespace earthwork::detail {

/// A surface over a tract, as far as volumes and centres of gravity can tell. All are means by
/// area, so lifting the surface changes only `mean`.
struct height_summary {
    double mean = 0;
    point2 covariance{};  ///< Of the height with x and with y.
    double variance = 0;
};

/// A part of the site, of any number of facets, over which the surfaces keep their order from top
/// to bottom. Soil between two of them is then the difference of their integrals, and they need no
/// overlay. It stands in for the pieces that it covers, and has the same operations.
struct tract {
    double area = 0;
    point2 centre{};  ///< From the local origin.
    height_summary ground{};
    height_summary design{};
    /// The further surfaces of the `tract_rules`: nothing where one has no heights. Only in cut.
    std::span<const std::optional<height_summary>> others{};
    /// Of its corners, only those that are nodes of the rules' cells.
    piece nodes{};

    [[nodiscard]] double working_height() const { return design.mean - ground.mean; }

    /// So that a loop over a piece's corners serves for a tract's nodes.
    [[nodiscard]] corner* begin() { return nodes.begin(); }
    [[nodiscard]] corner* end() { return nodes.end(); }
    [[nodiscard]] const corner* begin() const { return nodes.begin(); }
    [[nodiscard]] const corner* end() const { return nodes.end(); }

    friend void add_volumes(volumes& sum, const tract& part) {
        sum.area += part.area;
        (part.working_height() < 0 ? sum.cut : sum.fill) +=
            part.area * std::abs(part.working_height());
    }
};

/// In cells. A smaller tract would leave its means to rounding, and is taken as pieces.
inline constexpr double least_tract = 1e-3;

[[nodiscard]] inline double area_of(const tract& part) {
    return part.area;
}

[[nodiscard]] inline point2 centre_of(const tract& part) {
    return part.centre;
}

template <class InCut, class InFill>
void split_at_zero(const tract& whole, const InCut& in_cut, const InFill& in_fill) {
    if (whole.working_height() < 0) {
        in_cut(whole);
    } else if (whole.working_height() > 0) {
        in_fill(whole);
    }
}

inline void add_soil(solid& sum, const tract& part) {
    const double signed_area = std::copysign(part.area, part.working_height());
    const double volume = signed_area * part.working_height();
    const point2 moment =
        volume * part.centre + signed_area * (part.design.covariance - part.ground.covariance);
    const double twice_moment_z = volume * (part.ground.mean + part.design.mean) +
                                  signed_area * (part.design.variance - part.ground.variance);
    sum += {volume, {moment.x, moment.y, twice_moment_z / 2}};
}

inline void lift(tract& part, double ground, double design) {
    part.ground.mean += ground;
    part.design.mean += design;
    lift(part.nodes, ground, design);
}

inline void shift(tract& part, point2 step) {
    part.centre = part.centre + step;
    shift(part.nodes, step);
}

/// Calls `visit(part, column, row)` for the part in each cell. A tract lies in one.
template <class Visit>
void split_by_cells(const lattice& cells, const tract& whole, const Visit& visit) {
    visit(whole, cells.columns.cell_at(cells.columns.offset_of(whole.centre)),
          cells.rows.cell_at(cells.rows.offset_of(whole.centre)));
}

template <class Visit>
void split_by_cells(const lattice& cells, const piece& whole, const Visit& visit) {
    cells.split(whole, visit);
}

}  // namespace earthwork::detail
