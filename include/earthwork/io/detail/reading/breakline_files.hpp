#pragma once

#include <earthwork/io/detail/checks/height_ranges.hpp>
#include <earthwork/io/detail/checks/voids.hpp>
#include <earthwork/io/detail/reading/account.hpp>
#include <earthwork/io/detail/reading/load_file.hpp>
#include <earthwork/io/detail/reading/placement.hpp>

#include <filesystem>
#include <optional>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Returns false, having done nothing, unless the file is a list of point names.
inline bool add_named_breaklines(file_content& survey, const std::filesystem::path& given) {
    const std::filesystem::path path = split_name(given).path;
    if (signature_of_file(path).reader != file_signature::table) {
        return false;
    }
    const std::size_t before = survey.breaklines.size();
    parse_named_breaklines(decode_text(file_bytes(path)).utf8, utf8_of(path), survey);
    if (survey.breaklines.size() == before) {
        throw file_error(utf8_of(path), 0, "it lists no breakline");
    }
    survey.used(text("row of ", utf8_of(path)), "breaklines", survey.breaklines.size() - before);
    survey.summary.inputs.push_back(path);
    return true;
}

/// The survey takes the datum of its lines if it has none, and their heights should be like its
/// own.
inline void join_breakline_heights(file_content& survey, file_content& drawn) {
    if (drawn.breaklines.empty()) {
        return;
    }
    survey.summary.coordinates.height_datum = drawn.summary.coordinates.height_datum;
    height_span heights;
    for (const point3& p : drawn.points) {
        heights.add(p.z);
    }
    drawn.summary.lowest = heights.lowest;
    drawn.summary.highest = heights.highest;
    if (feet_for_metres(survey.summary, drawn.summary, false)) {
        drawn.warn(0,
                   text("its heights and those of ", heights_in_words(survey.summary),
                        " are in the ratio 3.28, as feet are to metres; bring them to one unit"));
    } else if (const std::optional<warning> doubt = heights_apart(survey.summary, drawn.summary)) {
        drawn.summary.warnings.push_back(*doubt);
    }
}

inline void add_drawn_breaklines(file_content& survey, const read_options& options,
                                 const optional_formats& formats) {
    // The lines have no options of their own, and are of the same survey.
    const read_options how{
        .unit = options.unit,
        .height_unit = options.height_unit,
        .into = survey.summary.coordinates,
        .assume = {.datum = options.assume.datum, .sense = options.assume.sense}};
    file_content drawn = load_file(options.breaklines, wanted::breaklines, how, formats);
    if (drawn.breaklines.empty() && drawn.flat_lines.empty()) {
        drawn.fail(0, "it holds no breakline");
    }
    placement(drawn, how, formats).apply();
    if (!extent_of(drawn).meets(extent_of(survey))) {
        drawn.fail(0, hinted("its lines near ", extent_of(drawn).centre(), " miss the points near ",
                             extent_of(survey).centre(), "; check ", hint("columns"), " and ",
                             hint("unit")));
    }
    join_breakline_heights(survey, drawn);
    for (std::vector<std::uint32_t>& line : drawn.breaklines) {
        for (std::uint32_t& corner : line) {
            corner = survey.add_point(drawn.points[corner]);
        }
        survey.breaklines.push_back(std::move(line));
    }
    const auto join = [](auto& all, const auto& more) {
        all.insert(all.end(), more.begin(), more.end());
    };
    survey.used(text("line of ", drawn.summary.file), "breaklines",
                drawn.breaklines.size() + drawn.flat_lines.size());
    note_left_out(drawn.summary);
    join(survey.flat_lines, drawn.flat_lines);
    join(survey.summary.inputs, drawn.summary.inputs);
    join(survey.summary.notes, drawn.summary.notes);
    join(survey.summary.note_hints, drawn.summary.note_hints);
    join(survey.summary.note_quantities, drawn.summary.note_quantities);
    join(survey.summary.warnings, drawn.summary.warnings);
}

}  // namespace earthwork::detail
