#include <earthwork/report/measure_reports.hpp>

#include "measure_answers.hpp"
#include "measure_calls.hpp"

#include <string>
#include <vector>

namespace cli {

void run_storage(const storage_call& call) {
    ew::storage_options options = call.options;
    options.run = call.shared.run();
    const inputs site(call.input, options.run);
    check_output(call.shared,
                 {"storage.html", "storage_map.svg", "storage_curve.svg", "storage.csv"},
                 site.files());
    const double given_unit = given_volume_unit(call.shared, site.unit());
    for (double& volume : options.volumes) {
        volume *= given_unit;
    }
    const ew::storage_result pond = in_unit(
        site.unit(), [&] { return ew::measure_storage(site.ground(), call.place, options); });

    answer out = site.start_answer();
    out.add(pond.warnings);
    const auto add_place = [&](const char* key, const char* label, const ew::point3& p) {
        out.data()[key] = {{"level", p.z}, {"x", p.x}, {"y", p.y}};
        out.row(label, figure(p.z, 3),
                joined(out.unit(1), ", at (", short_figure(p.x), ", ", short_figure(p.y), ')'));
    };
    out.volume_row("Capacity", pond.capacity);
    out.row("Area when full", figure(pond.area, 2), out.unit(2));
    add_place("spill", "Spills at", pond.spill);
    add_place("bottom", "Bottom", pond.bottom);
    add_place("deepest", "Deepest", pond.deepest);
    if (pond.deepest.z < pond.bottom.z) {
        out.note(
            "a deeper hollow joins this one on the way up; --at its deepest place gives the stages "
            "from there");
    }
    out.data()["spill"]["at_edge"] = pond.spills_at_edge;
    out.data().update({{"capacity", pond.capacity}, {"area", pond.area}});

    std::vector<std::vector<std::string>> rows{
        {"Level, " + out.unit(1), "Area, " + out.unit(2), "Volume, " + out.volume_unit()}};
    for (const auto& [level, area, volume] : pond.stages) {
        out.data()["stages"].push_back({{"level", level}, {"area", area}, {"volume", volume}});
        rows.push_back({figure(level, 3), figure(area, 2), out.volume_figure(volume)});
    }
    out.paragraph(aligned(rows));
    if (!call.shared.out.empty()) {
        ew::write_storage_report(ew::path_from_utf8(call.shared.out), pond,
                                 start_report(out, site, call.shared));
    }
    out.print(call.shared);
}

}  // namespace cli
