#pragma once

#include <earthwork/io/detail/text/words.hpp>
#include <earthwork/report/detail/page/page_summary.hpp>
#include <earthwork/report/with_units.hpp>

#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace earthwork::detail {

/// "from 1 to 2", "at least 1" or "at most 2". Empty if both ends are open.
template <class Figure>
[[nodiscard]] std::string limit_words(const limits& range, const Figure& figure) {
    if (std::isfinite(range.low) && std::isfinite(range.high)) {
        return text("from ", figure(range.low), " to ", figure(range.high));
    }
    if (std::isfinite(range.low)) {
        return "at least " + figure(range.low);
    }
    return std::isfinite(range.high) ? "at most " + figure(range.high) : "";
}

[[nodiscard]] inline std::string gradient_words(const gradient& fall) {
    return text(percent_figure(fall.slope), " towards azimuth ", short_figure(fall.azimuth), "°");
}

inline void list_constraints(fact_list& facts, const plane_options& given,
                             const unit_words& units) {
    if (given.level) {
        facts.add("Slope", "level");
    }
    if (given.max_slope) {
        facts.add("Slope", "at most " + percent_figure(*given.max_slope));
    }
    for (const auto& [name, range] : {std::pair("Slope going east", given.slope_x),
                                      std::pair("Slope going north", given.slope_y)}) {
        if (const std::string words = limit_words(range, percent_figure); !words.empty()) {
            facts.add(name, words);
        }
    }
    if (given.fall) {
        facts.add("Steepest fall", gradient_words(*given.fall));
    }
    if (given.fall_along) {
        facts.add("Fall", gradient_words(*given.fall_along));
    }
    for (const gradient& fall : given.min_fall) {
        facts.add("Fall", "at least " + gradient_words(fall));
    }
    if (given.fall_to) {
        facts.add("Direction of fall", text("azimuth ", short_figure(given.fall_to->from), "° to ",
                                            short_figure(given.fall_to->to), "°"));
    }
    const auto heights = [&](std::string_view how, const std::vector<point3>& points) {
        for (const point3& p : points) {
            facts.add("Height", text(how, units.size(p.z), " at E ", short_figure(p.x), ", N ",
                                     short_figure(p.y)));
        }
    };
    heights("", given.through);
    heights("at least ", given.at_least);
    heights("at most ", given.at_most);
}

[[nodiscard]] inline std::string side_words(const side_slopes& slopes) {
    const auto side = [](double slope) {
        return std::isinf(slope) ? "walls" : text(short_figure(1 / slope, 2), "H:1V");
    };
    return text(side(slopes.cut), " in cut, ", side(slopes.fill), " in fill");
}

inline void list_loosening(fact_list& facts, double loosening, const report_options& options) {
    facts.add("Loosening",
              loosening == 1
                  ? "None"
                  : text(short_figure(loosening), " of fill from one unit of bank volume: a ",
                         loosening < 1 ? "shrink" : "gain", " of ",
                         percent_figure(std::abs(1 - loosening)), " from bank to compacted"));
    if (options.swell) {
        facts.add("Swell", percent_figure(*options.swell) + " from bank to loose");
    }
}

/// What only some jobs have.
inline void list_extras(fact_list& facts, const site_job& job, const unit_words& units) {
    for (const fill_demand& demand : job.extra_fill) {
        facts.add("Extra fill", text(units.volume(demand.volume),
                                     demand.name.empty() ? "" : " for ", demand.name));
    }
    for (const obstacle& one : job.obstacles) {
        facts.add("Obstacle",
                  text(one.name, one.name.empty() ? "" : ", ", units.area(one.outline.area())));
    }
    if (!job.method.exact()) {
        facts.add("Method", job.method.name());
    }
    if (job.tolerance > 0) {
        facts.add("Tolerance of the balance", units.volume(job.tolerance));
    }
    if (job.plane_slopes) {
        facts.add("Sides", side_words(*job.plane_slopes));
    }
}

inline void list_constraints(fact_list& facts, const terrace_layout& given,
                             const unit_words& units) {
    const auto height = [&](double value) { return units.size(value); };
    for (const auto& [pad, slopes] : given.terraces) {
        const std::string range =
            pad.level ? "fixed at " + height(*pad.level) : limit_words(pad.level_limits, height);
        facts.add(pad.name,
                  text("level ", range.empty() ? "free" : range, "; sides ", side_words(slopes)));
    }
    for (const terrace_step& step : given.steps) {
        facts.add(text(step.upper, " above ", step.lower), limit_words(step.height, height));
    }
}

