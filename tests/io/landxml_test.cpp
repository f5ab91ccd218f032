#ifdef EARTHWORK_WITH_LANDXML

#include <earthwork/io/landxml.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include "support/files.hpp"

namespace landxml_test {

using support::mentions;
using support::refusal_of;
using support::relative;
using support::replaced;
using support::surface_in;

std::string document(const std::string& body) {
    return "<?xml version=\"1.0\"?>\n<LandXML>\n<Units><Metric linearUnit=\"meter\"/></Units>\n" +
           body + "</LandXML>\n";
}

/// 40 east by 30 north, of which the north-west half is invisible.
const std::string half = R"(<Surface name="EG"><Definition surfType="TIN"><Pnts>
<P id="0">5000 2000 10</P><P id="7">5000 2040 11</P>
<P id="8">5030 2040 12</P><P id="9">5030 2000 99</P></Pnts>
<Faces><F>0 7 8</F><F i="1">0 8 9</F></Faces></Definition></Surface>)";

TEST_CASE("LandXML is northing first, and its invisible faces are not ground") {
    const std::string plain = document(half);
    for (const std::string& content :
         {plain, support::as_utf16(plain), replaced(plain, "5000 2040", "5000<!-- n -->\n\t2040"),
          replaced(replaced(plain, "<P ", "<x:P "), "</P>", "</x:P>")}) {
        const ew::surface_file file = surface_in(content);
        CHECK(file.surface.as_tin()->area() == 600);
        CHECK(file.surface.as_tin()->vertices()[1] == ew::point3{2040, 5000, 11});
        CHECK(file.summary.highest == 12);
        CHECK(file.summary.name == "EG");
        CHECK(support::notes_of(file.summary) == mentions{"left out 1 invisible face"});
    }
    CHECK(support::warnings_of(
              surface_in(replaced(plain, "surfType", "area2DSurf=\"1200\" surfType")).summary) ==
          mentions{"states an area of 1200, but its faces cover 600"});
}

TEST_CASE("LandXML's units are followed, for plan and for heights") {
    const auto corner_in = [](const std::string& units) {
        const ew::surface_file file = surface_in(replaced(document(half), "\"meter\"", units),
                                                 {.into = {.unit = ew::length_unit::metre}});
        return file.surface.as_tin()->vertices()[0];
    };
    CHECK(corner_in(R"("foot")").x == relative(609.6, 1e-15));
    CHECK(corner_in(R"("USSurveyFoot")").x == relative(2000 * 1200.0 / 3937, 1e-15));
    CHECK(corner_in(R"("millimeter" elevationUnit="meter")") == ew::point3{2, 5, 10});
    CHECK(corner_in(R"("meter" elevationUnit="feet")").z == relative(3.048, 1e-15));
    CHECK(corner_in(R"("USSurveyFoot" elevationUnit="feet")") == corner_in(R"("USSurveyFoot")"));
    CHECK(refusal_of(replaced(document(half), "meter", "cubit")) == mentions{"site:3: the unit"});
}

