#include "parse_options.hpp"
#include "parse_profile.hpp"
#include "road_call.hpp"

#include <memory>
#include <string>
#include <vector>

namespace cli {
namespace {

/// The options that `add` adds to a command, under a heading.
template <class Add>
std::vector<CLI::Option*> added_options(CLI::App& command, const std::string& heading,
                                        const Add& add) {
    const auto before = static_cast<std::ptrdiff_t>(command.get_options().size());
    add();
    std::vector<CLI::Option*> added = command.get_options();
    added.erase(added.begin(), added.begin() + before);
    for (CLI::Option* option : added) {
        option->group(heading);
    }
    return added;
}

void add_template_options(CLI::App& command, road_call& call) {
    add_formation_options(command, call.road, "Of a new road's carriageway, between any shoulders");
    command.add_option("--cross-fall", call.cross_fall, "From the centre line outwards: 2.5%")
        ->type_name("G")
        ->transform(slope_format());
    CLI::Option* shoulder =
        command.add_option("--shoulder", call.shoulder.width, "The width of each")->type_name("W");
    command.add_option("--shoulder-fall", call.shoulder.fall, "Without it, as --cross-fall")
        ->type_name("G")
        ->transform(slope_format())
        ->needs(shoulder);
    command.add_option("--pavement", call.pavement, "The formation lies this far below the road")
        ->type_name("D");
    command.add_option("--ditch", call.ditch.depth, "Its depth below the edge of the formation")
        ->type_name("D");
    command.add_option("--ditch-width", call.ditch.width, "Of its bottom")->type_name("W");
}

void add_station_options(CLI::App& command, road_call& call) {
    command
        .add_option("--alignment", call.alignment,
                    "LandXML, a line in a drawing, or points; FILE#NAME picks one")
        ->type_name("FILE")
        ->required();
    command.add_option("--first-station", call.first_station, "For a line that has no stations")
        ->type_name("S");
    command.add_option("--interval", call.interval, "Between the sections")->type_name("L");
    add_list_option(command, "--stations", "S1,S2", call.stations, "Further sections");
    command
        .add_option("--layer", call.layers,
                    "The top of a layer, from the highest down: a surface, or a depth")
        ->type_name("NAME=FILE|NAME=D")
        ->allow_extra_args(false);
    command.add_option("--unfit", call.unfit, "A layer that makes no fill")
        ->type_name("NAME")
        ->allow_extra_args(false);
}

}  // namespace

void add_road_command(CLI::App& app) {
    const auto call = std::make_shared<road_call>();
    CLI::App& command =
        *app.add_subcommand("road", "Volumes by station, of a designed road or a new one");
    command
        .add_option("GROUND", call->input.ground, "Points, a raster or a TIN; FILE#NAME picks one")
        ->type_name("FILE")
        ->required();
    add_station_options(command, *call);
    CLI::Option* design =
        command.add_option("--design", call->input.design, "The surface of a designed road")
            ->type_name("FILE");
    add_mass_options(command, call->road);

    for (CLI::Option* option :
         added_options(command, "A new road", [&] { add_template_options(command, *call); })) {
        option->excludes(design);
    }
    CLI::Option* given =
        command
            .add_option("--profile", call->profile,
                        "Stations and heights or LandXML, to follow in place of the alignment's")
            ->type_name("FILE")
            ->group("A new road")
            ->excludes(design);
    const std::vector<CLI::Option*> fitting = added_options(command, "Fitting its grade line", [&] {
        command.add_flag("--fit")->description(
            "Even if the alignment has a profile; any option below implies it");
        add_line_options(command, call->road.line);
    });
    for (CLI::Option* option : fitting) {
        option->excludes(design)->excludes(given);
    }

    add_reading_options(command, call->input.read);
    add_reading_options(command, call->input.read_design, "design-");
    add_reading_options(command, call->read_alignment, "alignment-");
    add_reading_options(command, call->read_profile, "profile-");
    add_reading_options(command, call->read_layers, "layer-");
    add_shared_options(command, call->shared);
    command.callback([call, fitting, &command] {
        for (const CLI::Option* option : fitting) {
            call->fit = call->fit || option->count() > 0;
        }
        if (command.count("--shoulder-fall") == 0) {
            call->shoulder.fall = call->cross_fall;
        }
        if (call->input.design.empty() && !call->road.width) {
            throw CLI::RequiredError("--design for a designed road, or --width for a new one,");
        }
        run_road(*call);
    });
}

}  // namespace cli
