#pragma once

#include <earthwork/io/detail/crs/restated_crs.hpp>
#include <earthwork/io/detail/text/escape.hpp>
#include <earthwork/io/detail/text/number.hpp>
#include <earthwork/io/landxml.hpp>

#include <chrono>
#include <initializer_list>

namespace earthwork {
namespace detail {

/// The `date` and `time` that the schema requires, in UTC.
[[nodiscard]] inline std::string landxml_stamp() {
    using namespace std::chrono;
    const auto now = floor<seconds>(system_clock::now());
    const year_month_day date(floor<days>(now));
    const hh_mm_ss time(now - floor<days>(now));
    const auto two = [](auto number) { return text(number < 10 ? "0" : "", number); };
    return text("date=\"", static_cast<int>(date.year()), '-',
                two(static_cast<unsigned>(date.month())), '-',
                two(static_cast<unsigned>(date.day())), "\" time=\"", two(time.hours().count()),
                ':', two(time.minutes().count()), ':', two(time.seconds().count()), '"');
}

/// `epsgCode` takes the plan's code alone. Of a vertical code beside it only the datum is true.
[[nodiscard]] inline std::string landxml_crs(const coordinate_system& coordinates) {
    const std::string& crs = coordinates.crs;
    std::string datum = coordinates.height_datum;
    std::string out;
    if (crs.size() > 5 && word_key(crs.substr(0, 4)) == "epsg" && crs[4] == ':') {
        out = text(" epsgCode=\"", escape_markup(plan_crs(crs).substr(5)), '"');
        if (const std::size_t plus = crs.find('+'); datum.empty() && plus != std::string::npos) {
            datum = "EPSG:" + crs.substr(plus + 1);
        }
    } else if (!crs.empty()) {
        const crs_facts facts = facts_of_wkt(crs);
        const std::string wkt = facts.known ? restated_wkt(coordinates) : crs;
        const std::string code = epsg_code_in(wkt);
        out = text(code.empty() ? "" : text(" epsgCode=\"", escape_markup(code), '"'),
                   " ogcWktCode=\"", escape_markup(wkt), '"');
        datum = datum.empty() ? facts.heights.datum : datum;
    }
    if (const std::size_t slash = datum.find(" / "); slash != std::string::npos) {
        out += text(" verticalCoordinateSystemName=\"", escape_markup(datum.substr(0, slash)), '"');
        datum.erase(0, slash + 3);
    }
    out += datum.empty() ? "" : text(" verticalDatum=\"", escape_markup(datum), '"');
    return out.empty() ? out : text("  <CoordinateSystem", out, "/>\n");
}

/// `elevationUnit` is stated, since the schema takes it for metres otherwise.
[[nodiscard]] inline std::string landxml_units(const coordinate_system& coordinates) {
    std::string out;
    if (coordinates.unit == length_unit::metre) {
        out = R"(<Metric linearUnit="meter" areaUnit="squareMeter" volumeUnit="cubicMeter" )"
              R"(temperatureUnit="celsius" pressureUnit="milliBars" elevationUnit="meter"/>)";
    } else if (coordinates.unit) {
        out = text("<Imperial linearUnit=\"",
                   coordinates.unit == length_unit::foot ? "foot" : "USSurveyFoot",
                   R"(" areaUnit="squareFoot" volumeUnit="cubicYard" )",
                   R"(temperatureUnit="fahrenheit" pressureUnit="inHG" elevationUnit="feet"/>)");
    }
    return out.empty() ? out : text("  <Units>", out, "</Units>\n");
}

/// With a space after each.
inline void append_landxml_numbers(std::string& out, std::initializer_list<double> numbers) {
    for (const double value : numbers) {
        append_exact(out, value);
        out += ' ';
    }
}

inline void append_landxml_source(std::string& out, const landxml_lines& lines) {
    out += "      <SourceData>\n        <Boundaries>\n";
    for (std::size_t i = 0; i < lines.boundaries.size(); ++i) {
        const auto& [is_void, ring] = lines.boundaries[i];
        // A surface has one outer boundary, so its other parts are islands.
        const char* const part = i == 0 ? "outer" : "island";
        out += text("          <Boundary name=\"boundary ", i + 1, "\" bndType=\"",
                    is_void ? "void" : part, R"(" edgeTrim="true"><PntList2D>)");
        for (const point2 p : ring) {
            append_landxml_numbers(out, {p.y, p.x});
        }
        out.replace(out.size() - 1, 1, "</PntList2D></Boundary>\n");
    }
    out += "        </Boundaries>\n";
    out += lines.breaklines.empty() ? "" : "        <Breaklines>\n";
    for (std::size_t number = 0; const auto& [name, points] : lines.breaklines) {
        out += text("          <Breakline name=\"", escape_markup(name), ' ', ++number,
                    "\" desc=\"", escape_markup(name), R"(" brkType="standard"><PntList3D>)");
        for (const point3& p : points) {
            append_landxml_numbers(out, {p.y, p.x, p.z});
        }
        out.replace(out.size() - 1, 1, "</PntList3D></Breakline>\n");
    }
    out += lines.breaklines.empty() ? "" : "        </Breaklines>\n";
    out += "      </SourceData>\n";
}

EARTHWORK_INLINE std::string landxml_with(const tin& mesh, const landxml_lines& lines,
                                          std::string_view name,
                                          const coordinate_system& coordinates) {
    std::string out =
        text("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n",
             R"(<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2" )",
             landxml_stamp(), ">\n", landxml_units(coordinates), landxml_crs(coordinates),
             "  <Surfaces>\n    <Surface name=\"", escape_markup(name), "\">\n");
    if (!lines.boundaries.empty()) {
        append_landxml_source(out, lines);
    }
    out += text(R"(      <Definition surfType="TIN" area2DSurf=")", mesh.area(),
                "\">\n        <Pnts>\n");
    std::size_t id = 0;
    for (const point3& p : mesh.vertices()) {
        out += text("          <P id=\"", ++id, "\">");
        append_landxml_numbers(out, {p.y, p.x, p.z});
        out.replace(out.size() - 1, 1, "</P>\n");
    }
    out += "        </Pnts>\n        <Faces>\n";
    for (const face& f : mesh.faces()) {
        out += text("          <F>", f[0] + 1, ' ', f[1] + 1, ' ', f[2] + 1, "</F>\n");
    }
    out += "        </Faces>\n      </Definition>\n    </Surface>\n  </Surfaces>\n</LandXML>\n";
    return out;
}

}  // namespace detail

EARTHWORK_INLINE std::string to_landxml(const tin& mesh, std::string_view name,
                                        const coordinate_system& coordinates) {
    return detail::landxml_with(mesh, {}, name, coordinates);
}

EARTHWORK_INLINE void write_landxml(const std::filesystem::path& path, const tin& mesh,
                                    std::string_view name, const write_options& options) {
    write_file(path, to_landxml(mesh, name, options.coordinates), options);
}

}  // namespace earthwork