TEST_CASE("one of several surfaces is picked by name or number, never by chance") {
    const support::workspace folder;
    const std::string path = folder.write("two.xml", document(half + replaced(half, "EG", "F#G")));
    const auto refusal = [](const std::string& file) {
        return support::message_of([&] { return ew::read_surface(file); });
    };
    CHECK(refusal(path) == mentions{R"(2 surfaces: "EG", "F#G"; pick one as FILE#NAME)"});
    CHECK(refusal(path + "#rock") == mentions{"no surface named \"rock\""});
    CHECK(ew::read_surface(path + "#F#G").summary.name == "F#G");
    CHECK(ew::read_surface(path + "#eg").summary.name == "EG");
    CHECK(ew::read_surface(path + "#2").summary.name == "F#G");
}

TEST_CASE("a surface without faces is made from its points, breaklines and boundaries") {
    const std::string content = document(R"(<Surface name="S"><SourceData>
<DataPoints><PntList3D>0 0 10 0 40 10 40 40 10 40 0 10</PntList3D></DataPoints>
<Breaklines><Breakline><PntList3D>20 5 11 20 35 11</PntList3D></Breakline></Breaklines>
<Boundaries><Boundary bndType="outer"><PntList2D>0 0 0 40 30 40 30 0</PntList2D></Boundary>
<Boundary bndType="void"><PntList2D>5 5 5 15 10 15 10 5</PntList2D></Boundary></Boundaries>
</SourceData></Surface>)");
    const ew::surface_file file = surface_in(content);
    CHECK(file.surface.as_tin()->area() == relative(1150));
    CHECK(file.summary.breaklines == 1);
    CHECK(file.summary.highest == 11);
    CHECK(support::boundary_in(content).boundary.area() == 1150);
}

TEST_CASE("LandXML's points keep their names, and those without a height are counted") {
    const ew::point_file file = support::points_in(document(R"(<CgPoints>
<CgPoint name="A">5000 2000 10</CgPoint>
<CgPoint name="B">5000 2040</CgPoint></CgPoints>)"));
    CHECK(file.points == std::vector<ew::point3>{{2000, 5000, 10}});
    CHECK(file.names == std::vector<std::string>{"A"});
    CHECK(support::warnings_of(file.summary) == mentions{"site:6: skipped 1 point"});
}

TEST_CASE("a ground profile has no ground between its lists of points") {
    const ew::profile line = support::profile_in(document(R"(<Alignment name="Main"><Profile>
<ProfSurf><PntList2D>0 10 20 11</PntList2D><PntList2D>40 12 60 13</PntList2D></ProfSurf>
</Profile></Alignment>)"))
                                 .profile;
    REQUIRE(line.size() == 5);
    CHECK(line[1].height == 11);
    CHECK(std::isnan(line[2].height));
    CHECK(line[3].station == 40);
}

TEST_CASE("damaged LandXML is refused with its line") {
    const auto refusal = [](const char* old, const char* fresh) {
        return refusal_of(replaced(document(half), old, fresh));
    };
    CHECK(refusal("2040 11", "2040") == mentions{"site:5: point \"7\" has 2 numbers"});
    CHECK(refusal("2040 12", "2040 NaN") == mentions{"site:6: <P> holds \"NaN\""});
    CHECK(refusal("id=\"9\"", "id=\"8\"") == mentions{"site:6: two points have the id"});
    CHECK(refusal("0 7 8", "0 7 6") == mentions{"site:7: a face names point \"6\""});
    CHECK(refusal("<F>", "<F i=\"1\">") == mentions{"are invisible"});
    CHECK(refusal("</LandXML>", "") == mentions{"the XML is damaged"});
    CHECK(refusal("LandXML", "Survey") == mentions{"not LandXML"});
    CHECK(refusal_of(document("")) == mentions{"holds no surface"});
}

TEST_CASE("nesting has a limit, and entities are not expanded") {
    const std::string levels(5000, '.');
    CHECK(refusal_of(document(replaced(levels, ".", "<a>") + replaced(levels, ".", "</a>"))) ==
          mentions{"limit of 64"});
    const std::string content =
        replaced(document(half), "<LandXML>", "<!DOCTYPE l [<!ENTITY e \"long\">]><LandXML>");
    CHECK(surface_in(replaced(content, "EG", "&e;")).summary.name == "&e;");
}

TEST_CASE("a surface that is written reads back bit for bit, with its name as text") {
    support::dice dice(3);
    std::vector<ew::point3> points(40);
    std::ranges::generate(points, [&] {
        return ew::point3{dice.uniform(5e5, 5.001e5), dice.uniform(54e5, 54.001e5), dice.uniform()};
    });
    const ew::tin mesh = ew::triangulate(points);
    const std::string name = "\"/><Surface name='R&D'>";
    const ew::coordinate_system coordinates{ew::length_unit::us_survey_foot, "EPSG:2263"};
    const support::workspace folder;
    ew::write_landxml(folder.path("out.xml"), mesh, name, {.coordinates = coordinates});
    const ew::surface_file back = ew::read_surface(folder.path("out.xml"));
    CHECK(std::ranges::equal(back.surface.as_tin()->vertices(), points));
    CHECK(std::ranges::equal(back.surface.as_tin()->faces(), mesh.faces()));
    CHECK(back.summary.names == std::vector{name});
    CHECK(back.summary.coordinates == coordinates);
}

}  // namespace landxml_test

#endif
