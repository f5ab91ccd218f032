#include <earthwork/io/cut_fill_by_outline.hpp>
#include <earthwork/io/cut_fill_by_strips.hpp>
#include <earthwork/io/esri_grid.hpp>
#include <earthwork/report/design_layers.hpp>
#include <earthwork/report/draw_cut_fill_map.hpp>
#include <earthwork/report/measure_tables.hpp>
#include <earthwork/report/tables.hpp>
#include <earthwork/report/working_height_grid.hpp>
#include <earthwork/volume/check_method_range.hpp>
#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/make_cartogram.hpp>
#include <earthwork/volume/named_methods.hpp>
#if defined(EARTHWORK_WITH_GDAL)
#include <earthwork/io/gdal.hpp>
#endif

#include "inputs.hpp"
#include "left_out.hpp"
#include "measure_answers.hpp"

#include <string>
#include <vector>

namespace cli {
namespace {

std::vector<std::string> volume_file_names(const inputs& site) {
    std::vector<std::string> names{"cut_fill_map.svg", "cells.csv"};
    if (written_cells == ew::cell_files::maps) {
        names.insert(names.end(), {"cut_fill.tif", "cartogram.gpkg", "cartogram.dxf"});
    } else {
        names.emplace_back("cut_fill.asc");
    }
    if (site.outlines().size() > 1) {
        names.emplace_back("parts.csv");
    }
    return names;
}

/// The cut and fill map as a drawing, a table and a raster, and the cartogram for GIS and CAD.
void write_volume_files(const inputs& site, const volume_call& call,
                        const std::vector<ew::volumes>& parts, answer& out) {
    const std::filesystem::path folder = ew::path_from_utf8(call.shared.out);
    const ew::execution run = call.shared.run();
    const ew::cartogram cells =
        ew::make_cartogram(site.ground(), site.design(),
                           {.cell = call.shared.cell, .boundary = site.boundary(), .run = run});
    const ew::grid heights = ew::working_height_grid(site.ground(), site.design(),
                                                     {.boundary = site.boundary(), .run = run});
    ew::drawing_options style = drawing_style(call.shared, site.unit());
    style.boundary = site.boundary();
    const std::string map = ew::draw_cut_fill_map(site.ground(), site.design(), style);
    const ew::write_options& how = out.start_output(folder, site.writing(run));
    ew::write_file(folder / "cut_fill_map.svg", map, how);
    ew::write_file(folder / "cells.csv", ew::to_csv(ew::cell_table(cells)), how);
    if (parts.size() > 1) {
        ew::write_file(folder / "parts.csv", ew::to_csv(ew::outline_table(site.outlines(), parts)),
                       how);
    }
#if defined(EARTHWORK_WITH_GDAL)
    ew::write_geotiff(folder / "cut_fill.tif", heights, how);
    const std::vector<ew::map_layer> layers =
        ew::volume_layers(cells, {.coordinates = how.coordinates});
    ew::write_layers(folder / "cartogram.gpkg", layers, how);
    ew::write_layers(folder / "cartogram.dxf", layers, how);
#else
    ew::write_esri_grid(folder / "cut_fill.asc", heights, how);
#endif
}

/// The unmatched areas are those of the exact overlay, whatever the method.
struct measured_volumes : ew::volumes_with_unmatched {
    double outside_cells = 0;  ///< The area that a formula leaves out.
};

measured_volumes measure(const inputs& site, const volume_call& call, const ew::execution& run) {
    const ew::volume_options inside{.boundary = site.boundary(), .run = run};
    if (call.exact()) {
        return {ew::cut_fill_with_unmatched(site.ground_source(), site.design_source(), inside)};
    }
    if (call.may_stream()) {
        return {{ew::cut_fill_by_strips(site.ground_source(), site.design_source(), call.method,
                                        inside)}};
    }
    const ew::volumes total =
        ew::cut_fill_by(site.ground(), site.design(), call.method,
                        {.cell = call.method_cell(), .boundary = site.boundary(), .run = run});
    if (total.missing_area == 0 && call.input.level) {
        return {{total}};
    }
    const ew::volumes exact = ew::cut_fill(site.ground(), site.design(), inside);
    return {{total, ew::measure_unmatched(site.ground(), site.design(), exact, inside)},
            exact.area - total.area};
}

/// Exact, whatever the method.
std::vector<ew::volumes> measure_parts(const inputs& site, const volume_call& call,
                                       const ew::volumes& total, const ew::execution& run) {
    if (site.outlines().empty()) {
        return {};
    }
    if (site.outlines().size() == 1 && call.exact()) {
        return {total};
    }
    return ew::cut_fill_by_outline(site.ground_source(), site.design_source(), site.outlines(),
                                   run);
}

void add_volume_parts(answer& out, const inputs& site, const volume_call& call,
                      const std::vector<ew::volumes>& parts) {
    std::vector<std::vector<std::string>> rows{part_headings(out)};
    for (std::size_t i = 0; i < parts.size(); ++i) {
        out.data()["parts"].push_back(part_json(site.outlines()[i].name, parts[i]));
        rows.push_back(part_row(out, site.outlines()[i].name, parts[i]));
    }
    if (parts.size() > 1) {
        out.paragraph(aligned(rows));
        if (!call.exact()) {
            out.note("the parts are exact, and only the whole is by " + call.method);
        }
    }
}

/// The random error is at the ground's nodes.
ew::volume_uncertainty volume_doubt(const inputs& site, const volume_call& call, double area,
                                    const ew::execution& run) {
    return call.errors.random == 0 ? ew::uncertainty_of(area, 0, call.errors)
                                   : ew::uncertainty_of(site.ground(), site.design(), call.errors,
                                                        {site.boundary(), run});
}

void add_method_range(answer& out, const inputs& site, const volume_call& call,
                      const ew::execution& run) {
    if (site.ground_source().as_strips() != nullptr ||
        site.design_source().as_strips() != nullptr) {
        if (call.method == "squares") {
            out.note(
                "the method of squares was meant for working heights up to 0.8 m; those of a "
                "raster that is left on disk are not checked");
        }
    } else if (const auto doubt = ew::check_method_range(
                   site.ground(), site.design(), call.method,
                   {.cell = call.method_cell(), .boundary = site.boundary(), .run = run},
                   site.metres_per_unit())) {
        out.warn(*doubt);
    }
}

}  // namespace

void run_volume(const volume_call& call) {
    const ew::execution run = call.shared.run();
    const inputs site(call.input, run, call.may_stream());
    const std::optional<double> level = call.input.level;
    if (!call.exact() && !call.method_cell() && !site.has_grid()) {
        throw wrong_call("--method " + call.method + " needs --cell, as no surface is a grid");
    }
    if (!call.shared.out.empty()) {
        check_output(call.shared, volume_file_names(site), site.files());
        ew::require_memory(site.ground(), site.design(),
                           {.cell = call.shared.cell, .boundary = site.boundary()}, written_cells);
    }
    const measured_volumes found = in_unit(site.unit(), [&] { return measure(site, call, run); });
    const ew::volumes& total = found.total;
    if (total.area == 0) {
        throw ew::invalid_input(joined(
            site.files()[0].file, " has no ground ", site.boundary() ? "inside the boundary " : "",
            level ? "that makes up a whole cell or triangle" : "where the design has heights"));
    }
    const std::vector<ew::volumes> parts = measure_parts(site, call, total, run);
    answer out = site.start_answer();
    out.add(total);
    add_left_out(out, site, found, found.outside_cells);
    if (level) {
        out.row("Level", figure(*level, 3), out.unit(1));
    }
    out.data().update({{"method", call.method}, {"exact", call.exact()}});
    out.words_row("Method", call.exact() ? "triangles, exact" : call.method);
    add_method_range(out, site, call, run);
    if (const ew::volume_uncertainty doubt = volume_doubt(site, call, total.area, run);
        doubt.net > 0) {
        add_uncertainty(out, total.net(), doubt);
        warn_of_thinning(out, call.input, total.area);
    }
    add_volume_parts(out, site, call, parts);
    if (!call.shared.out.empty()) {
        write_volume_files(site, call, parts, out);
    }
    out.print(call.shared);
}

}  // namespace cli
