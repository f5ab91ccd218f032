#include <earthwork/io/read_alignment.hpp>

#include "support/files.hpp"

#include <numbers>
#include <sstream>

namespace read_alignment_test {

using support::mentions;
using support::message_of;
using support::relative;
using support::replaced;
using support::within;

ew::alignment_file centre_in(const std::string& content, const std::string& pick = "",
                             const ew::read_options& options = {}) {
    return ew::read_alignment(support::workspace().write("road", content) + pick, options);
}

std::string refusal(const std::string& content, const std::string& pick = "") {
    return message_of([&] { return centre_in(content, pick); });
}

TEST_CASE("the points of a text file are a centre line") {
    const ew::alignment line =
        centre_in("east,north\n100,200\n130,240\n130,240\n130,300\n").alignment;
    CHECK(line.length() == relative(110));
    CHECK(line.at(80).place.y == relative(270));
    CHECK(centre_in("100,200\n130,240\n").alignment.length() == relative(50));
    CHECK(centre_in("100,200\n130,240\n100,240\n100,200\n").alignment.is_closed());
}

std::string dxf_line(const std::string& layer, const std::string& groups) {
    return "0\nLINE\n8\n" + layer + "\n" + groups;
}

TEST_CASE("the lines and arcs of a drawing are joined, the way that the first was drawn") {
    const std::string road = "0\nSECTION\n2\nENTITIES\n" +
                             dxf_line("AXIS", "10\n0\n20\n0\n11\n100\n21\n0\n") +
                             dxf_line("AXIS", "10\n150\n20\n90\n11\n150\n21\n50\n") +
                             "0\nARC\n8\nAXIS\n10\n100\n20\n50\n40\n50\n50\n270\n51\n0\n" +
                             dxf_line("AXIS", "10\n-20\n20\n0\n11\n0\n21\n0\n");
    const std::string end = "0\nENDSEC\n0\nEOF\n";
    const ew::alignment line = centre_in(road + end).alignment;
    CHECK(line.length() == relative(160 + 25 * std::numbers::pi, 1e-6));
    CHECK(line.at(0).place.x == -20);
    CHECK(line.at(line.length()).place.y == relative(90));

    const std::string more = road + dxf_line("FENCE", "10\n0\n20\n9\n11\n7\n21\n9\n") +
                             dxf_line("FENCE", "10\n0\n20\n19\n11\n8\n21\n19\n") + end;
    CHECK(refusal(more) == mentions{"FENCE/2"});
    CHECK(centre_in(more, "#FENCE/2").alignment.length() == relative(8));
    CHECK(centre_in(more, "#AXIS").alignment.length() == line.length());
}

#if defined(EARTHWORK_WITH_GDAL)
TEST_CASE("a line of a GIS layer is a centre line") {
    const ew::alignment_file file = centre_in(
        R"({"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"EPSG:32632"}},)"
        R"("features":[{"type":"Feature","properties":{},"geometry":{"type":"LineString",)"
        R"("coordinates":[[512000,6204000],[512030,6204040]]}}]})");
    CHECK(file.alignment.length() == relative(50));
    CHECK(file.summary.coordinates.unit == ew::length_unit::metre);
}
#endif

#if defined(EARTHWORK_WITH_LANDXML)

const std::string bend = R"(<LandXML><Units><Imperial linearUnit="foot"/></Units>
<Alignments><Alignment name="A" staStart="-50"><CoordGeom>
<Line><Start>1000 900</Start><End>1000 1000</End></Line>
<Spiral spiType="clothoid" rot="ccw" length="100" radiusStart="INF" radiusEnd="300">
<Start>1000 1000</Start><End>1005.5445423656 1099.7225792178</End></Spiral>
</CoordGeom><StaEquation staInternal="100" staBack="100" staAhead="500"/>
<Profile><ProfAlign name="P"><PVI>-50 10</PVI><ParaCurve length="80">50 14</ParaCurve>
<PVI>150 12</PVI></ProfAlign></Profile></Alignment></Alignments></LandXML>)";

TEST_CASE("LandXML gives stations, equations and the profile, in the job's unit") {
    for (const auto unit : {ew::length_unit::foot, ew::length_unit::metre}) {
        const double k = 0.3048 / ew::metres_in(unit);
        const ew::alignment_file file = centre_in(bend, "", {.into = {unit}});
        CHECK(file.summary.warnings.empty());
        CHECK(file.alignment.first_station() == relative(-50 * k));
        CHECK(file.alignment.posted_station(150 * k) == relative(550 * k));
        CHECK(file.alignment.at(50.001 * k).azimuth == relative(90));
        CHECK(file.alignment.at(150 * k).place.y == relative(1005.5445423656 * k));
        CHECK(file.alignment.at(150 * k).curvature == relative(-1 / (300 * k)));
        CHECK(file.profile.value().height(50 * k) == relative(13.4 * k));
    }
}

