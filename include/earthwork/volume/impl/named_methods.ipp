#pragma once

#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/detail/formulas/method_site.hpp>
#include <earthwork/volume/detail/formulas/method_table.hpp>
#include <earthwork/volume/named_methods.hpp>

namespace earthwork {

EARTHWORK_INLINE std::vector<std::string_view> method_names() {
    std::vector<std::string_view> names;
    names.reserve(detail::method_table.size());
    for (const detail::named_method& entry : detail::method_table) {
        names.push_back(entry.name);
    }
    return names;
}

EARTHWORK_INLINE volumes cut_fill_by(const surface& ground, const surface& design,
                                     std::string_view name, const method_options& options) {
    const detail::named_method& chosen = detail::find_method(name);
    if (name == "triangles" && !options.cell) {
        return cut_fill(ground, design, {.boundary = options.boundary, .run = options.run});
    }
    if (const auto given = detail::pair_as_given(ground, design, options.cell)) {
        const volumes total = chosen.of_grid(*given, options.boundary, options.run);
        if (total.area == 0 && options.boundary) {
            if (name == "pixels") {
                throw invalid_input("no pixel that has heights has its centre inside the boundary");
            }
            // It throws, with the reason why nothing counts.
            static_cast<void>(detail::method_site(ground, design, options));
        }
        return total;
    }
    const detail::method_site site(ground, design, options);
    const detail::grid_pair nodes = site.nodes();
    if (name == "simpson") {
        detail::require_even_spacing(nodes);
    }
    const auto add = [&](volumes& sum, const method::cell& one, std::size_t column,
                         std::size_t row) { sum += chosen.of_cell(nodes, one, column, row); };
    return detail::measured_against(site.sum<volumes>(options.run, "volumes", add),
                                    site.asked_area());
}

}  // namespace earthwork
