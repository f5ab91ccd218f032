#include <earthwork/io/detail/reading/crs.hpp>
#include <earthwork/io/esri_grid.hpp>

#include "support/files.hpp"

namespace esri_grid_test {

using support::heights_of;
using support::mentions;
using support::refusal_of;
using support::replaced;
using support::surface_in;

const std::string clean =
    "ncols 3\nnrows 2\nxllcorner 100\nyllcorner 200\ncellsize 10\nNODATA_value -9999\n"
    "51.5 52.5 -9999\n54.5 55.5 56.5\n";
const std::vector<double> heights{54.5, 55.5, 56.5, 51.5, 52.5, -1};

TEST_CASE("an Esri grid reads the same however it was saved, with a node in each pixel") {
    for (const std::string& content : {
             clean,
             replaced(replaced(clean, "corner 100", "center 105"), "corner 200", "centre 205"),
             replaced(replaced(clean, "ncols", "NCOLS"), " ", "\t "),
             replaced(clean, "cellsize 10", "dx 10\ndy 10"),
             replaced(clean, ".", ","),
             replaced(clean, ".5 ", ".5,"),
             replaced(clean, "\n", " \r\n\r\n"),
             replaced(clean, "-9999\n54.5", "-9999 54.5"),
             replaced(clean, ".5 ", ".5\n"),
             replaced(clean, "-9999", "nan"),
             replaced(replaced(clean, "value -9999", "value -9999.9"), "5 -9999", "5 -9999.90039"),
             replaced(replaced(clean, "value -9999", "value -3.4e38"), "-9999", "-3.4028235e+38"),
             "# Site 7\n" + clean,
             support::as_utf16(clean),
         }) {
        CAPTURE(content);
        const ew::surface_file file = surface_in(content);
        CHECK(file.surface.as_grid()->layout() == ew::grid_layout{3, 2, {10, 10}, {105, 205}});
        CHECK(heights_of(file.surface) == heights);
        CHECK(file.summary.points == 5);
        CHECK(file.summary.warnings.empty());
    }
    CHECK(surface_in(replaced(clean, "cellsize 10", "dx 10\ndy 4")).surface.as_grid()->layout() ==
          ew::grid_layout{3, 2, {10, 4}, {105, 202}});
}

TEST_CASE("an undeclared void is refused until an option settles it") {
    for (const auto& [word, mark] :
         {std::pair("-10000", -1e4), std::pair("-3.4e38", -3.4e38), std::pair("32767", 32767.0)}) {
        const std::string content = replaced(clean, "5 -9999", std::string("5 ") + word);
        CHECK(refusal_of(content) ==
              mentions{ew::detail::text("give read_options::no_data = ", mark)});
        CHECK(heights_of(surface_in(content, {.no_data = mark}).surface) == heights);
    }
    const std::string deep = replaced(clean, "5 -9999", "5 -10000");
    CHECK(surface_in(deep, {.no_data = std::nan("")}).summary.lowest == -10000);
    CHECK(support::warnings_of(surface_in(replaced(clean, "5 -9999", "5 0")).summary) ==
          mentions{"read_options::no_data = 0"});
}

TEST_CASE("a damaged grid is refused with its line") {
    const auto refusal = [](const char* old, const char* fresh) {
        return refusal_of(replaced(clean, old, fresh));
    };
    CHECK(refusal("cellsize 10", "cellsize 0") == mentions{"site:5: the cell size"});
    CHECK(refusal("cellsize 10\n", "") == mentions{"without cellsize"});
    CHECK(refusal("ncols 3", "ncols 2.5") == mentions{"site:1: ncols must be"});
    CHECK(refusal("nrows 2", "nrows 2\nnrows 2") == mentions{"site:3: the header gives nrows"});
    CHECK(refusal("55.5", "high") == mentions{"site:8: the height \"high\""});
    CHECK(refusal(" 56.5", "") == mentions{"site:8: this row has 2 heights"});
    CHECK(refusal(" -9999\n54.5", "\n-9999 54.5") == mentions{"site:7: this row has 2 heights"});
    CHECK(refusal("ncols 3\nnrows 2", "ncols 2\nnrows 3") == mentions{"but ncols is 2"});
    CHECK(refusal("56.5\n", "56.5\n1 2 3\n") == mentions{"the file holds 9"});
}

TEST_CASE("a header that promises more than the file holds is refused") {
    CHECK(refusal_of(replaced(clean, "3\nnrows 2", "1000000\nnrows 1000000")) ==
          mentions{"promises 1000000 by 1000000 heights, but the file has room for"});
    CHECK(refusal_of(replaced(clean, "ncols 3", "ncols 1e18")) == mentions{"to 1048576"});
}

TEST_CASE("a .prj beside a grid gives its unit, or shows that it is in degrees") {
    const support::workspace folder;
    const auto read_with = [&](const std::string& wkt) {
        static_cast<void>(folder.write("dem.prj", wkt));
        return ew::read_surface(folder.write("dem.asc", clean)).summary;
    };
    const std::string globe = R"(GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",)"
                              R"(6378137,298.257223563]],PRIMEM["Greenwich",0],)"
                              R"(UNIT["Degree",0.0174532925199433]])";
    const ew::file_summary file =
        read_with(R"(PROJCS["CULVERT",)" + globe + R"(,PROJECTION["Transverse_Mercator"],)" +
                  R"(UNIT["Foot_US",0.3048006096012192]])");
    CHECK(file.coordinates.unit == ew::length_unit::us_survey_foot);
    CHECK(file.inputs.size() == 2);
    CHECK(ew::detail::facts_of_wkt(file.coordinates.crs).plan_metres == 0.3048006096012192);
    CHECK(support::message_of([&] { return read_with(globe); }) == mentions{"degrees"});
}

TEST_CASE("a grid that is written reads back bit for bit, in its unit") {
    support::dice dice(11);
    std::vector<double> rough(35);
    std::ranges::generate(rough, [&] { return dice.uniform(-12000, 300); });
    rough[9] = std::nan("");
    const ew::grid nodes(rough, {7, 5, {0.1, 1.0 / 3}, {2195425.681, 328444.947}});
    const support::workspace folder;
    const std::string path = folder.path("out.asc");
    ew::write_esri_grid(path, nodes, {.coordinates = {.unit = ew::length_unit::us_survey_foot}});
    const ew::surface_file back = ew::read_surface(path);
    CHECK(back.surface.as_grid()->layout() == nodes.layout());
    CHECK(heights_of(back.surface) == heights_of(nodes));
    CHECK(back.summary.coordinates.unit == ew::length_unit::us_survey_foot);

    ew::write_esri_grid(path, nodes);
    CHECK_FALSE(ew::read_surface(path).summary.coordinates.unit);
    const ew::grid turned(rough, {.columns = 7, .rows = 5, .rotation = 30});
    CHECK_THROWS_AS(ew::write_esri_grid(path, turned), ew::invalid_input);
}

}  // namespace esri_grid_test
