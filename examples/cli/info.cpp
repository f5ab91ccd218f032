#include <earthwork/io/read.hpp>
#include <earthwork/terrain/measure_area.hpp>

#include "inputs.hpp"

#include <utility>

namespace cli {
namespace {

void show_count(answer& out, const char* key, std::string label, std::size_t count) {
    out.data()[key] = count;
    if (count > 0) {
        out.row(std::move(label), figure(static_cast<double>(count), 0));
    }
}

void show_range(answer& out, std::string label, double low, double high) {
    out.words_row(std::move(label), figure(low, 3) + " to " + figure(high, 3) + ' ' + out.unit(1));
}

void show_extent(answer& out, const ew::box& extent) {
    out.data()["extent"] = {{"x_min", extent.low.x},
                            {"y_min", extent.low.y},
                            {"x_max", extent.high.x},
                            {"y_max", extent.high.y}};
    show_range(out, "East", extent.low.x, extent.high.x);
    show_range(out, "North", extent.low.y, extent.high.y);
}

void show_heights(answer& out, const ew::file_summary& file) {
    out.data()["extent"].update({{"z_min", file.lowest}, {"z_max", file.highest}});
    show_range(out, "Heights", file.lowest, file.highest);
}

void show_area(answer& out, const char* key, std::string label, double area) {
    out.data()[key] = area;
    out.row(std::move(label), figure(area, 2), out.unit(2));
}

void show_file(answer& out, const std::string& kind, const ew::file_summary& file) {
    out.data().update({{"kind", kind}, {"format", file.format}, {"names", file.names}});
    out.words_row("Kind", kind == file.format ? kind : kind + ", from " + file.format);
    const auto show_words = [&](const char* key, const char* label, const std::string& words) {
        if (!words.empty()) {
            out.data()[key] = words;
            out.words_row(label, words);
        }
    };
    show_words("name", "Name", file.name);
    show_words("columns", "Columns", file.columns);
    out.words_row("Unit", file.coordinates.unit ? out.unit(1) : "not stated");
    show_words("crs", "CRS", file.crs_name);
    show_count(out, "points", kind == "grid" ? "Nodes with a height" : "Points", file.points);
    show_count(out, "breaklines", "Breaklines", file.breaklines);
    show_count(out, "skipped_rows", "Rows skipped", file.skipped_rows);
    if (file.first_skipped_line != 0) {
        out.data()["first_skipped_line"] = file.first_skipped_line;
    }
}

/// All that the reader met, and what became of it.
void show_account(answer& out, const ew::file_summary& file) {
    json& entries = out.data()["account"] = json::array();
    for (const ew::account_entry& entry : file.account) {
        entries.push_back({{"thing", entry.thing},
                           {"count", entry.count},
                           {"used", entry.used},
                           {"remark", entry.remark}});
        if (entry.first_line != 0) {
            entries.back()["first_line"] = entry.first_line;
        }
        out.words_row(entry.used ? "Used" : "Left out",
                      joined(entry.thing, " (", figure(static_cast<double>(entry.count), 0),
                             entry.used ? ") as " : "): ", entry.remark));
    }
}

answer describe_surface(const input_options& input, const ew::execution& run) {
    const inputs site(input, run);
    const ew::file_summary file = site.files().front();
    answer out = site.start_answer();
    if (const ew::grid_view* nodes = site.ground().as_grid()) {
        const ew::grid_layout& layout = nodes->layout();
        show_file(out, "grid", file);
        out.data()["grid"] = {{"columns", layout.columns},
                              {"rows", layout.rows},
                              {"dx", layout.spacing.x},
                              {"dy", layout.spacing.y},
                              {"rotation", layout.rotation}};
        out.words_row("Grid",
                      joined(std::to_string(layout.columns), " by ", std::to_string(layout.rows),
                             " nodes, ", short_figure(layout.spacing.x), " by ",
                             short_figure(layout.spacing.y), ' ', out.unit(1), " apart"));
    } else {
        show_file(out, "tin", file);
        show_count(out, "triangles", "Triangles", site.ground().as_tin()->faces().size());
    }
    show_extent(out, *site.ground().bounds());
    show_heights(out, file);
    const auto area = ew::measure_area(site.ground(), {.boundary = site.boundary(), .run = run});
    show_area(out, "area", "Area", area.plan);
    show_area(out, "surface_area", "Area on the slope", area.surface);
    show_account(out, file);
    return out;
}

answer describe_profile(const input_options& input) {
    const auto [line, file] = ew::read_profile(ew::path_from_utf8(input.ground), input.read);
    answer out = answer_for(file);
    show_file(out, "profile", file);
    out.data()["extent"] = {{"station_min", line.front().station},
                            {"station_max", line.back().station}};
    show_range(out, "Stations", line.front().station, line.back().station);
    show_heights(out, file);
    show_account(out, file);
    return out;
}

answer describe_boundary(const input_options& input) {
    const auto [boundary, file] = ew::read_boundary(ew::path_from_utf8(input.ground), input.read);
    answer out = answer_for(file);
    show_file(out, "boundary", file);
    show_count(out, "polygons", "Polygons", boundary.polygons().size());
    show_extent(out, boundary.bounds());
    show_area(out, "area", "Area", boundary.area());
    show_account(out, file);
    return out;
}

/// A file with no surface may hold a profile or a boundary. If not, each fault is told.
answer describe_other(const input_options& input, const std::string& why_no_surface) {
    std::string faults = why_no_surface;
    for (const auto& [kind, describe] :
         {std::pair("profile", &describe_profile), std::pair("boundary", &describe_boundary)}) {
        try {
            answer out = describe(input);
            if (describe == &describe_boundary) {
                out.note(why_no_surface + "; so it is read as a boundary");
            }
            return out;
        } catch (const ew::ambiguous_file&) {
            throw;
        } catch (const ew::wrong_kind_of_file&) {
            continue;
        } catch (const ew::invalid_input& fault) {
            faults += joined("\n  read as a ", kind, ": ", ew::respell(fault, as_flags()).what());
        }
    }
    throw ew::invalid_input(faults);
}

answer describe_file(const info_call& call) {
    if (call.kind == "profile" || call.kind == "boundary") {
        return call.kind == "profile" ? describe_profile(call.input)
                                      : describe_boundary(call.input);
    }
    try {
        return describe_surface(call.input, call.shared.run());
    } catch (const ew::wrong_kind_of_file& fault) {
        if (call.kind == "surface" || !call.input.boundary.empty()) {
            throw;
        }
        return describe_other(call.input, ew::respell(fault, as_flags()).what());
    }
}

}  // namespace

void run_info(const info_call& call) {
    try {
        answer out = describe_file(call);
        if (call.shared.cell || !call.shared.out.empty()) {
            out.warn("info has no use for --cell or --out");
        }
        out.print(call.shared);
    } catch (const ew::ambiguous_file& several) {
        answer out(std::nullopt);
        out.data().update({{"kind", "several"}, {"names", several.names()}});
        for (std::size_t i = 0; i < several.names().size(); ++i) {
            out.words_row('#' + std::to_string(i + 1), several.names()[i]);
        }
        out.note(several.what());
        out.print(call.shared);
    }
}

}  // namespace cli
