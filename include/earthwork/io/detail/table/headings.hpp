#pragma once

#include <earthwork/io/detail/table/heading_datum.hpp>
#include <earthwork/io/detail/text/text_rows.hpp>
#include <earthwork/io/units.hpp>

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace earthwork::detail {

/// What the heading of a column says.
struct column_heading {
    char role = '-';  ///< As in `read_options::columns`.
    int rank = 0;     ///< Of two headings for one role, the higher is taken.
    bool degrees = false;
    std::optional<length_unit> unit{};
    double scale = 1;  ///< To that unit.
    std::string datum{};
    bool depth = false;
};

/// Sets the unit if `word` names one.
inline bool take_heading_unit(std::string_view word, column_heading& heading) {
    constexpr std::array<std::pair<std::string_view, double>, 3> metric{
        {{"mm", 0.001}, {"cm", 0.01}, {"km", 1000}}};
    for (const auto& [symbol, metres] : metric) {
        if (word_key(word) == symbol) {
            heading.unit = length_unit::metre;
            heading.scale = metres;
            return true;
        }
    }
    const std::optional<length_unit> unit = parse_unit(word);
    heading.unit = unit ? unit : heading.unit;
    return unit.has_value();
}

/// Reads `Easting`, `ELEV (ft)`, `north_m`, `Hochwert` and the like.
[[nodiscard]] inline column_heading read_heading(std::string_view whole) {
    struct meaning {
        char role;
        int rank;
        std::string_view keys;
    };
    static constexpr std::array<meaning, 16> meanings{{
        {'e', 3, "e east easting eastings localeasting rechtswert rechts ost"},
        {'n', 3, "n north northing northings gridnorth gridnorthing localnorthing hochwert hoch"},
        {'e', 3, "este est grideast grideasting xeast xeasting eastingx eastx utme utmeasting"},
        {'n', 3, "norte nord ynorth ynorthing northingy northy utmn utmnorthing"},
        {'x', 2, "x xcoord xcoordinate coordx pointx posx positionx utmx"},
        {'y', 2, "y ycoord ycoordinate coordy pointy posy positiony utmy"},
        {'x', 1, "lon long lng longitude"},
        {'y', 1, "lat latitude"},
        {'z', 3,
         "z el elev elevation elevations rl reducedlevel zcoord zcoordinate coordz pointz posz "
         "positionz elevationz zelevation pointelevation orthoheight orthometricheight ground "
         "groundlevel groundelevation groundheight cota h\xc3\xb6he h\xc3\x96he hoehe"},
        {'z', 2, "h ht height heights level alt altitude"},
        {'z', 1, "ellipsoidalheight ellipsoidheight ellipsoidht ellheight ellht hae"},
        {'o', 1, "offset offsets off offs querabstand achsabstand abstand"},
        {'s', 3, "station stations sta stn chainage ch pk"},
        {'s', 2, "s distance dist"},
        {'c', 1,
         "curve curvelength verticalcurve vclength vcl lvc vc radius kvalue"},  // Never read.
        {'p', 1,
         "p pt pnt point points pointid pointname pointno pointnumber ptid ptno id name no nr "
         "number punkt punktnummer rownames"},
    }};
    std::string rest(whole);
    column_heading heading{.datum = take_heading_datum(rest)};
    std::string_view words = rest;
    if (const std::size_t open = words.find_first_of("(["); open != std::string_view::npos) {
        take_heading_unit(words.substr(open), heading);
        words = words.substr(0, open);
    }
    for (std::size_t gap = 0; !heading.unit && gap < (std::min<std::size_t>)(words.size(), 40);
         ++gap) {
        if (!is_letter(words[gap]) && take_heading_unit(words.substr(gap), heading)) {
            words = words.substr(0, gap);
        }
    }
    const std::string key = word_key(words);
    for (const meaning& known : meanings) {
        if (is_one_of(key, known.keys)) {
            heading.role = known.role;
            heading.rank = known.rank;
            heading.degrees = known.rank == 1 && (known.role == 'x' || known.role == 'y');
        }
    }
    if (heading.role == 'z' && word_key(heading.datum).starts_with("ellips")) {
        heading.rank = 1;
    }
    heading.depth = key.starts_with("depth") || is_one_of(key, "sounding soundings tiefe");
    return heading;
}

/// What the heading of a column, or the name of a field, says of the heights under it.
inline void take_height_heading(const column_heading& heading, std::size_t line,
                                file_content& content) {
    if (heading.unit) {
        content.height_unit = heading.unit;
        content.height_scale = heading.scale;
        content.either_foot = true;
    }
    content.named_depth = heading.depth;
    content.summary.coordinates.height_datum = heading.datum;
    if (heading.rank == 1) {
        content.summary.coordinates.height_datum = "ellipsoid";
        content.warn(line,
                     "its heights are above the ellipsoid, which may lie tens of "
                     "metres from the datum of a design");
    }
}

/// One heading for each column. Between spaces, `Easting (m)` and `Point ID` are one heading each.
[[nodiscard]] inline std::vector<column_heading> read_headings(const text_row& row,
                                                               char separator) {
    std::vector<std::string> words;
    bool in_brackets = false;
    for (const std::string_view field : row.fields) {
        if (separator != ' ') {
            words.emplace_back(field);
            continue;
        }
        const bool goes_on =
            !words.empty() && (in_brackets || field.starts_with('(') || field.starts_with('[') ||
                               (words.back().size() < 40 && !word_key(field).empty() &&
                                read_heading(text(words.back(), field)).role != '-'));
        if (goes_on) {
            words.back() += field;
        } else if (!words.empty() || !is_comment(field) || !word_key(field).empty()) {
            words.emplace_back(field);
        }
        in_brackets = (in_brackets || field.find_first_of("([") != std::string_view::npos) &&
                      field.find_first_of(")]") == std::string_view::npos;
    }
    std::vector<column_heading> headings(words.size());
    std::ranges::transform(words, headings.begin(), read_heading);
    return headings;
}

}  // namespace earthwork::detail
