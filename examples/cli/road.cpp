#include <earthwork/io/read.hpp>
#include <earthwork/io/read_alignment.hpp>
#include <earthwork/report/write_road_report.hpp>
#include <earthwork/road/design_road.hpp>
#include <earthwork/road/measure_road.hpp>
#if defined(EARTHWORK_WITH_GDAL)
#include <earthwork/report/gdal.hpp>
#endif

#include "grade_answer.hpp"
#include "inputs.hpp"
#include "road_answer.hpp"
#include "road_call.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cli {
namespace {

ew::alignment_file centre_line_of(const road_call& call, inputs& in) {
    ew::alignment_file file = in.add_alignment(call.alignment, call.read_alignment, "alignment-");
    if (call.first_station) {
        if (file.summary.format == "LandXML") {
            throw wrong_call("--first-station is for a line without stations; LandXML has its own");
        }
        file.alignment = ew::alignment(file.alignment.elements(), {*call.first_station});
    }
    return file;
}

std::optional<ew::strata> strata_of(const road_call& call, inputs& in) {
    ew::strata soils{{{"soil"}}};
    for (const std::string& words : call.layers) {
        const std::size_t sign = words.find('=');
        if (sign == 0 || sign == std::string::npos || sign + 1 == words.size()) {
            throw wrong_call("--layer takes NAME=FILE or NAME=DEPTH, not '" + words + "'");
        }
        const std::string top = words.substr(sign + 1);
        const std::optional<double> depth = ew::parse_number(top);
        soils.tops.push_back(
            {soils.layers.size(),
             depth ? std::nullopt : std::optional(in.add_surface(top, call.read_layers, "layer-")),
             depth.value_or(0)});
        soils.layers.push_back({words.substr(0, sign)});
        if (soils.layers.back().name == soils.layers.front().name) {
            soils.layers.front().name = "above " + soils.layers[1].name;
        }
    }
    for (const std::string& name : call.unfit) {
        const auto layer = std::ranges::find(soils.layers, name, &ew::soil_layer::name);
        if (layer == soils.layers.end() || call.layers.empty()) {
            throw wrong_call("--unfit names '" + name + "', which no --layer does");
        }
        layer->fit_for_fill = false;
    }
    return call.layers.empty() ? std::nullopt : std::optional(std::move(soils));
}

ew::road_template template_of(const road_call& call) {
    std::vector<ew::road_strip> side{{call.road.width.value_or(0) / 2, call.cross_fall}};
    if (call.shoulder.width != 0) {
        side.push_back(call.shoulder);
    }
    return {side, side, call.road.slopes, call.pavement, call.ditch};
}

/// With its posted stations as running ones.
ew::grade_line_options limits_on(const ew::alignment& line, const road_call& call) {
    ew::grade_line_options limits = call.road.line;
    limits.run = call.shared.run();
    for (double& station : limits.breaks) {
        station = line.running_station(station);
    }
    for (ew::profile* points : {&limits.through, &limits.at_least, &limits.at_most}) {
        for (ew::profile_point& p : *points) {
            p.station = line.running_station(p.station);
        }
    }
    return limits;
}

/// Nothing if the alignment has none.
/// @param remedy What else to do if it has one that cannot be followed.
std::optional<ew::vertical_alignment> design_profile_of(const ew::alignment_file& file,
                                                        const char* remedy) {
    if (file.profile || file.profile_names.empty()) {
        return file.profile;
    }
    std::vector<std::string> faults;
    faults.reserve(file.summary.warnings.size());
    for (const ew::warning& doubt : file.summary.warnings) {
        faults.push_back(doubt.message);
    }
    throw ew::error(joined(
        file.profile_names.size() > 1
            ? joined("the alignment has several design profiles: ",
                     list_in_words(file.profile_names), ". Pick one as FILE#ALIGNMENT/PROFILE")
            : joined("the alignment's design profile cannot be followed. ", remedy),
        ", or fit a line with --fit", faults.empty() ? "" : ". " + list_in_words(faults)));
}

/// Nothing if the grade line is to be fitted.
std::optional<ew::vertical_alignment> profile_to_follow(const road_call& call, inputs& in,
                                                        const ew::alignment_file& centre) {
    if (call.profile.empty()) {
        return call.fit ? std::nullopt : design_profile_of(centre, "Give --profile");
    }
    if (ew::is_landxml(ew::path_from_utf8(call.profile))) {
        if (auto designed = design_profile_of(
                in.add_alignment(call.profile, call.read_profile, "profile-"), "Give another")) {
            return designed;
        }
    }
    std::vector<ew::vertical_intersection> points;
    for (const auto [station, height] :
         in.add_profile(call.profile, call.read_profile, "profile-")) {
        points.push_back({centre.alignment.running_station(station), height});
    }
    return ew::vertical_alignment(std::move(points));
}

std::vector<std::string> road_files(bool is_new) {
    std::vector<std::string> names = ew::road_file_names(is_new);
    if (is_new && written_cells == ew::cell_files::maps) {
        names.insert(names.end(), {"road.gpkg", "road.dxf"});
    }
    return names;
}

}  // namespace

void run_road(road_call call) {
    call.road.line.loosening = loosening_of(call.shared, call.road.line.loosening);
    const ew::execution run = call.shared.run();
    inputs in(call.input, run);
    const ew::alignment_file centre = centre_line_of(call, in);
    const ew::alignment& line = centre.alignment;
    ew::road_options options{.interval = call.interval, .strata = strata_of(call, in), .run = run};
    for (const double station : call.stations) {
        options.stations.push_back(line.running_station(station));
    }
    const bool is_new = call.input.design.empty();
    const std::optional<ew::vertical_alignment> given =
        is_new ? profile_to_follow(call, in, centre) : std::nullopt;
    check_output(call.shared, road_files(is_new), in.files());

    ew::road_report road{in.ground(), in.design(), line, {}, {}, {}, centre.summary.name};
    if (is_new) {
        road.new_road =
            given ? ew::lay_road(in.ground(), line, template_of(call), *given, run)
                  : ew::fit_road(in.ground(), line, template_of(call), limits_on(line, call));
        road.design = road.new_road->surface;
        for (ew::warning& doubt : road.new_road->warnings) {
            doubt = ew::respell(doubt, as_flags());
        }
    }
    road.volumes = ew::measure_road(road.ground, road.design, line, options);
    const bool fitted = road.new_road && road.new_road->fit;
    road.mass = ew::road_mass_curve(
        road.volumes, haul_of(call.road, fitted ? *road.new_road->fit : ew::grade_line_design{}));
    road.loosening = call.road.line.loosening;
    for (std::size_t i = 1; i < road.volumes.layers.size(); ++i) {
        road.top_names.push_back(road.volumes.layers[i].name);
    }

    answer out = in.start_answer();
    say_road(out, road, call);
    if (!call.shared.out.empty()) {
        const std::filesystem::path folder = ew::path_from_utf8(call.shared.out);
        const ew::write_options& how = out.start_output(folder, in.writing(run));
        const ew::report_options report = presented(call.shared, {.coordinates = how.coordinates,
                                                                  .inputs = in.files(),
                                                                  .run = how.run,
                                                                  .transaction = how.transaction});
        ew::write_road_report(folder, road, report);
#if defined(EARTHWORK_WITH_GDAL)
        if (is_new) {
            ew::write_report_gdal(folder, road, report);
        }
#endif
    }
    out.print(call.shared);
}

}  // namespace cli
