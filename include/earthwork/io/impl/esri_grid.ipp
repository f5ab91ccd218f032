#pragma once

#include <earthwork/io/detail/crs/restated_crs.hpp>
#include <earthwork/io/detail/text/number.hpp>
#include <earthwork/io/detail/writing/staged_file.hpp>
#include <earthwork/io/esri_grid.hpp>

#include <cmath>

namespace earthwork {

EARTHWORK_INLINE std::string to_esri_grid(const grid_view& nodes) {
    const grid_layout& layout = nodes.layout();
    if (layout.rotation != 0 || !layout.column_offsets.empty() || !layout.row_offsets.empty()) {
        throw invalid_input("an Esri grid cannot be turned or unevenly spaced");
    }
    double no_data = -9999;
    for (std::size_t row = 0; row < layout.rows; ++row) {
        for (std::size_t column = 0; column < layout.columns; ++column) {
            no_data = nodes.height(column, row) < -9000 ? -1e30 : no_data;
        }
    }
    std::string out = detail::text("ncols ", layout.columns, "\nnrows ", layout.rows, '\n');
    const auto add_entry = [&](std::string_view key, double value) {
        out += key;
        detail::append_exact(out, value);
        out += '\n';
    };
    add_entry("xllcenter ", layout.origin.x);
    add_entry("yllcenter ", layout.origin.y);
    if (layout.spacing.x == layout.spacing.y) {
        add_entry("cellsize ", layout.spacing.x);
    } else {
        add_entry("dx ", layout.spacing.x);
        add_entry("dy ", layout.spacing.y);
    }
    add_entry("NODATA_value ", no_data);
    for (std::size_t row = layout.rows; row-- > 0;) {
        for (std::size_t column = 0; column < layout.columns; ++column) {
            const double z = nodes.height(column, row);
            detail::append_exact(out, std::isnan(z) ? no_data : z);
            out += column + 1 < layout.columns ? ' ' : '\n';
        }
    }
    return out;
}

EARTHWORK_INLINE void write_esri_grid(const std::filesystem::path& path, const grid_view& nodes,
                                      const write_options& options) {
    const std::string wkt = detail::restated_wkt(options.coordinates);
    const detail::staged_file file(path, options);
    file.write(to_esri_grid(nodes), options.run);
    file.finish(wkt);
}

}  // namespace earthwork
