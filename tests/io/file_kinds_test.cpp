#include <earthwork/io/detail/reading/account.hpp>

#include "support/files.hpp"

namespace file_kinds_test {

using support::heights_of;
using support::mentions;
using support::notes_of;
using support::refusal_of;
using support::replaced;
using support::surface_in;
using support::warnings_of;

using word_pairs = std::vector<std::pair<std::string, std::string>>;

TEST_CASE("a format that is known and not read is refused by its name, with advice") {
    const std::string zeros(64, '\0');
    for (const auto& [content, name] : word_pairs{
             {"110001+00000001 81..00+00005387 82..00-00000992 83..00+00000100\n", "Leica GSI"},
             {"*110001+0000000000000001 81..10+0000000000005387\n", "Leica GSI"},
             {"JB,NMsite\nMO,AD0,UN1\nSP,PN1,N 5000.0,E 5000.0,EL100.0\n", "RW5"},
             {"CO,Nikon RAW data format V2.00\nSS,2,1.5,20.1,10.2,90.3\n", "Nikon RAW"},
             {"00NMSDR33 V04-04.02\n08KI  1 1000.0 2000.0 100.0\n", "SDR"},
             {"For M5|Adr 1|PI1 7|Y 10.0 m|X 20.0 m|Z 3.0 m|\n", "M5"},
             {"STN 1,1.5,CP\nSS 2,1.8,G\nSD 10.1,90.2,33.3\n", "raw file"},
             {"Pt,Hz (gon),V (gon),SD\n1,10.5,99.5,20.5\n2,80.5,98.5,9.5\n", "readings"},
             {"NEZ 1 5000 5000 100\nNEZ 2 5010 5000 101\n", "field book"},
             {"45    1 4500000 5400000 100100\n45    2 4510000 5400000 100200\n"
              "45    3 4500000 5410000 100300\n58    1     1     2     3\n",
              "REB"},
             {"$GNGGA,1,4807.03,N,01131.00,E,4,08,0.9,545.4,M\n", "NMEA"},
             {"<?xml version=\"1.0\"?>\n<!-- a > b -->\n<JOBFile jobName=\"a\"/>", "JobXML"},
             {"<?xml version=\"1.0\"?><core:CityModel></core:CityModel>", "CityGML"},
             {R"({"type": "CityJSON"})", "CityJSON"},
             {"ISO-10303-21;\nHEADER;\n#1=IFCCARTESIANPOINT((0.,1.,2.,3.));\n", "IFC"},
             {"AC1032" + zeros + "\1\2", "DWG"},
             {"\x08\x09\xfe\x02" + zeros, "DGN"},
             {"ASTM-E57" + zeros, "E57"},
             {"OFF\n3 1 0\n0 0 1\n9 0 1\n0 9 1\n3 0 1 2\n", "OFF"},
             {"# .PCD v0.7\nDATA ascii\n0 0 1\n9 0 1\n0 9 1\n", "PCD"},
         }) {
        CHECK(refusal_of(content) == mentions{name});
        CHECK(refusal_of(content) == mentions{"; "});
    }
    const support::workspace folder;
    for (const auto& [file, name] : word_pairs{{"a.TTM", "TTM"}, {"a.svd", "machine control"}}) {
        const std::string path = folder.write(file, "\1\2\3\4\5\6\7");
        CHECK(support::message_of([&] { return ew::read_surface(path); }) == mentions{name});
    }
}

TEST_CASE("points that only resemble another format are read") {
    for (const char* content : {
             "AC10,0,0,1.5\nCO,9,0,1.5\nST,0,9,1.5\n",
             "STN 0 0 1.5\nBS 9 0 1.5\nF1 0 9 1.5\n",
             "45  0  1.5\n45  9  1.5\n58  0  1.5\n",
             "solid ground\n0 0 1.5\n9 0 1.5\n0 9 1.5\n",
             "North: site\n0 0 1.5\n9 0 1.5\n0 9 1.5\n",
             "f 0 0 1.5\ng 9 0 1.5\nv 0 9 1.5\n",
         }) {
        CAPTURE(content);
        CHECK(support::points_in(content).points.size() == 3);
    }
}

TEST_CASE("the account adds up to the file's rows, and what is left out becomes a note") {
    const ew::file_summary file =
        surface_in("Site 7\np,x,y,z\nA,0,0,1\nB,9,0,1\nC,0,9,1\nD,9,9,1\nE,4,4,\n",
                   {.leave_out = {"D"}})
            .summary;
    std::array<std::size_t, 2> counts{};
    for (const ew::account_entry& entry : file.account) {
        counts[entry.used ? 1 : 0] += entry.count;
    }
    CHECK(counts == std::array<std::size_t, 2>{3, 3});
    CHECK(notes_of(file) == mentions{"site: left out 1 row without a height on line 7: "});
    CHECK(notes_of(file) == mentions{"left out 1 point: \"D\""});
    CHECK(file.note_hints.size() == file.notes.size());
    for (const auto& [one, two] :
         word_pairs{{"hatch", "2 hatches"},
                    {"3D face on layer \"A\"", "2 3D faces on layer \"A\""},
                    {"vertex", "2 vertices"},
                    {"MESH entity", "2 MESH entities"},
                    {"element \"edge\"", "2 elements \"edge\""}}) {
        CHECK(ew::detail::counted_things(2, one) == two);
    }
}

const std::string grass =
    "north: 220\nsouth: 200\neast: 130\nwest: 100\nrows: 2\ncols: 3\n1.5 0 *\n-1.5 2.5 0.5\n";

TEST_CASE("a GRASS grid has its voids, its zeros and its multiplier") {
    for (const std::string& content : {
             grass,
             "# map\ncols:3\n" + replaced(grass, "cols: 3\n", "type: float\n"),
             replaced(grass, "cols: 3", "cols: 3\nnull: *"),
             replaced(replaced(grass, "*", "-77"), "cols: 3", "cols: 3\nnull: -77"),
             replaced(replaced(grass, "*", "nil"), "cols: 3", "cols: 3\nnull: nil"),
             replaced(replaced(grass, ".", ""), "cols: 3", "cols: 3\nmultiplier: 0.1"),
             support::as_utf16(replaced(grass, "north", "NORTH")),
         }) {
        CAPTURE(content);
        const ew::surface_file file = surface_in(content);
        CHECK(file.surface.as_grid()->layout() == ew::grid_layout{3, 2, {10, 10}, {105, 205}});
        CHECK(heights_of(file.surface) == std::vector<double>{-1.5, 2.5, 0.5, 1.5, 0, -1});
        CHECK(warnings_of(file.summary) == "");
    }
    CHECK(refusal_of(replaced(grass, "220", "20")) == mentions{"site:1: north must be greater"});
    CHECK(refusal_of(replaced(grass, "220", "48:30N")) == mentions{"in degrees"});
    CHECK(refusal_of(replaced(grass, " 0.5", "")) == mentions{"site:8: this row has 2 heights"});
    CHECK(refusal_of(replaced(grass, "west: 100\n", "")) == mentions{"without west"});
}

TEST_CASE("a Surfer grid runs from the south, with its nodes on the edges that it gives") {
    const std::string surfer =
        "DSAA\n3 2\n100 120\n200 205\n1.5 6.5\n1.5 2.5 1.70141e+038\n4.5 5.5 6.5\n";
    for (const std::string& content :
         {surfer, replaced(surfer, ".", ","), replaced(surfer, "\n", " "),
          "\xef\xbb\xbf" + replaced(replaced(surfer, "2.5 ", "2.5\n"), "5.5 ", "5.5\n\n")}) {
        CAPTURE(content);
        const ew::surface_file file = surface_in(content);
        CHECK(file.surface.as_grid()->layout() == ew::grid_layout{3, 2, {10, 5}, {100, 200}});
        CHECK(heights_of(file.surface) == std::vector<double>{1.5, 2.5, -1, 4.5, 5.5, 6.5});
    }
    CHECK(refusal_of(replaced(surfer, "2.5", "x")) == mentions{"site:6: the height \"x\""});
    CHECK(refusal_of(replaced(surfer, "120", "20")) == mentions{"site:3: the least coordinate"});

    const support::workspace folder;
    static_cast<void>(folder.write(
        "a.grd.aux.xml", R"(<PAMDataset><SRS a="1">LOCAL_CS["site",UNIT["foot",0.3048]]</SRS>
<PAMRasterBand><Offset>100</Offset><Scale>2</Scale></PAMRasterBand></PAMDataset>)"));
    const ew::file_summary file = ew::read_surface(folder.write("a.grd", surfer)).summary;
    CHECK(file.coordinates.unit == ew::length_unit::foot);
    CHECK(file.highest == 113);
}

TEST_CASE("the heights of a text grid may wrap at any one length") {
    CHECK(
        heights_of(surface_in("ncols 2\nnrows 2\nxllcenter 0\nyllcenter 0\ncellsize 10\n0 2 0\n3\n")
                       .surface) == std::vector<double>{0, 3, 0, 2});
}

#ifdef EARTHWORK_WITH_GDAL
TEST_CASE("an R raster is read by the name of either of its files") {
    const support::workspace folder;
    const std::string header = folder.write(
        "dem.grd",
        "[general]\n[georeference]\nnrows=2\nncols=2\nxmin=0\nymin=0\nxmax=20\nymax=20\n"
        "[data]\ndatatype=INT1U\nnbands=1\n");
    for (const std::string& path : {folder.write("dem.gri", "ABCD"), header}) {
        CHECK(heights_of(ew::read_surface(path).surface) == std::vector<double>{67, 68, 65, 66});
    }
}
#endif

TEST_CASE("a table of cross-sections gives its centre line, or is refused") {
    const std::string rows = "0,-10,100\n0,0,101\n0,10,100\n20,-10,100\n20,30,108\n";
    const std::string header = "Station,Offset (m),Elevation\n";
    const std::string headed_twice = header + replaced(rows, "20,-10", header + "20,-10");
    for (const ew::profile_file& file :
         {support::profile_in(headed_twice), support::profile_in(rows, {.columns = "soz"})}) {
        REQUIRE(file.profile.size() == 2);
        CHECK(file.profile[0].height == 101);
        CHECK(file.profile[1].height == 102);
        CHECK(warnings_of(file.summary) == mentions{"only the centre line"});
    }
    for (const auto& [content, fault] : word_pairs{
             {rows, "columns = \"soz\""},
             {"Station,Across,Elevation\n" + rows, "5 rows have only 2 stations"},
             {header + replaced(rows, "20,-10", "20,10"),
              "site:5: it is a table of cross-sections"},
             {header + replaced(rows, "20,-10", "20,L"), "site:5: the offset in column 2"},
         }) {
        const std::string& table = content;
        CHECK(support::message_of([&] { return support::profile_in(table); }) == mentions{fault});
    }
    CHECK(refusal_of(header + rows) == mentions{"does not say where they lie"});
    CHECK(support::profile_in(header + "0,0,5\n9,,6\n").summary.warnings.empty());
    CHECK(support::profile_in("0,5\n9,5\n9,7\n20,7\n20,9\n30,9\n").profile.size() == 6);
}

TEST_CASE("a row of units under the header counts as part of it") {
    const std::string rows = "1,1000,2000,100\n2,1040,2000,100\n3,1000,2030,100\n";
    for (const std::string header : {"Pt,E,N,Z\n,m,m,ft\n", "Pt,E,N,Z\n-,[m],[m],[ft]\n"}) {
        const ew::file_summary file = support::points_in(header + rows).summary;
        CHECK(file.coordinates.unit == ew::length_unit::metre);
        CHECK(file.highest == support::relative(30.48));
    }
}

TEST_CASE("of two headings for one coordinate, an empty column gives way") {
    const std::string header = "Name,Easting,Northing,Elevation,X,Y,Ellipsoidal height,RMS\n";
    const std::string rows = "1,@,10,20,143.5,0.01\n2,@,30,20,144.5,0.01\n";
    const std::string table = header + rows + header;
    for (const char* unknown : {",,", "0.000,0.000,"}) {
        const ew::point_file file = support::points_in(replaced(table, "@", unknown));
        CHECK(file.points == std::vector<ew::point3>{{10, 20, 143.5}, {30, 20, 144.5}});
        CHECK(warnings_of(file.summary) == mentions{"above the ellipsoid"});
    }
    const ew::point_file file = support::points_in(header + replaced(rows, "@", "7,8,9"));
    CHECK(file.points[0] == ew::point3{7, 8, 9});
    CHECK(file.summary.warnings.empty());
}

}  // namespace file_kinds_test
