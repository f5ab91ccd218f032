#include <earthwork/io/read.hpp>
#include <earthwork/report/design_layers.hpp>
#include <earthwork/report/grading_plan.hpp>
#include <earthwork/report/layers.hpp>
#include <earthwork/report/write_report.hpp>
#include <earthwork/report/write_road_report.hpp>
#include <earthwork/road/design_road.hpp>
#include <earthwork/road/measure_road.hpp>
#include <earthwork/site/stake_out_site.hpp>
#include <earthwork/terrain/height_at.hpp>
#include <earthwork/volume/cut_fill.hpp>
#ifdef EARTHWORK_WITH_GDAL
#include <earthwork/report/gdal.hpp>
#endif

#include "support/built_sites.hpp"
#include "support/files.hpp"
#include "support/folders.hpp"
#include "support/markup.hpp"

#include <cstdlib>
#include <numbers>
#include <set>

namespace design_layers_test {

using support::content_of;
using support::mentions;
using support::relative;
using support::within;

using layer_list = std::vector<ew::map_layer>;

std::vector<ew::map_feature> features_of(const layer_list& layers, const std::string& name) {
    const auto found = std::ranges::find(layers, name, &ew::map_layer::name);
    return found == layers.end() ? std::vector<ew::map_feature>{} : found->features;
}

std::vector<ew::point3> points_of(const layer_list& layers, const std::string& name) {
    std::vector<ew::point3> points;
    for (const ew::map_feature& feature : features_of(layers, name)) {
        const auto* line = std::get_if<ew::polyline>(&feature.shape);
        std::size_t i = 0;
        for (const ew::point2 p :
             line != nullptr ? *line : ew::polyline{std::get<ew::point2>(feature.shape)}) {
            points.push_back({p.x, p.y, feature.heights.at(i++ % feature.heights.size())});
        }
    }
    return points;
}

double length_of(const layer_list& layers, const std::string& name) {
    double length = 0;
    for (const ew::map_feature& feature : features_of(layers, name)) {
        const auto& line = std::get<ew::polyline>(feature.shape);
        for (std::size_t i = 1; i < line.size(); ++i) {
            length += std::hypot(line[i].x - line[i - 1].x, line[i].y - line[i - 1].y);
        }
    }
    return length;
}

/// The least distance in height to a surface, at the place or just beside it.
double gap_to(const ew::surface& shape, const ew::point3& p) {
    double gap = HUGE_VAL;
    for (int i = 0; i <= 24; ++i) {
        const double reach = i == 0 ? 0 : 1e-5;
        const ew::point2 at{p.x + reach * std::cos(i), p.y + reach * std::sin(i)};
        gap = std::min(gap, std::abs(ew::height_at(shape, at).value_or(HUGE_VAL) - p.z));
    }
    return gap;
}

double greatest_gap(const ew::surface& shape, const std::vector<ew::point3>& points) {
    double greatest = 0;
    for (const ew::point3& p : points) {
        greatest = std::max(greatest, gap_to(shape, p));
    }
    return greatest;
}

ew::site_result ell_at(double level, const ew::surface& ground = ew::level{10},
                       std::optional<ew::gradient> fall = {}) {
    ew::terrace pad{.name = "Ell",
                    .outline = ew::polyline{{0, 0}, {60, 0}, {60, 20}, {30, 20}, {30, 40}, {0, 40}},
                    .level = level};
    pad.fall = fall.value_or(ew::gradient{});
    return ew::plan_site(
        {.ground = ground, .design = ew::terrace_layout{{{pad, {0.5, 0.5}}}}, .cell = 10});
}

TEST_CASE("a fill has its crest on the outline and its toe at daylight, and a cut the reverse") {
    // Five quarter cones of 18 flat faces, and one mitre, at 4 from an outline of 200.
    const double outer = 200 - 2 * 4 + 5 * 18 * 2 * 4 * std::tan(std::numbers::pi / 72);
    for (const double level : {12.0, 8.0}) {
        const layer_list layers = ew::site_layers(ell_at(level), {.contour_interval = 0.75});
        const std::string inside = level > 10 ? "crests" : "toes";
        const std::string outside = level > 10 ? "toes" : "crests";
        CHECK(length_of(layers, "outlines") == relative(200));
        CHECK(length_of(layers, inside) == relative(200));
        CHECK(length_of(layers, outside) == relative(outer));
        CHECK(length_of(layers, "daylight") == relative(outer));
        CHECK(length_of(layers, "creases") == relative(4 * std::numbers::sqrt2));
        CHECK(features_of(layers, inside).size() == 1);
        CHECK(features_of(layers, "walls").empty());
        CHECK(greatest_gap(ew::level{level}, points_of(layers, inside)) < 1e-9);
        CHECK(greatest_gap(ew::level{10}, points_of(layers, outside)) < 1e-9);
        CHECK(features_of(layers, "proposed_contours").size() == 3);
    }
}

TEST_CASE("the toe at an inside corner lies where the two slopes and the ground meet") {
    const auto corner_rows = [](const ew::site_result& site) {
        std::vector<ew::slope_stake> rows = ew::stake_out_site(site).at(0).stakes;
        std::erase_if(rows, [](const ew::slope_stake& s) {
            return std::hypot(s.place.x - 30, s.place.y - 20) > 1e-9;
        });
        REQUIRE(rows.size() == 2);
        return rows;
    };
    for (const ew::slope_stake& stake : corner_rows(ell_at(12))) {
        CHECK(stake.meets_ground);
        CHECK(std::hypot(stake.slope_end.x - 34, stake.slope_end.y - 24, stake.slope_end.z - 10) <
              1e-6);
        CHECK(stake.section.slope_length == relative(6, 1e-6));
    }
    for (const double level : {13.5, 8.0}) {
        const ew::site_result site =
            ell_at(level, ew::plane{.z0 = 10, .slope_x = 0.04, .slope_y = -0.03}, {{0.03, 70}});
        const std::vector<ew::point3> joint = points_of(ew::site_layers(site), "creases");
        for (const ew::slope_stake& stake : corner_rows(site)) {
            CHECK(stake.meets_ground);
            CHECK(gap_to(site.job.ground, stake.slope_end) < 1e-5);
            CHECK(std::ranges::any_of(joint, [&](const ew::point3& p) {
                return std::hypot(p.x - stake.slope_end.x, p.y - stake.slope_end.y,
                                  p.z - stake.slope_end.z) < 1e-5;
            }));
        }
    }
}

TEST_CASE("a step has a line on each side, and is no part of the limit of the works") {
    const ew::terrace_layout layout{
        {{{.name = "a", .outline = ew::box{{0, 0}, {20, 20}}, .level = 2}},
         {{.name = "b", .outline = ew::box{{20, 5}, {40, 15}}, .level = 1}}}};
    const ew::site_result site =
        ew::plan_site({.ground = ew::level{0}, .design = layout, .cell = 10});
    const layer_list layers = ew::site_layers(site);
    CHECK(length_of(layers, "walls") == relative(80 + 60));
    CHECK(length_of(layers, "daylight") == relative(120));
    CHECK(features_of(layers, "daylight").size() == 1);
    CHECK(greatest_gap(ew::level{0}, points_of(layers, "daylight")) == 0);
    CHECK(ew::setting_out_table(site).rows.size() == 8 + 6);  // Corners, and sides of 20.
}

TEST_CASE("for each kind of design, lines and points lie on their surfaces") {
    for (const ew::site_result& site : support::built_sites()) {
        CAPTURE(site.job.name);
        const layer_list layers = ew::site_layers(site, {.contour_interval = 0.25});
        for (const char* name : {"outlines", "crests", "toes", "creases", "walls", "levels",
                                 "proposed_contours", "setting_out"}) {
            CAPTURE(std::string(name));
            CHECK(greatest_gap(site.design, points_of(layers, name)) < 1e-3);
        }
        CHECK(greatest_gap(site.job.ground, points_of(layers, "existing_contours")) < 1e-3);
        CHECK(greatest_gap(site.job.ground, points_of(layers, "daylight")) < 0.05);
        for (const char* name : {"outlines", "existing_contours", "levels", "setting_out"}) {
            CHECK_FALSE(features_of(layers, name).empty());
        }
        const std::vector<ew::map_feature> daylight = features_of(layers, "daylight");
        CHECK(daylight.size() >= site.daylight.size());
        for (std::size_t i = 0; !site.daylight.empty() && i < daylight.size(); ++i) {
            const auto& line = std::get<ew::polyline>(daylight[i].shape);
            CHECK(line.front() == line.back());
        }
        std::set<int> colours;
        for (const ew::map_layer& layer : layers) {
            CHECK(colours.insert(layer.colour).second);
            CHECK(layer.switched_on ==
                  (layer.name != "cells" && layer.name != "nodes" && layer.name != "routes"));
        }
    }
}

TEST_CASE("cells and routes in feet are labelled in yards, and their fields stay in feet") {
    const ew::site_result& site = support::built_sites().front();
    const layer_list layers =
        ew::haul_layers(site.cells, site.haul, {.coordinates = {ew::length_unit::foot}});
    const layer_list plain = ew::cartogram_layers(site.cells, site.haul);
    const ew::map_feature route = features_of(layers, "routes").at(0);
    CHECK(route.label.ends_with(" yd3"));
    CHECK(std::stod(route.label) == relative(site.haul.routes[0].volume / 27, 0.01));
    CHECK(route.values == features_of(plain, "routes").at(0).values);
    double cut = 0;
    for (const ew::map_feature& cell : features_of(layers, "cells")) {
        cut -= std::stod(cell.label);
    }
    CHECK(cut == relative(site.cells.total.cut / 27, 0.01));
}

TEST_CASE("haul arrows carry all that moves between cells, in yards for a job in feet") {
    const ew::site_result& site = support::built_sites().front();
    const std::vector<ew::map_feature> arrows = features_of(
        ew::haul_layers(site.cells, site.haul, {.coordinates = {ew::length_unit::foot}}),
        "haul_arrows");
    double left = 0;
    for (const ew::haul_route& route : site.haul.routes) {
        left += route.from.index == route.to.index ? 0 : route.volume;
    }
    REQUIRE(arrows.size() == 20);
    for (const ew::map_feature& arrow : arrows) {
        left -= std::get<double>(arrow.values[0]);
        CHECK(arrow.label.ends_with(" yd3"));
        CHECK(std::stod(arrow.label) == relative(std::get<double>(arrow.values[0]) / 27, 0.01));
    }
    CHECK(left == within(0, 1e-6));
}

/// 100 long and 8 wide with a crown, and 2 above level ground at its edges.
ew::road_report lane() {
    const ew::alignment line = ew::make_alignment({{0, 0}, {80, 60}});
    const ew::road_design laid =
        ew::lay_road(ew::level{10}, line, {{{4, 0.025}}, {{4, 0.025}}, {1, 0.5}},
                     ew::vertical_alignment({{0, 12.1}, {100, 12.1}}));
    const ew::road_volumes all =
        ew::measure_road(ew::level{10}, laid.surface, line, {.interval = 25});
    return {ew::level{10}, laid.surface, line, all, ew::road_mass_curve(all), laid};
}

TEST_CASE("a road on a bank has two crests, two toes and a crown") {
    const layer_list layers = ew::road_layers(lane());
    for (const auto& [name, lines, level] : {std::tuple("crests", 2, 12.0),
                                             {"toes", 2, 10.0},
                                             {"daylight", 2, 10.0},
                                             {"creases", 1, 12.1},
                                             {"centre_line", 1, 12.1}}) {
        CAPTURE(std::string(name));
        CHECK(length_of(layers, name) == relative(100.0 * lines, 1e-6));
        CHECK(std::ssize(features_of(layers, name)) == lines);
        CHECK(greatest_gap(ew::level{level}, points_of(layers, name)) < 1e-6);
    }
    CHECK(features_of(layers, "levels").at(1).label == "25: 12.10");
}

const ew::report_options in_utm{.coordinates = {ew::length_unit::metre, "EPSG:25832"}};

/// A folder for each of the sites, by its name, and one for the road.
const support::workspace& written() {
    static const support::workspace folder;
    if (std::filesystem::is_empty(folder.path(""))) {
        for (const ew::site_result& site : support::built_sites()) {
            ew::write_report(folder.path(site.job.name), site, in_utm);
        }
        ew::write_road_report(folder.path("road"), lane(), in_utm);
    }
    return folder;
}

#ifdef EARTHWORK_WITH_LANDXML
TEST_CASE(
    "design.xml reads back, its boundary holds its faces, and its breaklines rebuild slopes") {
    for (const ew::site_result& site : support::built_sites()) {
        CAPTURE(site.job.name);
        const std::string path = written().path(site.job.name + "/design.xml");
        const ew::surface back = ew::read_surface(path).surface;
        const ew::volume_options inside{.boundary = site.job.works_boundary()};
        const ew::volumes found = ew::cut_fill(site.job.ground, back, inside);
        CHECK(found.cut == relative(site.total.cut, 1e-7));
        CHECK(found.fill == relative(site.total.fill, 1e-7));
        CHECK(ew::read_boundary(path).boundary.area() == relative(back.as_tin()->area(), 1e-7));

        std::string xml = content_of(path);
        CHECK(xml == mentions{R"(epsgCode="25832")"});
        if (site.job.name == "slopes" || site.job.name == "plane with slopes") {
            const std::size_t faces = xml.find("<Definition");
            xml.erase(faces, xml.find("</Surface>") - faces);
            const ew::volumes rebuilt =
                ew::cut_fill(site.job.ground, support::surface_in(xml).surface);
            CHECK(rebuilt.cut == relative(site.total.cut, 1e-3));
            CHECK(rebuilt.fill == relative(site.total.fill, 1e-3));
        }
    }
}
#endif

#ifdef __linux__
TEST_CASE("design.xml is valid LandXML 1.2" * support::real_surveys{}) {
    if (std::system("command -v xmllint > /dev/null") != 0) {
        MESSAGE("skipped, as xmllint is not installed");
        return;
    }
    const std::string call = "xmllint --nonet --quiet --noout --schema '" +
                             support::real_data("landxml/LandXML-1.2.xsd").string() + "' '" +
                             written().path("") + "'*/design.xml";
    CHECK(std::system(call.c_str()) == 0);
}
#endif

#ifdef EARTHWORK_WITH_GDAL
TEST_CASE("the faces of site.dxf read back to the site's volumes") {
    for (const ew::site_result& site : support::built_sites()) {
        CAPTURE(site.job.name);
        const support::workspace folder;
        ew::write_layers(folder.path("site.dxf"), ew::site_layers(site));
        const ew::surface_file back = ew::read_surface(folder.path("site.dxf#design_faces"));
        const ew::volumes found =
            ew::cut_fill(site.job.ground, back.surface, {.boundary = site.job.works_boundary()});
        CHECK(found.cut == relative(site.total.cut, 1e-7));
        CHECK(found.fill == relative(site.total.fill, 1e-7));
    }
}

TEST_CASE("a copy of a site's or a road's files is known as ours, with either form of design.xml") {
    const auto write_twice = [](const auto& write) {
        const support::workspace folder;
        write(folder.path(""));
        const std::string names = support::names_in(folder.path(""));
        for (const bool bare : {false, true}) {
            if (std::string xml = content_of(folder.path("design.xml")); bare) {
                const std::size_t source = xml.find("<SourceData>");
                static_cast<void>(folder.write(
                    "design.xml", xml.erase(source, xml.find("<Definition") - source)));
            } else {
                // The faces may start beyond the part of a file that is looked at.
                static_cast<void>(folder.write(
                    "design.xml", xml.insert(xml.find("</SourceData>"), std::string(70'000, ' '))));
            }
            support::reset_times(folder.path(""));
            CHECK_NOTHROW(write(folder.path("")));
            CHECK(support::names_in(folder.path("")) == names);
        }
    };
    write_twice([](const std::string& folder) {
        ew::write_report(folder, support::built_sites().at(4));
        ew::write_report_gdal(folder, support::built_sites().at(4));
    });
    write_twice([](const std::string& folder) {
        ew::write_road_report(folder, lane());
        ew::write_report_gdal(folder, lane());
    });
}
#endif

}  // namespace design_layers_test
