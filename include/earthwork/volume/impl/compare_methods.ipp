#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/volume/compare_methods.hpp>
#include <earthwork/volume/detail/formulas/method_site.hpp>
#include <earthwork/volume/detail/formulas/method_table.hpp>

namespace earthwork {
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
    if (result.exact.area < tile_cover::whole_share * result.total.area) {
        found.push_back(hinted("whole cells cover ", quoted_area(result.exact.area),
                               " of the site's area of ", quoted_area(result.total.area),
                               ", and the methods are compared on those alone")
                            .as_warning());
    }
    if (result.methods.size() < method_table.size()) {
        found.push_back({"simpson is left out, because the spacing is uneven"});
    }
    return found;
}

}  // namespace detail

EARTHWORK_INLINE method_comparison compare_methods(const surface& ground, const surface& design,
                                                   const method_options& options) {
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
