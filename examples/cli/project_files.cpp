#include <earthwork/io/agreement.hpp>

#include "project_files.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

namespace cli {
namespace {

/// The readers' advice names options of the command line, which a project file has as keys.
std::string with_keys(std::string message) {
    for (std::size_t at = message.find(" --"); at != std::string::npos;
         at = message.find(" --", at + 1)) {
        const std::size_t end = std::min(
            message.find_first_not_of("abcdefghijklmnopqrstuvwxyz-", at + 3), message.size());
        std::string key = message.substr(at + 3, end - at - 3);
        std::ranges::replace(key, '-', '_');
        if (!key.empty() && key.front() != '_') {
            message.replace(at, end - at, " the key `" + key + '`');
        }
    }
    return message;
}

/// Runs a reader, and puts the place in the project file before any fault that it finds.
template <class Read>
auto blamed_on(const toml_value& given, const Read& read) {
    try {
        return read();
    } catch (const ew::invalid_input& fault) {
        given.refuse(with_keys(fault.what()));
    }
}

ew::length_unit unit_in(const toml_value& given) {
    static_cast<void>(given.one_of({"m", "ft", "usft"}));
    return *ew::parse_unit(given.text());
}

/// The grid with one diagonal for each cell, drawn as rows of `/` and `\` from the north.
ew::grid with_diagonals(const ew::surface& read, const toml_value& given) {
    const ew::grid_view* nodes = read.as_grid();
    if (nodes == nullptr || given.items().size() + 1 != nodes->layout().rows) {
        given.refuse("it needs a raster, and one text for each row of cells");
    }
    const ew::grid_layout& layout = nodes->layout();
    std::vector<ew::diagonal> diagonals;
    for (const toml_value& row : given.items()) {
        const std::string marks = row.text();
        if (marks.size() + 1 != layout.columns ||
            marks.find_first_not_of("/\\") != std::string::npos) {
            row.refuse(ew::detail::text("it must be ", layout.columns - 1, " marks, each / or \\"));
        }
        for (const char mark : marks) {
            diagonals.push_back(mark == '/' ? ew::diagonal::rising : ew::diagonal::falling);
        }
    }
    std::vector<double> heights;
    for (std::size_t row = layout.rows; row-- > 0;) {
        for (std::size_t column = 0; column < layout.columns; ++column) {
            heights.push_back(nodes->height(column, row));
        }
    }
    return {std::move(heights),
            layout,
            {.order = ew::row_order::north_first, .cell_diagonals = diagonals}};
}

ew::surface_file surface_in(const toml_value& given, const std::string& path,
                            const ew::read_options& how) {
    ew::surface_file file = blamed_on(given, [&] { return read_any_surface(path, how); });
    if (given["diagonals"].is_list()) {
        file.surface = with_diagonals(file.surface, given["diagonals"]);
    }
    return file;
}

ew::polyline ring_in(const toml_value& given) {
    ew::polyline ring;
    for (const toml_value& corner : given.items()) {
        ring.push_back(corner.place());
    }
    return ring;
}

}  // namespace

project_files::project_files(const toml_value& root, std::filesystem::path folder,
                             ew::execution run)
    : folder_(std::move(folder)), shared_{.run = std::move(run)} {
    if (root["unit"]) {
        shared_.unit = shared_.into.unit = unit_in(root["unit"]);
    }
    root["crs"].into(shared_.into.crs, &toml_value::text);
    const toml_value given = root["ground"];
    ew::surface_file ground = surface_in(given, path_in(given), options_in(given));
    read_.ground = ground.surface;
    shared_.into = ground.summary.coordinates;
    add(std::move(ground.summary), *ground.surface.bounds());
}

std::string project_files::path_in(const toml_value& given) const {
    const std::string name = (given.is_table() ? given["file"] : given).text();
    return ew::detail::utf8_of(folder_ / ew::detail::path_of(name));
}

ew::read_options project_files::options_in(const toml_value& given) const {
    ew::read_options how = shared_;
    if (!given.is_table()) {
        return how;
    }
    given.allow({"file", "columns", "decimal", "unit", "height_unit", "plan_scale", "height_scale",
                 "nodata", "diagonals", "leave_out", "breaklines"});
    given["columns"].into(how.columns, &toml_value::text);
    given["plan_scale"].into(how.plan_scale, &toml_value::size);
    given["height_scale"].into(how.height_scale, &toml_value::number);
    if (const toml_value mark = given["decimal"]) {
        how.decimal = mark.one_of({"point", "comma"}) == 0 ? '.' : ',';
    }
    if (given["unit"]) {
        how.unit = unit_in(given["unit"]);
    }
    if (given["height_unit"]) {
        how.height_unit = unit_in(given["height_unit"]);
    }
    if (const toml_value voids = given["nodata"]) {
        const bool none = !voids.is_number() && voids.one_of({"none"}) == 0;
        how.no_data = none ? ew::detail::no_height : voids.number();
    }
    if (const toml_value rule = given["diagonals"]; rule && !rule.is_list()) {
        constexpr std::array rules{ew::diagonal::along_contours, ew::diagonal::rising,
                                   ew::diagonal::falling};
        how.diagonals = rules.at(rule.one_of({"contours", "rising", "falling"}));
    }
    for (const toml_value& name : given["leave_out"].items()) {
        how.leave_out.push_back(name.is_number() ? std::to_string(name.count()) : name.text());
    }
    if (given["breaklines"]) {
        how.breaklines = folder_ / ew::detail::path_of(given["breaklines"].text());
    }
    return how;
}

void project_files::add(ew::file_summary summary, const ew::box& bounds) {
    for (std::string& note : summary.notes) {
        note = with_keys(note);
    }
    for (ew::warning& doubt : summary.warnings) {
        doubt.message = with_keys(doubt.message);
    }
    read_.files.push_back(std::move(summary));
    const ew::file_summary& ground = read_.files.front();
    if (!ground.coordinates.unit && read_.files.back().coordinates.unit) {
        throw ew::invalid_input(ew::detail::text(ground.file, " states no unit, but ",
                                                 read_.files.back().file, " does: set `unit`"));
    }
    ew::require_overlap(ground, *read_.ground.bounds(), read_.files.back(), bounds);
}

ew::surface project_files::surface(const toml_value& given) {
    if (given.is_number()) {
        return ew::level{given.number()};
    }
    ew::surface_file file = surface_in(given, path_in(given), options_in(given));
    blamed_on(given, [&] { add(std::move(file.summary), *file.surface.bounds()); });
    return file.surface;
}

ew::surface project_files::design(const toml_value& given) {
    ew::surface finished = surface(given);
    const double z = given.is_number() ? given.number() : 0;
    const ew::file_summary flat{.file = "the level", .lowest = z, .highest = z};
    if (auto doubt = ew::compare_heights(read_.files.front(),
                                         given.is_number() ? flat : read_.files.back())) {
        read_.files.front().warnings.push_back({with_keys(doubt->message)});
    }
    return finished;
}

ew::region project_files::region(const toml_value& given) {
    if (given.is_list() || given["outline"] || given["holes"]) {
        ew::polygon shape;
        if (given.is_table()) {
            given.allow({"outline", "holes"});
        }
        shape.outline = ring_in(given.is_list() ? given : given["outline"]);
        for (const toml_value& hole : given["holes"].items()) {
            shape.holes.push_back(ring_in(hole));
        }
        return blamed_on(given, [&] { return ew::region(shape); });
    }
    const std::string path = path_in(given);
    const ew::read_options how = options_in(given);
    return blamed_on(given, [&] {
        ew::boundary_file file = read_any_boundary(path, how);
        add(std::move(file.summary), file.boundary.bounds());
        return file.boundary;
    });
}

}  // namespace cli