[[nodiscard]] inline std::string parameters_html(const site_result& result,
                                                 const report_options& options) {
    const site_job& job = result.job;
    const unit_words units{options.coordinates.unit};
    fact_list facts;
    facts.add("Unit", units.statement());
    std::string crs = options.coordinates.crs.starts_with("EPSG:") ? options.coordinates.crs : "";
    for (const file_summary& input : options.inputs) {
        if (!input.crs_name.empty() && input.coordinates.crs == options.coordinates.crs) {
            crs = crs.empty() ? input.crs_name : text(input.crs_name, " (", crs, ')');
            break;
        }
    }
    if (!crs.empty()) {
        facts.add("Coordinates", crs);
    }
    const grid_layout& layout = result.cells.layout;
    facts.add("Cells", text(result.cells.columns(), " × ", result.cells.rows(), " of ",
                            units.size(layout.spacing.x),
                            layout.rotation != 0 ? text(", turned ", short_figure(layout.rotation),
                                                        "° anticlockwise")
                                                 : ""));
    list_loosening(facts, job.loosening, options);
    if (job.topsoil.stripped + job.topsoil.replaced > 0) {
        facts.add("Topsoil", text(units.size(job.topsoil.stripped), " stripped, ",
                                  units.size(job.topsoil.replaced), " replaced",
                                  job.topsoil.replaced_within ? " on the lawns" : ""));
    }
    for (const spoil_source& source : job.extra_spoil) {
        facts.add("Extra spoil", text(units.volume(source.volume),
                                      source.name.empty() ? "" : " from ", source.name));
    }
    for (const auto& [name, volume] :
         {std::pair("Planned import", job.imported), std::pair("Planned export", job.exported)}) {
        if (volume > 0) {
            facts.add(name, units.volume(volume));
        }
    }
    list_extras(facts, job, units);
    if (const auto* given = std::get_if<plane_options>(&job.design)) {
        list_constraints(facts, *given, units);
    } else if (const auto* layout_given = std::get_if<terrace_layout>(&job.design)) {
        list_constraints(facts, *layout_given, units);
    }
    return html_text("h3", "Settings") + facts.html();
}

[[nodiscard]] inline std::string_view without_folder(std::string_view file) {
    return file.substr(file.find_last_of("/\\") + 1);
}

/// A message that calls the job's files by name, without the folders of the machine that read them.
/// Only the paths that were read are touched, each where it starts a word.
[[nodiscard]] inline std::string with_bare_names(std::string message,
                                                 const std::vector<file_summary>& inputs) {
    const auto shorten = [&](const std::string& file) {
        const std::size_t folder = file.size() - without_folder(file).size();
        for (std::size_t at = message.find(file); folder > 0 && at != std::string::npos;
             at = message.find(file, at + 1)) {
            if (at == 0 ||
                std::string_view(" (\"").find(message[at - 1]) != std::string_view::npos) {
                message.erase(at, folder);
            }
        }
    };
    for (const file_summary& input : inputs) {
        shorten(input.file);
        for (const std::filesystem::path& side : input.inputs) {
            shorten(utf8_of(side));
        }
    }
    return message;
}

[[nodiscard]] inline std::string files_html(const report_options& options) {
    const unit_words units{options.coordinates.unit};
    report_table table{.title = "Files",
                       .columns = {{"", "File"},
                                   {"", "Format"},
                                   {"", "Points"},
                                   {"", "Lowest", units.length(), 2},
                                   {"", "Highest", units.length(), 2}}};
    std::vector<std::string> notes;
    for (const file_summary& input : options.inputs) {
        const std::string file(without_folder(input.file));
        const bool heights = input.points > 0 && (input.lowest != 0 || input.highest != 0);
        table.add({input.name.empty() ? file : text(file, " (", input.name, ')'), input.format,
                   input.points > 0 ? static_cast<double>(input.points) : no_height,
                   heights ? input.lowest : no_height, heights ? input.highest : no_height});
        const file_summary worded = with_units(input);
        for (const std::string& note : worded.notes) {
            notes.push_back(with_bare_names(note, options.inputs));
        }
    }
    return html_table(table) + html_list(notes, "note");
}

/// Those of the files and then the others, each once and with its units.
[[nodiscard]] inline std::vector<std::string> page_warnings(
    const report_options& options, const std::vector<const std::vector<warning>*>& others) {
    std::vector<std::string> messages;
    std::set<std::string_view> seen;
    // That of a file starts with its name, whose case must stay.
    const auto add = [&](const std::vector<warning>& warnings, bool of_a_file) {
        for (const warning& one : warnings) {
            if (seen.insert(one.message).second) {
                const std::string words = with_bare_names(
                    with_units(one, options.coordinates.unit).message, options.inputs);
                messages.push_back(of_a_file ? words : capitalised(words));
            }
        }
    };
    for (const file_summary& input : options.inputs) {
        add(input.warnings, true);
    }
    for (const std::vector<warning>* list : others) {
        if (list != nullptr) {
            add(*list, false);
        }
    }
    return messages;
}

/// Of the files, the site, the haul and the estimate.
[[nodiscard]] inline std::vector<std::string> all_warnings(const site_result& result,
                                                           const report_options& options) {
    return page_warnings(options, {&result.warnings, &result.haul.warnings,
                                   result.estimate ? &result.estimate->warnings : nullptr});
}

}  // namespace earthwork::detail
