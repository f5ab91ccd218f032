#include <earthwork/io/text.hpp>

#include "parse_options.hpp"
#include "words.hpp"

#include <cctype>
#include <cmath>
#include <map>
#include <optional>
#include <string_view>

namespace cli {
namespace {

/// An option whose value is one word. `take` returns false for a word that it does not know.
template <class Take>
void add_checked_option(CLI::App& command, const std::string& name, const std::string& words,
                        const std::string& help, const std::string& group, const Take& take) {
    const auto checked = [=](const std::string& word) {
        if (!take(word)) {
            throw CLI::ValidationError(name, "'" + word + "' is not one of " + words);
        }
    };
    command.add_option_function<std::string>(name, checked, help)->type_name(words)->group(group);
}

/// `none` or `NaN`, in any case and with any punctuation.
bool means_none(const std::string& word) {
    std::string key;
    for (const char c : word) {
        if (const auto byte = static_cast<unsigned char>(c);
            byte >= 0x80 || std::isalnum(byte) != 0) {
            key += static_cast<char>(std::tolower(byte));
        }
    }
    return key == "none" || key == "nan";
}

void add_unit_option(CLI::App& command, const std::string& name, const std::string& help,
                     const std::string& group, std::optional<ew::length_unit>& unit) {
    add_checked_option(command, name, "m|ft|usft", help, group, [&unit](const std::string& word) {
        unit = ew::parse_unit(word);
        return unit.has_value();
    });
}

void add_label_options(CLI::App& command, ew::file_labels& labels, const std::string& start,
                       const std::string& group, bool heights) {
    add_unit_option(command, start + "assume-unit", "Its unit, whatever it states", group,
                    labels.unit);
    command.add_option(start + "assume-crs", labels.crs, "Its CRS, whatever it states")
        ->type_name("EPSG:n|none")
        ->group(group);
    if (!heights) {
        return;
    }
    add_unit_option(command, start + "assume-height-unit",
                    "The unit of its heights, whatever it states", group, labels.height_unit);
    command
        .add_option(start + "assume-datum", labels.datum,
                    "The datum of its heights, whatever it states")
        ->type_name("NAME|none")
        ->group(group);
    add_checked_option(command, start + "assume-sense", "height|depth",
                       "Whether its values count up or down, whatever it states", group,
                       [&labels](const std::string& word) {
                           labels.sense =
                               word == "depth" ? ew::height_sense::depth : ew::height_sense::height;
                           return word == "depth" || word == "height";
                       });
}

void add_number_options(CLI::App& command, ew::read_options& how, const std::string& start,
                        const std::string& group) {
    add_checked_option(command, start + "decimal", "point|comma",
                       "The decimal mark, where a file leaves it open", group,
                       [&how](const std::string& word) {
                           how.decimal = word == "comma" || word == "," ? ',' : '.';
                           return word == "point" || word == "comma" || word == "." || word == ",";
                       });
    add_unit_option(command, start + "unit", "The unit of a file that states none", group,
                    how.unit);
    command.add_option(start + "plan-scale", how.plan_scale, "Multiply x and y as they are read")
        ->type_name("K")
        ->group(group);
}

void add_height_options(CLI::App& command, ew::read_options& how, const std::string& start,
                        const std::string& group) {
    add_unit_option(command, start + "height-unit", "The unit of heights, if not that of the plan",
                    group, how.height_unit);
    command
        .add_option(start + "height-scale", how.height_scale, "Multiply heights as they are read")
        ->type_name("K")
        ->group(group);
    add_checked_option(command, start + "nodata", "Z|none", "The height that marks missing ground",
                       group, [&how](const std::string& word) {
                           how.no_data = means_none(word) ? no_number : ew::parse_number(word);
                           return how.no_data.has_value();
                       });
    command
        .add_option(start + "leave-out", how.leave_out,
                    "Points to drop, by name or as line:N, with commas between; of a raster, "
                    "pixel:C/R, below:Z or above:Z")
        ->type_name("NAMES")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->group(group);
    command
        .add_option_function<std::string>(
            start + "breaklines",
            [&how](const std::string& file) { how.breaklines = ew::path_from_utf8(file); },
            "Breaklines for a set of points: lists of point names, or lines")
        ->type_name("FILE")
        ->group(group);
    command
        .add_option(start + "longest-edge", how.longest_edge,
                    "Leave out triangles with a longer edge, at the rim and in gaps")
        ->type_name("L")
        ->group(group);
}

void add_point_options(CLI::App& command, ew::read_options& how, const std::string& start,
                       const std::string& group) {
    command
        .add_option(start + "classes", how.classes,
                    "The classes to take from a LAS or LAZ cloud; the ground unless given")
        ->type_name("2,9")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->group(group);
    command
        .add_option(start + "tolerance", how.tolerance,
                    "Thin points or a raster to a TIN within this height of them all")
        ->type_name("H")
        ->group(group);
    add_checked_option(command, start + "angles", "degrees|dms|gon",
                       "The unit of polar shots' angles; in dms, 12.3045 is 12-30-45", group,
                       [&how](const std::string& word) {
                           const std::map<std::string, ew::angle_unit> units{
                               {"degrees", ew::angle_unit::degrees},
                               {"dms", ew::angle_unit::dms},
                               {"gon", ew::angle_unit::gon}};
                           const auto unit = units.find(word);
                           how.angles = unit != units.end() ? unit->second : how.angles;
                           return unit != units.end();
                       });
}

}  // namespace

void refuse_empty_values(std::span<const char* const> arguments) {
    std::string_view before;
    for (const std::string_view argument : arguments) {
        const std::size_t equals =
            argument.starts_with("--") ? argument.find('=') : std::string_view::npos;
        const bool attached = equals != std::string_view::npos;
        const std::string_view name = attached ? argument.substr(0, equals) : before;
        const std::string_view value = attached ? argument.substr(equals + 1) : argument;
        // A list of nothing but commas is empty too, but a comma is a decimal mark.
        if (value.find_first_not_of(name.ends_with("decimal") ? " \t" : " \t,") ==
            std::string_view::npos) {
            throw wrong_call(name.empty() ? "an argument is empty"
                                          : std::string(name) + ": its value is empty");
        }
        before = argument.starts_with("--") && !attached ? argument : "";
    }
}

void add_reading_options(CLI::App& command, ew::read_options& how, const std::string& prefix) {
    const std::string start = "--" + prefix;
    const std::string group =
        prefix.empty() ? "Reading files" : "Reading the " + prefix.substr(0, prefix.size() - 1);
    command
        .add_option(start + "columns", how.columns,
                    "A letter for each column: p name, n or y north, e or x east, z height, "
                    "s station, o offset, d other")
        ->type_name("pnez|penz|xyz|...")
        ->group(group);
    add_number_options(command, how, start, group);
    if (prefix != "boundary-") {
        add_height_options(command, how, start, group);
        add_point_options(command, how, start, group);
    }
    add_label_options(command, how.assume, start, group, prefix != "boundary-");
    if (!prefix.empty()) {
        return;
    }
    command.add_option("--crs", how.into.crs, "The projected system to compute in")
        ->type_name("EPSG:n")
        ->group(group);
    add_checked_option(command, "--diagonals", "contours|rising|falling",
                       "How a raster's cells are split: along the contours, / or \\", group,
                       [&how](const std::string& word) {
                           const std::map<std::string, ew::diagonal> rules{
                               {"contours", ew::diagonal::along_contours},
                               {"rising", ew::diagonal::rising},
                               {"/", ew::diagonal::rising},
                               {"falling", ew::diagonal::falling},
                               {"\\", ew::diagonal::falling}};
                           const auto rule = rules.find(word);
                           how.diagonals = rule != rules.end() ? rule->second : how.diagonals;
                           return rule != rules.end();
                       });
}

void add_ground_options(CLI::App& command, input_options& options) {
    command.add_option("GROUND", options.ground, "Points, a raster or a TIN; FILE#NAME picks one")
        ->type_name("FILE")
        ->required();
    command
        .add_option("--boundary", options.boundary, "Polygons, or a list of corners, to work in")
        ->type_name("FILE");
    add_reading_options(command, options.read);
    add_reading_options(command, options.read_boundary, "boundary-");
}

void add_design_options(CLI::App& command, input_options& options) {
    CLI::App* either = command.add_option_group("The design");
    either->add_option("--design", options.design, "The finished surface")->type_name("FILE");
    either
        ->add_option_function<double>(
            "--level", [&options](double z) { options.level = z; },
            "Or a level, in the ground's unit")
        ->type_name("Z");
    either->require_option(1);
    add_reading_options(command, options.read_design, "design-");
}

void add_shared_options(CLI::App& command, shared_options& options) {
    const auto set_cell = [&options](double side) {
        if (!std::isfinite(side) || side <= 0) {
            throw ew::invalid_input("--cell: the cell size must be above zero, not " +
                                    short_figure(side));
        }
        options.cell = side;
    };
    command.add_option_function<double>("--cell", set_cell, "The side of a cell")->type_name("A");
    command.add_option("--threads", options.threads, "How many to use; 0 for every core")
        ->type_name("N")
        ->check(CLI::Range(0U, 4096U));
    command.add_option("--out", options.out, "A folder for the drawings and tables")
        ->type_name("DIR");
    add_report_options(command, options);
    command.add_flag_callback(
        "--blue-cut", [&options] { options.colours = ew::colour_scheme::blue_cut; },
        "Draw cut blue and fill red, not the reverse");
    command.add_flag("--json", options.json, "Print one JSON object, in full precision");
}

}  // namespace cli
