#include "grade_answer.hpp"
#include "road_answer.hpp"

#include <string>
#include <vector>

namespace cli {
namespace {

template <class Earthwork>
json cut_and_fill(const Earthwork& part) {
    return {{"cut", part.cut}, {"fill", part.fill}};
}

void say_road_totals(answer& out, const ew::road_report& road) {
    const ew::road_volumes& all = road.volumes;
    out.row("Length", figure(road.line.length(), 2), out.unit(1));
    out.add(all.total);
    out.data().update({{"length", road.line.length()},
                       {"before_start", cut_and_fill(all.before_start)},
                       {"after_end", cut_and_fill(all.after_end)},
                       {"by_end_areas", cut_and_fill(all.by_end_areas)},
                       {"by_corrected_end_areas", cut_and_fill(all.by_corrected_end_areas)},
                       {"haul", haul_json(road.mass)}});
    const auto both = [&](const std::string& words, const auto& part) {
        out.volume_row("Cut " + words, part.cut);
        out.volume_row("Fill " + words, part.fill);
    };
    for (const auto& [words, beyond] : {std::pair("before the start", all.before_start),
                                        std::pair("after the end", all.after_end)}) {
        if (beyond.cut + beyond.fill >= 0.005) {
            both(words, beyond);
        }
    }
    for (const ew::road_layer& layer : all.layers) {
        out.volume_row("Cut in " + layer.name, layer.cut);
        out.data()["layers"].push_back(
            {{"name", layer.name}, {"cut", layer.cut}, {"fit_for_fill", layer.fit_for_fill}});
    }
    out.blank_row();
    both("by end areas", all.by_end_areas);
    both("corrected for curves", all.by_corrected_end_areas);
    out.blank_row();
}

void say_road_haul(answer& out, const ew::road_report& road, const road_call& call) {
    const ew::mass_curve& mass = road.mass;
    for (json& station : out.data()["haul"]["balance_points"]) {
        station = road.line.posted_station(station.get<double>());
    }
    out.loosening_row(road.loosening);
    out.volume_row("Borrow", mass.borrow);
    out.volume_row("Waste", mass.waste);
    out.row("Haul work", out.volume_figure(mass.work, 0), out.work_unit());
    if (call.road.haul.free_haul > 0) {
        out.row("Overhaul", out.volume_figure(mass.overhaul, 0), out.work_unit());
    }
    out.row("Mean haul", figure(mass.mean_distance, 1), out.unit(1));
    out.loose_rows(call.shared.report.swell, mass.volume, mass.borrow, mass.waste);
    if (!call.unfit.empty()) {
        out.note("the cut that is not fit for fill is in neither the haul nor the waste");
    }
}

void say_new_road(answer& out, const ew::road_design& design, const ew::alignment& line,
                  const road_call& call) {
    ew::grade_line grades;
    std::vector<double> posted;
    for (const ew::vertical_intersection& p : design.profile.points()) {
        grades.vertices.push_back({p.station, p.height, p.length_before + p.length_after});
        posted.push_back(line.posted_station(p.station));
    }
    say_vertices(out, grades, posted);
    out.add(design.warnings);
    out.data()["fitted"] = design.fit.has_value();
    if (!design.fit) {
        if (call.profile.empty()) {
            out.note("the road follows the alignment's design profile; --fit fits a grade line");
        }
        return;
    }
    const ew::grade_line_design& fit = *design.fit;
    out.data().update({{"binding", fit.binding},
                       {"residual", fit.residual},
                       {"breaks_proven", fit.breaks_proven},
                       {"proven", fit.proven},
                       {"unproven_reason", fit.unproven_reason}});
    out.blank_row();
    out.words_row("Binding", list_in_words(fit.binding));
    out.words_row("Line", "not proven best: " + fit.unproven_reason);
    if (!call.unfit.empty()) {
        out.warn("the grade line is fitted as if all the cut made fill, whatever --unfit says");
    }
}

void say_stations(answer& out, const ew::road_report& road) {
    const ew::road_volumes& all = road.volumes;
    std::vector<std::vector<std::string>> rows{{"Station", "Cut area", "Fill area", "Cut", "Fill",
                                                "Cut, ends", "Fill, ends", "Mass curve"}};
    for (const ew::road_layer& layer : all.layers) {
        rows[0].push_back(layer.name);
    }
    rows.push_back({out.unit(1), out.unit(2), out.unit(2)});
    rows.back().resize(rows[0].size(), out.volume_unit());
    json sections = json::array();
    json stretches = json::array();
    for (std::size_t i = 0; i < all.sections.size(); ++i) {
        const ew::road_section& section = all.sections[i];
        const double station = road.line.posted_station(section.station);
        sections.push_back({{"station", station},
                            {"x", section.centre.x},
                            {"y", section.centre.y},
                            {"cut_area", section.area.cut},
                            {"fill_area", section.area.fill},
                            {"running_station", section.station},
                            {"azimuth", section.azimuth},
                            {"missing_width", section.area.missing_width}});
        rows.push_back(
            {figure(station, 2), figure(section.area.cut, 2), figure(section.area.fill, 2)});
        if (i == 0) {
            continue;
        }
        const ew::stretch& exact = all.stretches[i - 1];
        const ew::stretch& plain = all.by_end_areas.stretches[i - 1];
        const double from = road.line.posted_station(exact.from);
        stretches.push_back({{"from", from},
                             {"to", exact.to + (from - exact.from)},
                             {"cut", exact.cut},
                             {"fill", exact.fill},
                             {"by_end_areas", cut_and_fill(plain)},
                             {"by_corrected_end_areas",
                              cut_and_fill(all.by_corrected_end_areas.stretches[i - 1])}});
        for (const double volume :
             {exact.cut, exact.fill, plain.cut, plain.fill, road.mass.points[i].height}) {
            rows.back().push_back(out.volume_figure(volume));
        }
        for (const ew::road_layer& layer : all.layers) {
            stretches.back()["layers"].push_back(layer.by_stretch[i - 1]);
            rows.back().push_back(out.volume_figure(layer.by_stretch[i - 1]));
        }
    }
    out.data()["sections"] = std::move(sections);
    out.data()["stretches"] = std::move(stretches);
    out.paragraph(aligned(rows));
    out.note(
        "each row's volumes lie between its station and the one before; 'ends' are by end areas");
}

}  // namespace

void say_road(answer& out, const ew::road_report& road, const road_call& call) {
    say_road_totals(out, road);
    say_road_haul(out, road, call);
    if (road.new_road) {
        say_new_road(out, *road.new_road, road.line, call);
    }
    say_stations(out, road);
    double shift = 0;
    for (const auto [running, ahead] : road.line.equations()) {
        out.note(joined("station ", figure(running + shift, 2), " back is ", figure(ahead, 2),
                        " ahead"));
        shift = ahead - running;
    }
    out.add(road.volumes.warnings);
    if (call.shared.cell) {
        out.warn("--cell has no effect on a road");
    }
}

}  // namespace cli
