#include <earthwork/io/esri_grid.hpp>
#include <earthwork/report/draw_cut_fill_map.hpp>
#include <earthwork/report/layers.hpp>
#include <earthwork/report/working_height_grid.hpp>
#include <earthwork/volume/make_cartogram.hpp>
#include <earthwork/volume/named_methods.hpp>

#if defined(EARTHWORK_WITH_GDAL)
#include <earthwork/io/gdal.hpp>
#endif

#include "commands.hpp"
#include "inputs.hpp"

#include <memory>
#include <mutex>

namespace cli {
namespace {

struct volume_call {
    input_options input;
    shared_options shared;
    std::string method = "triangles";
    bool method_given = false;

    /// Without `--method`, `--cell` sizes only the cartogram of `--out`.
    [[nodiscard]] std::optional<double> method_cell() const {
        return method_given ? shared.cell : std::nullopt;
    }

    [[nodiscard]] bool exact() const { return method == "triangles" && !method_cell(); }

    /// Strips add up to the whole for the exact volume, and for a formula on a raster's own cells.
    [[nodiscard]] bool may_stream() const {
        return shared.out.empty() && !method_cell() &&
               (exact() || (input.level && input.boundary.empty()));
    }
};

/// What `missing_area` is measured against.
double area_asked_of(const inputs& site) {
    if (site.boundary) {
        return site.boundary->area();
    }
    if (const ew::tin* mesh = site.design.as_tin()) {
        return mesh->area();
    }
    if (const ew::grid_view* nodes = site.design.as_grid()) {
        return nodes->layout().area();
    }
    return (site.design_strips ? site.design_strips : site.ground_strips)->layout().area();
}

/// A strip of the raster that leads, and what lies against it.
struct strip_pair {
    ew::surface own;
    std::optional<ew::surface> other;
};

/// Reads only as much of a second large raster as the strip needs. Unless it is to `keep` them, the
/// rows last only until the next strip is read.
strip_pair read_strip(const inputs& site, ew::raster_strips& leader, ew::raster_strips::strip part,
                      const volume_call& call, bool keep) {
    if (call.method == "pixels" && part.first + part.count < leader.layout().rows) {
        --part.count;  // Pixels, unlike cells, would be counted twice in a shared row.
    }
    const auto read = [keep](ew::raster_strips& raster, ew::raster_strips::strip rows) {
        return keep ? ew::surface(raster.rows(rows.first, rows.count))
                    : ew::surface(raster.view_rows(rows.first, rows.count));
    };
    const ew::surface own = read(leader, part);
    if (!site.ground_strips || !site.design_strips) {
        return {own, site.ground_strips ? site.design : site.ground};
    }
    ew::raster_strips& second = *site.design_strips;
    const auto under = second.layout() == leader.layout()
                           ? part
                           : second.strip_over(own.as_grid()->layout().bounds());
    return {own, under ? std::optional(read(second, *under)) : std::nullopt};
}

/// One strip of a turned pair reaches over much of the second raster, too much to copy for each.
bool has_turned_pair(const inputs& site) {
    if (!site.ground_strips || !site.design_strips) {
        return false;
    }
    const ew::grid_layout& ground = site.ground_strips->layout();
    const ew::grid_layout& design = site.design_strips->layout();
    return ground != design && (ground.rotation != 0 || design.rotation != 0);
}

/// A few strips are in hand at once, so that one is read while others are summed.
ew::volumes volumes_by_strips(inputs& site, const volume_call& call, ew::execution run) {
    ew::raster_strips& leader = *(site.ground_strips ? site.ground_strips : site.design_strips);
    const unsigned threads = ew::detail::thread_count(run);
    run.threads = has_turned_pair(site) ? 1 : std::min(threads, 4U);
    const ew::method_options how{.boundary = site.boundary,
                                 .run = {.threads = threads / run.threads}};
    const std::vector<ew::raster_strips::strip> strips = leader.strips();
    std::vector<ew::volumes> parts(strips.size());
    std::mutex reading;
    std::size_t next = 0;
    ew::detail::for_each_block(strips.size(), run, "strips", [&](std::size_t) {
        std::unique_lock turn(reading);
        const std::size_t i = next++;
        const auto [own, other] = read_strip(site, leader, strips[i], call, run.threads > 1);
        turn.unlock();
        if (other) {
            parts[i] = site.ground_strips ? ew::cut_fill_by(own, *other, call.method, how)
                                          : ew::cut_fill_by(*other, own, call.method, how);
        }
    });
    ew::volumes total;
    for (const ew::volumes& part : parts) {
        total += part;
    }
    site.finish_strips();
    if (!site.level || site.boundary) {
        total = ew::detail::measured_against(total, area_asked_of(site));
    }
    return total;
}

/// The cut and fill map as a drawing, a table and a raster, and the cartogram for GIS and CAD.
void write_volume_files(const inputs& site, const volume_call& call, answer& out) {
    const std::filesystem::path folder = ew::detail::path_of(call.shared.out);
    const ew::execution run = call.shared.run();
    const ew::write_options how = site.writing(run);
    for (const char* name : {"cut_fill_map.svg", "cells.csv", "cut_fill.asc", "cut_fill.tif",
                             "cartogram.gpkg", "cartogram.dxf", "cartogram.prj", "cut_fill.prj"}) {
        ew::require_writable(folder / name, how);
    }
    const ew::cartogram cells =
        ew::make_cartogram(site.ground, site.design,
                           {.cell = call.shared.cell, .boundary = site.boundary, .run = run});
    const ew::grid heights =
        ew::working_height_grid(site.ground, site.design, {.boundary = site.boundary, .run = run});
    const std::string map = ew::draw_cut_fill_map(
        site.ground, site.design,
        {.unit = how.coordinates.unit, .colours = call.shared.colours, .boundary = site.boundary});
    const auto to = [&](const char* name) {
        out.wrote(folder / name);
        return folder / name;
    };
    ew::write_file(to("cut_fill_map.svg"), map, how);
    ew::write_file(to("cells.csv"), ew::to_csv(ew::cell_table(cells)), how);
#if defined(EARTHWORK_WITH_GDAL)
    ew::write_geotiff(to("cut_fill.tif"), heights, how);
    const std::vector<ew::map_layer> layers = ew::cartogram_layers(cells);
    ew::write_layers(to("cartogram.gpkg"), layers, how);
    ew::write_layers(to("cartogram.dxf"), layers, how);
#else
    ew::write_esri_grid(to("cut_fill.asc"), heights, how);
#endif
}

void run_volume(const volume_call& call) {
    const ew::execution run = call.shared.run();
    inputs site = call.may_stream() ? open_inputs(call.input, run) : read_inputs(call.input, run);
    const bool streamed = site.ground_strips || site.design_strips;
    if (!call.exact() && !call.method_cell() && !streamed && site.ground.as_grid() == nullptr &&
        site.design.as_grid() == nullptr) {
        throw CLI::ValidationError("--method " + call.method +
                                   " needs --cell, as no surface is a grid");
    }
    const ew::volumes total =
        streamed
            ? volumes_by_strips(site, call, run)
            : ew::cut_fill_by(site.ground, site.design, call.method,
                              {.cell = call.method_cell(), .boundary = site.boundary, .run = run});
    if (total.area == 0) {
        throw ew::invalid_input(ew::detail::text(
            site.files[0].file, " has no ground ", site.boundary ? "inside the boundary " : "",
            site.level ? "that makes up a whole cell or triangle"
                       : "where the design has heights"));
    }
    answer out = site.start_answer();
    out.add(total);
    if (site.level) {
        out.row("Level", figure(*site.level, 3), out.unit(1));
    }
    out.data().update({{"method", call.method}, {"exact", call.exact()}});
    out.words_row("Method", call.exact() ? "triangles, exact" : call.method);
    if (!call.shared.out.empty()) {
        write_volume_files(site, call, out);
    }
    out.print(call.shared);
}

}  // namespace

void add_volume_command(CLI::App& app) {
    const auto call = std::make_shared<volume_call>();
    CLI::App& command = *app.add_subcommand("volume", "Cut and fill against a design or a level");
    add_ground_options(command, call->input);
    add_design_options(command, call->input);
    const std::vector<std::string_view> names = ew::method_names();
    command.add_option("--method", call->method, "A grid formula, in place of the exact volume")
        ->type_name("NAME")
        ->check(CLI::IsMember(std::vector<std::string>(names.begin(), names.end())));
    add_shared_options(command, call->shared);
    command.callback([call, &command] {
        call->method_given = command.count("--method") > 0;
        run_volume(*call);
    });
}

}  // namespace cli