TEST_CASE("LandXML that is not the road that it says is refused, with its line") {
    CHECK(refusal(replaced(bend, "clothoid", "bloss")) ==
          mentions{R"(:4: the spiral is of the type "bloss")"});
    CHECK(refusal(replaced(bend, "length=\"100\"", "length=\"110\"")) == mentions{"stated <End>"});
    CHECK(refusal(replaced(bend, "<End>1000 1000", "<End>1000 990")) == mentions{"element before"});
    CHECK(refusal(replaced(bend, "rot=\"ccw\"", "")) == mentions{"rot"});
    CHECK(refusal(replaced(bend, "Line>", "Chain>")) == mentions{"<Chain>"});
    CHECK(refusal(bend, "#A/Q") == mentions{"no design profile named"});
    CHECK(support::warnings_of(
              centre_in(replaced(bend, "<End>1000 1000", "<End>1000 999.9")).summary) ==
          mentions{"starts 0.1"});
    const ew::alignment_file overlap = centre_in(replaced(bend, "length=\"80\"", "length=\"300\""));
    CHECK_FALSE(overlap.profile);
    CHECK(support::warnings_of(overlap.summary) == mentions{"profile is left out"});
}

TEST_CASE("a LandXML curve whose ends meet is a whole circle") {
    const ew::alignment ring = centre_in(R"(<LandXML><Alignments><Alignment name="R"><CoordGeom>
<Curve rot="cw" length="125.664"><Start>520 500</Start><Center>500 500</Center><End>520 500</End>
</Curve></CoordGeom></Alignment></Alignments></LandXML>)")
                                   .alignment;
    CHECK(ring.is_closed());
    CHECK(ring.at(10 * std::numbers::pi).place.x == relative(520));
}

/// The places in the elements called `tag`, within the alignments of a file.
std::vector<ew::point2> stated_places(const std::string& all, const std::string& tag) {
    std::vector<ew::point2> places;
    const std::size_t end = all.rfind("</Alignments>");
    for (std::size_t at = all.find(tag, all.find("<Alignments")); at < end;
         at = all.find(tag, at + 1)) {
        ew::point2& p = places.emplace_back();
        std::istringstream(all.substr(at + tag.size(), 80)) >> p.y >> p.x;
    }
    return places;
}

TEST_CASE("every real alignment ends each element at its stated point" * support::real_surveys{}) {
    for (const auto& [name, count] :
         {std::pair("m3_centre_line.xml", 1), std::pair("aplitop_spirals.xml", 1),
          std::pair("stratis_bridge_roads.xml", 5),
          std::pair("landdesktop_subdivision_ft.xml", 6)}) {
        const std::string path = support::real_data(std::string("landxml/") + name).string();
        const std::vector<ew::point2> ends = stated_places(support::content_of(path), "<End>");
        std::size_t next = 0;
        for (int i = 1; i <= count; ++i) {
            const ew::alignment_file file = ew::read_alignment(path + "#" + std::to_string(i));
            INFO(path, "#", i, support::warnings_of(file.summary));
            // The vertical curves of one really do overlap.
            CHECK(file.summary.warnings.size() == (file.summary.name == "loop" ? 1 : 0));
            for (const ew::alignment_element& element : file.alignment.elements()) {
                const ew::point2 end = ew::alignment({element}).at(element.length).place;
                const ew::point2 stated = ends.at(next++);
                CHECK(std::hypot(end.x - stated.x, end.y - stated.y) < 2e-4);
            }
        }
        CHECK(next == ends.size());
    }
}

TEST_CASE("real clothoids run on without a kink, through their stated stations" *
          support::real_surveys{}) {
    const ew::alignment line =
        ew::read_alignment(support::real_data("landxml/aplitop_spirals.xml")).alignment;
    CHECK(line.at(220).place.x == within(335'214.856, 1e-3));
    CHECK(line.at(220).place.y == within(4'084'568.933, 1e-3));
    for (std::size_t i = 1; i < line.elements().size(); ++i) {
        const ew::alignment_element& last = line.elements()[i - 1];
        const double azimuth = ew::alignment({last}).at(last.length).azimuth;
        CHECK(std::remainder(line.elements()[i].azimuth - azimuth, 360.0) == within(0, 1e-4));
    }

    const std::string stratis = support::real_data("landxml/stratis_bridge_roads.xml").string();
    const ew::alignment_file unpicked = ew::read_alignment(stratis + "#A1");
    CHECK(unpicked.alignment.first_station() == -75.932);
    CHECK(unpicked.profile_names == std::vector<std::string>{"Z1", "Z1_NEU"});
    CHECK(ew::read_alignment(stratis + "#A1/Z1").profile.value().height(256.3) ==
          relative(126.139));
    CHECK(ew::read_alignment(stratis + "#KREIS1").alignment.is_closed());
}

#endif

}  // namespace read_alignment_test
