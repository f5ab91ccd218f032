#ifdef EARTHWORK_WITH_LANDXML

#include <earthwork/volume/cut_fill.hpp>

#include "support/files.hpp"

namespace landxml_source_test {

using ew::detail::text;
using support::mentions;
using support::notes_of;
using support::refusal_of;
using support::relative;
using support::replaced;
using support::surface_in;
using support::warnings_of;

/// The corners of a square of 100. Two opposite ones, `a` and `c`, stand 3 above the others.
const std::string corners = R"(<CgPoints><CgPoint name="a">0 0 3</CgPoint>
<CgPoint name="b">0 100 0</CgPoint><CgPoint name="c">100 100 3</CgPoint>
<CgPoint name="d">100 0 0</CgPoint><CgPoint name="e" pntRef="d"/></CgPoints>)";
const std::string saddle =
    "<DataPoints><PntList3D>0 0 3 0 100 0 100 100 3 100 0 0</PntList3D></DataPoints>";
const std::string flat = replaced(saddle, " 3", " 0");

std::string made_from(const std::string& source) {
    return text("<LandXML>", corners, "<Surface><SourceData>", source,
                "</SourceData></Surface></LandXML>");
}

std::string square(const char* type, int low, int high) {
    return text("<Boundary bndType=\"", type, "\"><PntList2D>", low, ' ', low, ' ', low, ' ', high,
                ' ', high, ' ', high, ' ', high, ' ', low, "</PntList2D></Boundary>");
}

std::string flat_line(const std::string& places) {
    return "<Breakline><PntList2D>" + places + "</PntList2D></Breakline>";
}

double cut_of(const std::string& content, const ew::read_options& options = {}) {
    return ew::cut_fill(surface_in(content, options).surface, ew::level{0}).cut;
}

TEST_CASE("a point may stand for another wherever LandXML has points") {
    const std::string faces = "<LandXML>" + corners + R"(<Surface><Definition><Pnts>
<P id="1" pntRef="a"/><P id="2" pntRef="b"> </P><P id="3" pntRef="c"/><P id="4" pntRef="e"/></Pnts>
<Faces><F>1 2 3</F><F>1 3 4</F></Faces></Definition></Surface></LandXML>)";
    CHECK(cut_of(faces) == 20'000);
    CHECK(cut_of(made_from(
              R"(<DataPoints pntRef="a"/><DataPoints pntRef="c"/><Chain>b e</Chain>)")) == 10'000);
    CHECK(refusal_of(replaced(faces, "Ref=\"b\"", "Ref=\"z\"")) ==
          mentions{"site:4: <P> refers to the point \"z\""});
    CHECK(refusal_of(replaced(faces, "Ref=\"d\"", "Ref=\"e\"")) ==
          mentions{"\"e\", which is not there"});
}

TEST_CASE("points marked not to be included are no ground") {
    const std::string mark = " DTMAttribute=\"donotinclude\">";
    const std::array contents{
        "<LandXML>" + replaced(corners, " pntRef=\"d\"/>", mark + "50 50 -9</CgPoint>") +
            "</LandXML>",
        made_from(saddle + "<DataPoints" + mark + "<PntList3D>50 50 -9</PntList3D></DataPoints>")};
    for (const std::string& content : contents) {
        const ew::file_summary file = surface_in(content).summary;
        CHECK(file.points == 4);
        CHECK(file.lowest == 0);
        CHECK(notes_of(file) == mentions{"left out 1 point marked donotinclude"});
    }
}

TEST_CASE("a retaining wall is a step, on the side that its offset gives") {
    const std::string wall = R"(<RetWall><RetWallPnt height="3" offset="1">20 0 0</RetWallPnt>
<RetWallPnt height="3" offset="1">20 100 0</RetWallPnt></RetWall>)";
    // It runs east, so its right is the south, where the ground falls from 3 to 0 in 19.
    CHECK(cut_of(made_from(flat + wall)) == relative(100 * 1.5 * 20));
    CHECK(cut_of(made_from(flat + replaced(wall, "\"1\"", "\"-1\""))) == relative(100 * 1.5 * 80));
    CHECK(refusal_of(made_from(flat + replaced(wall, "\"1\"", "\"0\""))) == mentions{"which side"});
}

TEST_CASE("each boundary says whether there is ground inside it") {
    for (const auto& [limits, area] : std::vector<std::pair<std::string, double>>{
             {square("void", 20, 80), 6400},
             {square("island", 40, 60) + square("void", 20, 80), 6800},
             {square("void", 80, 120), 9600},
             {square("void", 20, 80) + square("void", 40, 60), 6400},
             {square("outer", 0, 50) + square("void", 60, 80), 2500},
             {square("outer", 0, 50) + square("island", 10, 20), 2500},
             {square("outer", 10, 90) + square("void", 20, 80) + square("island", 40, 60), 3200},
         }) {
        const ew::surface_file file = surface_in(made_from(flat + limits));
        CHECK(file.surface.as_tin()->area() == relative(area));
        CHECK(warnings_of(file.summary) == "");
    }
    CHECK(refusal_of(made_from(flat + square("outer", 0, 50) + square("void", 40, 70))) ==
          mentions{" at ("});
}

TEST_CASE("a line without heights joins the points that it was drawn through") {
    CHECK(cut_of(made_from(saddle + flat_line("0 0 100 100"))) == 20'000);
    CHECK(cut_of(made_from(saddle + flat_line("0 100 100 0"))) == 10'000);
    CHECK(cut_of(made_from(saddle + flat_line("-50 -50 -0.01 0.01 100.01 100"))) == 20'000);

    const support::workspace folder;
    for (const auto& [places, cut] :
         {std::pair("0 0 100 100", 2e4), std::pair("0 100 100 0", 1e4)}) {
        CHECK(cut_of("0 0 3\n100 0 0\n100 100 3\n0 100 0\n",
                     {.breaklines = folder.write("lines", made_from(flat_line(places)))}) == cut);
    }
}

TEST_CASE("elsewhere a line without heights follows the ground, and cuts through no hill") {
    const std::string hill = flat + "<DataPoints><PntList3D>50 50 6</PntList3D></DataPoints>";
    for (const char* places : {"10 30 90 30", "0 0 100 100", "50 -20 50 120 30 50"}) {
        CHECK(cut_of(made_from(hill + flat_line(places))) == relative(20'000));
        CHECK(
            warnings_of(surface_in(made_from(hill + flat_line(places))).summary).find("disagree") ==
            std::string::npos);
    }
    CHECK(warnings_of(surface_in(made_from(flat + flat_line("500 0 500 90"))).summary) ==
          mentions{"no corner of 1 line"});
}

TEST_CASE("faces that overlap by a rounded coordinate are read, and by more refused") {
    const std::string two = R"(<LandXML><Surface><Definition><Pnts><P id="1">0 0 1</P>
<P id="2">0 100 1</P><P id="3">50 100 1</P><P id="4">50 0 1</P><P id="5">0 99.999 1</P>
<P id="6">50 99.999 1</P><P id="7">0 200 1</P><P id="8">50 200 1</P></Pnts>
<Faces><F>1 2 3 4</F><F>5 7 8 6</F></Faces></Definition></Surface></LandXML>)";
    CHECK(warnings_of(surface_in(two).summary) == mentions{"an area of 0.05 twice"});
    CHECK(refusal_of(replaced(two, "99.999", "99.9")) == mentions{"overlap at"});
}

}  // namespace landxml_source_test

#endif
