#pragma once

#include <earthwork/volume/grid_cut_fill.hpp>

#include <array>
#include <string_view>

namespace earthwork::detail {

/// A method chosen at run time.
struct named_method {
    std::string_view name;
    /// Inside a boundary `triangles` too counts whole cells.
    volumes (*of_grid)(const grid_pair&, const std::optional<region>&, const execution&);
    /// The share of one whole cell, given with its column and row.
    volumes (*of_cell)(const grid_pair&, const method::cell&, std::size_t, std::size_t);
};

/// Lets the formulas that differ only in mixed cells share one compiled loop.
struct mixed_cell_formula {
    static constexpr bool mean_if_one_sign = true;

    volumes (*formula)(const method::cell&);

    [[nodiscard]] volumes operator()(const method::cell& one) const { return formula(one); }
};

template <class Method>
[[nodiscard]] volumes whole_grid_by(const grid_pair& site, const std::optional<region>& boundary,
                                    const execution& run) {
    if constexpr (std::same_as<Method, method::triangles>) {
        return boundary ? sum_whole_cells(site, *boundary, Method{}, {run})
                        : sum_grid(site, Method{}, {run});
    } else if constexpr (cell_method<Method> && !has_lane_formula<Method>) {
        static_assert(Method::mean_if_one_sign);
        return sum_as_asked(site,
                            mixed_cell_formula{[](const method::cell& c) { return Method{}(c); }},
                            {run, boundary});
    } else {
        return sum_as_asked(site, Method{}, {run, boundary});
    }
}

template <class Method>
[[nodiscard]] volumes one_cell_by([[maybe_unused]] const grid_pair& site, const method::cell& one,
                                  [[maybe_unused]] std::size_t column,
                                  [[maybe_unused]] std::size_t row) {
    if constexpr (std::same_as<Method, method::simpson>) {
        return simpson_cell(site, column, row);
    } else if constexpr (std::same_as<Method, method::pixels>) {
        volumes quarters;
        for (const double corner : one.corners) {
            quarters += volumes_from(corner, 0, one.area() / 4);
        }
        return quarters;
    } else {
        return Method{}(one);
    }
}

template <class Method>
[[nodiscard]] constexpr named_method method_called(std::string_view name) {
    return {name, whole_grid_by<Method>, one_cell_by<Method>};
}

inline constexpr std::array method_table{
    method_called<method::triangles>("triangles"),
    method_called<method::squares>("squares"),
    method_called<method::mean_heights>("mean-heights"),
    method_called<method::rectangles>("rectangles"),
    method_called<method::unrolled_perimeter>("unrolled-perimeter"),
    method_called<method::sections>("sections"),
    method_called<method::prismatoid>("prismatoid"),
    method_called<method::simpson>("simpson"),
    method_called<method::bilinear>("bilinear"),
    method_called<method::pixels>("pixels"),
};

/// @throws invalid_input if there is none of that name.
[[nodiscard]] inline const named_method& find_method(std::string_view name) {
    std::string known;
    for (const named_method& entry : method_table) {
        if (entry.name == name) {
            return entry;
        }
        known += text(known.empty() ? "" : ", ", entry.name);
    }
    throw invalid_input(text("there is no method \"", name, "\"; the methods are ", known));
}

}  // namespace earthwork::detail
