#include <earthwork/haul/around.hpp>
#include <earthwork/haul/mean_haul.hpp>
#include <earthwork/haul/plan_haul.hpp>
#include <earthwork/project/result_json.hpp>
#include <earthwork/report/draw_cartogram.hpp>
#include <earthwork/report/draw_haul.hpp>
#include <earthwork/report/tables.hpp>
#include <earthwork/volume/check_method_range.hpp>
#include <earthwork/volume/make_cartogram.hpp>
#if defined(EARTHWORK_WITH_GDAL)
#include <earthwork/io/gdal.hpp>
#include <earthwork/report/design_layers.hpp>
#endif

#include "inputs.hpp"
#include "left_out.hpp"
#include "site_answer.hpp"

#include <string>
#include <vector>

namespace cli {
namespace {

std::vector<std::string> haul_file_names() {
    std::vector<std::string> names{"routes.csv", "cells.csv", "nodes.csv", "cartogram.svg",
                                   "haul.svg"};
    if (written_cells == ew::cell_files::maps) {
        names.insert(names.end(), {"haul.gpkg", "haul.dxf"});
    }
    return names;
}

void write_haul_files(const inputs& site, const ew::cartogram& cells, const ew::haul_plan& plan,
                      const shared_options& shared, answer& out) {
    const std::filesystem::path folder = ew::path_from_utf8(shared.out);
    const ew::write_options& how = out.start_output(folder, site.writing(shared.run()));
    ew::drawing_options style = drawing_style(shared, site.unit());
    style.boundary = site.boundary();
    style.obstacles = site.obstacles();
    ew::write_file(folder / "routes.csv", ew::to_csv(ew::route_table(cells, plan)), how);
    ew::write_file(folder / "cells.csv", ew::to_csv(ew::cell_table(cells)), how);
    ew::write_file(folder / "nodes.csv", ew::to_csv(ew::node_table(cells)), how);
    ew::write_file(folder / "cartogram.svg",
                   ew::draw_cartogram(site.ground(), site.design(), cells, plan, style), how);
    ew::write_file(folder / "haul.svg",
                   ew::draw_haul(site.ground(), site.design(), cells, plan, style), how);
#if defined(EARTHWORK_WITH_GDAL)
    const std::vector<ew::map_layer> layers =
        ew::haul_layers(cells, plan, {.coordinates = how.coordinates});
    ew::write_layers(folder / "haul.gpkg", layers, how);
    ew::write_layers(folder / "haul.dxf", layers, how);
#endif
}

/// The mean haul by the methods that need no plan, where the site is in balance as they assume.
void add_mean_hauls(answer& out, const ew::cartogram& cells, const ew::haul_plan& plan) {
    if (plan.imported + plan.exported > 0.05 * (plan.volume + plan.imported + plan.exported)) {
        return;
    }
    const ew::mean_hauls found = ew::compare_mean_hauls(cells, plan);
    out.blank_row();
    out.row("Mean haul by static moments", figure(found.static_moments, 2), out.unit(1));
    out.row("Mean haul by Kutinov", figure(found.kutinov, 2), out.unit(1));
    if (found.mulin) {
        out.row("Mean haul by Mulin", figure(*found.mulin, 2), out.unit(1));
    } else {
        out.note(found.warnings.front().message);
    }
    out.data()["mean_haul"] = {{"static_moments", found.static_moments},
                               {"kutinov", found.kutinov},
                               {"mulin", found.mulin ? json(*found.mulin) : json()}};
}

}  // namespace

void run_haul(const haul_call& call) {
    ew::haul_options options = call.options;
    options.run = call.shared.run();
    options.loosening = loosening_of(call.shared, options.loosening);
    const inputs site(call.input, options.run);
    const ew::cartogram_options sheet{.cell = call.shared.cell,
                                      .boundary = site.boundary(),
                                      .run = options.run,
                                      .zero_line = !call.shared.out.empty(),
                                      .method = call.method};
    if (!call.shared.out.empty()) {
        check_output(call.shared, haul_file_names(), site.files());
        ew::require_memory(site.ground(), site.design(), sheet, written_cells);
    }
    const ew::cartogram cells = ew::make_cartogram(site.ground(), site.design(), sheet);
    const ew::haul_plan plan =
        site.obstacles().empty()
            ? ew::plan_haul(cells, options)
            : ew::plan_haul(cells, ew::haul_cost::around(site.obstacles()), options);

    answer out = site.start_answer();
    out.add(cells.total);
    add_left_out(out, site, cells.total, options.run);
    add_method_row(out, cells);
    add_haul_rows(out, plan, cells.layout.spacing.x);
    out.data()["cell"] = cells.layout.spacing.x;
    out.data()["haul"] = json::parse(ew::haul_summary_json(plan));
    out.loose_rows(call.shared.report.swell, plan.volume, plan.imported, plan.exported);
    add_mean_hauls(out, cells, plan);
    if (!plan.turns.empty() && out.data().contains("mean_haul")) {
        out.note("the mean hauls found without a plan know nothing of the obstacles");
    }
    for (const ew::warning& doubt : plan.warnings) {
        out.warn(ew::respell(doubt, as_flags()));
    }
    for (const std::optional<ew::warning>& doubt :
         {ew::check_method_range(cells, site.metres_per_unit()),
          site.boundary() ? ew::check_haul_through_holes(plan, *site.boundary()) : std::nullopt}) {
        if (doubt) {
            out.warn(ew::respell(*doubt, as_flags()));
        }
    }
    if (!call.shared.out.empty()) {
        write_haul_files(site, cells, plan, call.shared, out);
    }
    out.print(call.shared);
}

}  // namespace cli
