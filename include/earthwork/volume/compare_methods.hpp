#pragma once

#include <earthwork/volume/detail/formulas/method_site.hpp>
#include <earthwork/volume/detail/formulas/method_table.hpp>
#include <earthwork/volume/spacing_error.hpp>

#include <optional>
#include <string_view>
#include <vector>

namespace earthwork {

/// One cell by one method, beside its exact volumes.
struct compared_cell {
    std::size_t column = 0;  ///< From the west, from 0.
    std::size_t row = 0;     ///< From the south, from 0.
    point2 centre{};
    volumes found{};
    volumes exact{};

    /// The errors in cut and in fill, added without their signs.
    [[nodiscard]] double error() const {
        return std::abs(found.cut - exact.cut) + std::abs(found.fill - exact.fill);
    }
};

/// One method beside the exact volumes.
struct compared_method {
    std::string_view name{};
    volumes total{};        ///< As `cut_fill_by` gives it, for the same cells.
    double cut_error = 0;   ///< Its cut less the exact cut.
    double fill_error = 0;  ///< The same for the fill.
    compared_cell worst{};  ///< The first of those with the greatest error.
};

struct method_comparison {
    grid_layout layout{};
    volumes total{};  ///< Exact, over the whole site.
    volumes exact{};  ///< Exact, over the whole cells: what the methods are measured against.
    std::vector<compared_method> methods{};  ///< In the order of `method_names`.
    std::optional<spacing_error> spacing{};  ///< As `estimate_spacing_error` gives it.
    std::vector<warning> warnings{};
};

namespace detail {

/// Every method's sum and worst cell over some cells.
struct method_tally {
    volumes exact;
    std::array<volumes, method_table.size()> totals;
    std::array<compared_cell, method_table.size()> worst;

    void keep_if_worse(std::size_t i, const compared_cell& candidate) {
        if (worst[i].exact.area == 0 || candidate.error() > worst[i].error()) {
            worst[i] = candidate;
        }
    }

    method_tally& operator+=(const method_tally& other) {
        exact += other.exact;
        for (std::size_t i = 0; i < totals.size(); ++i) {
            totals[i] += other.totals[i];
            keep_if_worse(i, other.worst[i]);
        }
        return *this;
    }
};

[[nodiscard]] inline method_tally tally_methods(const method_site& site, const execution& run) {
    const grid_pair nodes = site.nodes();
    const auto add = [&](method_tally& tally, const method::cell& one, std::size_t column,
                         std::size_t row) {
        const volumes exact = site.exact(one, column, row);
        tally.exact += exact;
        for (std::size_t i = 0; i < method_table.size(); ++i) {
            const volumes found = method_table[i].of_cell(nodes, one, column, row);
            tally.totals[i] += found;
            tally.keep_if_worse(i, {column, row, {}, found, exact});
        }
    };
    return site.sum<method_tally>(run, "methods", add);
}

[[nodiscard]] inline std::vector<warning> warnings_of(const method_comparison& result) {
    std::vector<warning> found;
    if (result.exact.area < (1 - 1e-7) * result.total.area) {
        found.push_back(
            {text("whole cells cover ", about{result.exact.area}, " of the site's area of ",
                  about{result.total.area}, ", and the methods are compared on those alone")});
    }
    if (result.methods.size() < method_table.size()) {
        found.push_back({"simpson is left out, because the spacing is uneven"});
    }
    return found;
}

}  // namespace detail

/// Every method on one site and one set of cells, beside the exact volumes of the surfaces as they
/// are given. On aligned grids `pixels` covers more area than the rest, inside a boundary too,
/// and its error includes that.
/// @throws invalid_input if there is neither a grid nor a cell size, or no whole cell.
[[nodiscard]] inline method_comparison compare_methods(const surface& ground, const surface& design,
                                                       const method_options& options = {}) {
    const detail::method_site site(ground, design, options);
    const detail::grid_pair nodes = site.nodes();
    const detail::method_tally tally = detail::tally_methods(site, options.run);
    if (tally.exact.area == 0) {
        throw invalid_input("no cell has all four heights in both the ground and the design");
    }
    method_comparison result{.layout = site.layout(), .total = site.total(options.run)};
    if (!site.as_given()) {
        result.exact = detail::measured_against(tally.exact, site.asked_area());
    } else {
        result.exact = options.boundary
                           ? detail::sum_whole_cells(nodes, *options.boundary, method::triangles{},
                                                     {options.run})
                           : result.total;
    }
    const bool even =
        !detail::first_uneven_cell(nodes.columns()) && !detail::first_uneven_cell(nodes.rows());
    for (std::size_t i = 0; i < detail::method_table.size(); ++i) {
        const detail::named_method& entry = detail::method_table[i];
        if (entry.name == "simpson" && !even) {
            continue;
        }
        const volumes total = site.as_given()
                                  ? entry.of_grid(nodes, options.boundary, options.run)
                                  : detail::measured_against(tally.totals[i], site.asked_area());
        compared_cell worst = tally.worst[i];
        worst.centre = 0.5 * (result.layout.node(worst.column, worst.row) +
                              result.layout.node(worst.column + 1, worst.row + 1));
        result.methods.push_back({entry.name, total, total.cut - result.exact.cut,
                                  total.fill - result.exact.fill, worst});
    }
    result.spacing = detail::spacing_error_of(site, options.run);
    result.warnings = detail::warnings_of(result);
    return result;
}

}  // namespace earthwork
