#pragma once

#include <earthwork/io/detail/crs/restated_crs.hpp>
#include <earthwork/io/detail/text/escape.hpp>
#include <earthwork/io/detail/text/number.hpp>
#include <earthwork/io/landxml.hpp>

#include <chrono>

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
        out = text(" ogcWktCode=\"", escape_markup(facts.known ? restated_wkt(coordinates) : crs),
                   '"');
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

}  // namespace detail

EARTHWORK_INLINE std::string to_landxml(const tin& mesh, std::string_view name,
                                        const coordinate_system& coordinates) {
    std::string out = detail::text(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n",
        R"(<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2" )",
        detail::landxml_stamp(), ">\n", detail::landxml_units(coordinates),
        detail::landxml_crs(coordinates), "  <Surfaces>\n    <Surface name=\"",
        detail::escape_markup(name), "\">\n      <Definition surfType=\"TIN\" area2DSurf=\"",
        mesh.area(), "\">\n        <Pnts>\n");
    std::size_t id = 0;
    for (const point3& p : mesh.vertices()) {
        out += detail::text("          <P id=\"", ++id, "\">");
        for (const double value : {p.y, p.x, p.z}) {
            detail::append_exact(out, value);
            out += ' ';
        }
        out.replace(out.size() - 1, 1, "</P>\n");
    }
    out += "        </Pnts>\n        <Faces>\n";
    for (const face& f : mesh.faces()) {
        out += detail::text("          <F>", f[0] + 1, ' ', f[1] + 1, ' ', f[2] + 1, "</F>\n");
    }
    return out +
           "        </Faces>\n      </Definition>\n    </Surface>\n  </Surfaces>\n</LandXML>\n";
}

EARTHWORK_INLINE void write_landxml(const std::filesystem::path& path, const tin& mesh,
                                    std::string_view name, const write_options& options) {
    write_file(path, to_landxml(mesh, name, options.coordinates), options);
}

}  // namespace earthwork
