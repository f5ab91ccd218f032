#pragma once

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

[[nodiscard]] inline std::string landxml_coordinates(const coordinate_system& coordinates) {
    std::string out;
    if (coordinates.unit == length_unit::metre) {
        out = R"(<Metric linearUnit="meter" areaUnit="squareMeter" volumeUnit="cubicMeter" )"
              R"(temperatureUnit="celsius" pressureUnit="milliBars"/>)";
    } else if (coordinates.unit) {
        out = text("<Imperial linearUnit=\"",
                   coordinates.unit == length_unit::foot ? "foot" : "USSurveyFoot",
                   R"(" areaUnit="squareFoot" volumeUnit="cubicYard" )",
                   R"(temperatureUnit="fahrenheit" pressureUnit="inHG"/>)");
    }
    out = out.empty() ? out : text("  <Units>", out, "</Units>\n");
    if (const std::string_view crs = coordinates.crs; !crs.empty()) {
        const bool coded = crs.starts_with("EPSG:");
        out += text("  <CoordinateSystem ", coded ? "epsgCode" : "ogcWktCode", "=\"",
                    escape_markup(crs.substr(coded ? 5 : 0)), "\"/>\n");
    }
    return out;
}

}  // namespace detail

EARTHWORK_INLINE std::string to_landxml(const tin& mesh, std::string_view name,
                                        const coordinate_system& coordinates) {
    std::string out =
        detail::text("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n",
                     R"(<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2" )",
                     detail::landxml_stamp(), ">\n", detail::landxml_coordinates(coordinates),
                     "  <Surfaces>\n    <Surface name=\"", detail::escape_markup(name),
                     "\">\n      <Definition surfType=\"TIN\" area2DSurf=\"", mesh.area(),
                     "\">\n        <Pnts>\n");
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
