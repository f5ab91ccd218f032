#include <earthwork/io/agreement.hpp>
#include <earthwork/io/detail/reading/crs.hpp>
#include <earthwork/io/job_files.hpp>

#include "support/files.hpp"

namespace height_labels_test {

using enum ew::length_unit;
using support::mentions;
using support::message_of;
using support::relative;
using support::warnings_of;

constexpr double survey_foot = 1200.0 / 3937;

/// Checks for a warning with those words, or for none.
void check_warning(const ew::file_summary& file, const std::string& words) {
    CHECK(warnings_of(file) == mentions{words});
    CHECK(file.warnings.empty() == words.empty());
}

/// A site's own grid, which needs no database.
std::string local_crs(const std::string& plan_metres, const std::string& vertical = {}) {
    const std::string plan = R"(LOCAL_CS["Site",UNIT["u",)" + plan_metres + "]]";
    return vertical.empty() ? plan : R"(COMPD_CS["Both",)" + plan + ',' + vertical + ']';
}

std::string vertical_crs(const std::string& datum, const std::string& metres = "1",
                         const std::string& way = "UP") {
    return "VERT_CS[\"" + datum + " height\",VERT_DATUM[\"" + datum + R"(",2005],UNIT["v",)" +
           metres + R"(],AXIS["z",)" + way + "]]";
}

/// A grid of heights of 100.
std::string grid_in(const support::workspace& folder, const std::string& name,
                    const std::string& crs) {
    static_cast<void>(folder.write(name + ".prj", crs));
    return folder.write(name + ".asc",
                        "ncols 2\nnrows 2\nxllcenter 0\nyllcenter 0\ncellsize 50\n100 100 100 100");
}

TEST_CASE("a datum is known by any of its usual names, and told from every other") {
    const std::vector<std::vector<std::string>> datums{
        {"NAVD88", "NAVD 88", "NAVD_1988", "North American Vertical Datum 1988",
         "North_American_Vertical_Datum_of_1988", "NAVD88 height (ftUS)", "NAVD88 - Geoid12B (m)"},
        {"NGVD29", "National Geodetic Vertical Datum 1929"},
        {"ODN", "Ordnance Datum Newlyn"},
        {"AHD", "Australian Height Datum"},
        {"DHHN2016", "DHHN2016 / Deutsches Haupthoehennetz 2016"},
        {"DHHN92"},
        {"N2000", "N2000 height"},
        {"N60"},
        {"RH2000"},
        {"RH00"},
        {"EGM2008 geoid", "EGM08"},
        {"EGM96"},
        {"MLLW", "Mean Lower Low Water"},
        {"MLW", "Mean Low Water"},
        {"WGS 84 ellipsoid", "WGS84 ellipsoidal height", "ellipsoid"},
    };
    std::string wrong;
    for (const auto& ones : datums) {
        for (const auto& others : datums) {
            for (const std::string& other : others) {
                const bool right = ew::detail::datums_differ(ones[0], other) == (&ones != &others);
                wrong += right ? "" : ones[0] + " and " + other + '\n';
            }
        }
    }
    CHECK(wrong == "");
    CHECK(ew::detail::datums_differ("WGS 84 ellipsoid", "NAD83(2011) ellipsoid"));
    for (const char* nothing : {"", "unknown", "N/A", "none"}) {
        CHECK_FALSE(ew::detail::datums_differ(nothing, "NAVD88"));
    }
}

TEST_CASE("a CRS gives heights their unit and sense, unless the caller overrides it") {
    struct row {
        std::string crs;
        ew::read_options how;
        double height;
        std::string warning;
    };
    const std::string in_feet = local_crs("1", vertical_crs("Pier", "0.3048"));
    const std::string depths = local_crs("1", vertical_crs("Chart", "1", "DOWN"));
    const std::string clarke = local_crs("0.3047972654");
    const std::vector<row> rows{
        {in_feet, {}, 30.48, ""},
        {in_feet, {.height_unit = metre}, 30.48, "assume.height_unit = metre overrides"},
        {in_feet, {.assume = {.height_unit = metre}}, 100, ""},
        {in_feet, {.unit = metre, .assume = {.crs = "none"}}, 100, ""},
        {in_feet, {.assume = {.crs = local_crs("1")}}, 30.48, ""},
        {local_crs("1", vertical_crs("Pier")), {.into = {metre}, .assume = {foot}}, 30.48, ""},
        {local_crs("1"), {.unit = foot}, 100, "assume.unit = foot overrides"},
        {depths, {}, -100, ""},
        {depths, {.assume = {.sense = ew::height_sense::height}}, 100, ""},
        {local_crs("1"), {.assume = {.sense = ew::height_sense::depth}}, -100, ""},
        {local_crs("1", vertical_crs("Chart", "1.8288", "DOWN")), {}, -182.88, ""},
        {clarke, {}, 100, "no unit for its heights, so m is taken"},
        {clarke, {.height_unit = foot}, 30.48, ""},
    };
    for (const row& one : rows) {
        INFO("row ", &one - rows.data());
        const support::workspace folder;
        const ew::file_summary file =
            ew::read_surface(grid_in(folder, "a", one.crs), one.how).summary;
        CHECK(file.lowest == relative(one.height, 1e-14));
        check_warning(file, one.warning);
    }
}

TEST_CASE("Esri's vertical systems are read without a database") {
    const std::string plan = R"(PROJCS["P",GEOGCS["G",UNIT["Degree",0.017]],UNIT["Meter",1.0]],)";
    const ew::detail::crs_facts chart = ew::detail::facts_of_wkt(
        plan + R"(VERTCS["MSL_Depth",VDATUM["Mean_Sea_Level"],PARAMETER["Direction",-1.0],)" +
        R"(UNIT["Foot",0.3048]])");
    CHECK(chart.plan_metres == 1);
    CHECK(chart.heights.metres == 0.3048);
    CHECK(chart.heights.depths);
    CHECK_FALSE(ew::detail::datums_differ(chart.heights.datum, "MSL"));
    CHECK(ew::detail::facts_of_wkt(plan + R"(VERTCS["WGS_1984",DATUM["D_WGS_1984"],UNIT["m",1]])")
              .heights.datum == "WGS_1984 ellipsoid");
    CHECK_FALSE(ew::detail::facts_of_wkt(std::string(100'000, '[')).known);
}

TEST_CASE("no two surfaces of a job are on different datums, whichever is the first to name one") {
    const support::workspace folder;
    const std::string bare = grid_in(folder, "bare", local_crs("1"));
    const std::string newer = grid_in(folder, "newer", local_crs("1", vertical_crs("NAVD88")));
    const std::string older = grid_in(folder, "older", local_crs("1", vertical_crs("NGVD29")));
    for (const ew::unstated_ground rule :
         {ew::unstated_ground::follows, ew::unstated_ground::stays}) {
        ew::job_files job = ew::open_job(bare, {}, {rule});
        static_cast<void>(job.add_surface(newer));
        CHECK(message_of([&] { return job.add_surface(older); }) ==
              mentions{"above \"NGVD29\" and the job's above \"NAVD88\""});
        for (const char* datum : {"NAVD 1988", "none"}) {
            static_cast<void>(job.add_surface(older, {.assume = {.datum = datum}}));
            check_warning(job.summaries().back(), "");
        }
    }
}

TEST_CASE("a file with no labels is doubted beside a ground whose heights are unusual") {
    const support::workspace folder;
    const std::string bare = folder.write("bare", "x,y,z\n0,0,100\n50,0,100\n0,50,100\n");
    const std::string globe = R"(PROJCS["P",GEOGCS["G",DATUM["D",SPHEROID["S",6378137,298.25]],)"
                              R"(PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],)"
                              R"(PROJECTION["Transverse_Mercator"],UNIT["metre",1]])";
    const auto compound = [&](const std::string& vertical) {
        return R"(COMPD_CS["C",)" + globe + ',' + vertical + ']';
    };
    for (const auto& [vertical, warning] :
         {std::pair(vertical_crs("Pier"), ""),
          std::pair(vertical_crs("Pier", "0.3048"), "the job's CRS has heights in ft"),
          std::pair(vertical_crs("Chart", "1", "DOWN"), "the job's CRS counts depths"),
          std::pair(vertical_crs("WGS 84 ellipsoid"), "100 m from sea level")}) {
        ew::job_files job = ew::open_job(grid_in(folder, "a", compound(vertical)));
        static_cast<void>(job.add_surface(bare));
        check_warning(job.summaries()[1], warning);
    }
}

TEST_CASE("a heading may name a datum beside its unit, or call its values depths") {
    struct row {
        std::string heading;
        double height;
        std::string datum;
        std::string warning;
    };
    for (const row& one :
         std::vector<row>{{"Elev (ft NAVD88)", 30.48, "NAVD88", ""},
                          {"ELEV_NGVD_29_FT", 30.48, "NGVD_29", ""},
                          {"RL (mAHD)", 100, "AHD", ""},
                          {"Height (ft above MSL)", 30.48, "", ""},
                          {"Height (ellipsoidal)", 100, "ellipsoid", "ellipsoid"},
                          {"Depth (ft MLLW)", 30.48, "MLLW", "calls them depths"}}) {
        INFO(one.heading);
        const ew::file_summary file =
            support::points_in("x (m),y (m)," + one.heading + "\n0,0,100\n9,0,100\n0,9,100\n",
                               {.columns = "xyz"})
                .summary;
        CHECK(file.lowest == relative(one.height, 1e-14));
        CHECK(file.coordinates.height_datum == one.datum);
        check_warning(file, one.warning);
    }
}

TEST_CASE("heights that stand as feet to metres draw a warning, and ordinary earthworks do not") {
    struct row {
        double ground_low, ground_high, design_low, design_high;
        bool warns;
    };
    for (const row& one : std::vector<row>{{8, 12.8, 26.2, 42, true},
                                           {26.2, 42, 8, 12.8, true},
                                           {8, 12.8, 33, 35, true},
                                           {300, 310, 1000, 1001, true},
                                           {-12, -8, -39, -27, true},
                                           {1, 9, 3.3, 29.5, true},
                                           {8, 12.8, 9, 11, false},
                                           {1, 2, 5, 5, false},
                                           {1, 1, 3.3, 3.3, false},
                                           {2, 3, 2, 16, false},
                                           {0, 0, 0, 0, false},
                                           {8, 12.8, 20, 21, false}}) {
        INFO(one.ground_low, " against ", one.design_low);
        ew::file_summary ground{.lowest = one.ground_low, .highest = one.ground_high};
        ew::file_summary design{.lowest = one.design_low, .highest = one.design_high};
        const auto in_ratio = [&] {
            return ew::compare_heights(ground, design).value_or(ew::warning{}).message ==
                   mentions{"ratio 3.28"};
        };
        CHECK(in_ratio() == one.warns);
        ground.states_height_unit = design.states_height_unit = true;
        CHECK_FALSE(in_ratio());
    }
}

#ifdef EARTHWORK_WITH_LANDXML
std::string landxml(const std::string& units, const std::string& system) {
    return "<LandXML><Units><Any " + units + "/></Units><CoordinateSystem " + system +
           R"(/><Surfaces><Surface><Definition><Pnts><P id="1">4200000 500000 100</P>)"
           R"(<P id="2">4200000 500100 100</P><P id="3">4200100 500100 100</P></Pnts>)"
           "<Faces><F>1 2 3</F></Faces></Definition></Surface></Surfaces></LandXML>";
}

TEST_CASE("labels of LandXML that disagree draw a warning") {
    struct row {
        std::string units;
        std::string system;
        ew::read_options how;
        double height;
        std::string warning;
    };
    const std::string metres = R"(linearUnit="meter")";
    const std::string mixed = R"(linearUnit="USSurveyFoot" elevationUnit="meter")";
    const std::string in_feet =
        "ogcWktCode='" + local_crs("1", vertical_crs("Pier", "0.3048")) + "'";
    const std::vector<row> rows{
        {mixed, "", {}, 100 / survey_foot, "heights in m but its plan in usft"},
        {mixed, "", {.height_unit = metre}, 100 / survey_foot, ""},
        {mixed, "", {.assume = {.height_unit = us_survey_foot}}, 100, ""},
        {R"(linearUnit="USSurveyFoot" elevationUnit="feet")", "", {}, 100, ""},
        {R"(linearUnit="millimeter")", "", {}, 0.1, ""},
        {R"(linearUnit="millimeter")", "", {.assume = {.unit = metre}}, 100, ""},
        {metres, "", {.height_unit = foot}, 30.48, ""},
        {metres, in_feet, {}, 100, "but its CRS has heights in ft"},
        {metres, in_feet, {.height_unit = foot}, 30.48, ""},
        {metres, in_feet + " verticalDatum='Quay'", {.height_unit = foot}, 30.48, "above \"Pier\""},
#ifdef EARTHWORK_WITH_GDAL
        {R"(linearUnit="foot")", "epsgCode='26910'", {}, 100, "assume.unit says which is true"},
        {metres, "epsgCode='26910+5703' verticalDatum='NAVD 88'", {}, 100, ""},
#endif
    };
    for (const row& one : rows) {
        INFO("row ", &one - rows.data());
        const ew::file_summary file =
            support::surface_in(landxml(one.units, one.system), one.how).summary;
        CHECK(file.lowest == relative(one.height, 1e-14));
        check_warning(file, one.warning);
    }
}

TEST_CASE("breaklines are held to the datum and the heights of their points") {
    const support::workspace folder;
    const auto survey = [&](const std::string& heading, const std::string& line) {
        const std::string lines = folder.write(
            "lines", R"(<LandXML><CoordinateSystem verticalDatum="NGVD29"/><Surface><Breakline>)"
                     "<PntList3D>" +
                         line + "</PntList3D></Breakline></Surface></LandXML>");
        return support::surface_in("x,y," + heading + "\n0,0,10\n90,0,11\n0,90,12\n",
                                   {.unit = metre, .breaklines = lines})
            .summary;
    };
    CHECK(survey("z", "9 9 10 30 30 11").coordinates.height_datum == "NGVD29");
    CHECK(message_of([&] { return survey("z (NAVD88)", "9 9 10 30 30 11"); }) ==
          mentions{"one datum"});
    CHECK(warnings_of(survey("z", "9 9 34 30 30 36")) == mentions{"ratio 3.28"});
}

TEST_CASE("LandXML names its datum in either of two attributes") {
    const auto refusal = [](const std::string& system, const ew::coordinate_system& job) {
        return support::refusal_of(landxml(R"(linearUnit="meter")", system), {.into = job});
    };
    CHECK(refusal("verticalDatum='NGVD29'", {.height_datum = "NAVD88"}) == mentions{"one datum"});
    CHECK(refusal("verticalCoordinateSystemName='N60'", {.height_datum = "N2000"}) ==
          mentions{"one datum"});
    CHECK(refusal("verticalDatum='NAVD 1988'", {.height_datum = "NAVD88"}) == "nothing thrown");
#ifdef EARTHWORK_WITH_GDAL
    CHECK(refusal("verticalDatum='EPSG:5702'", {.crs = "EPSG:26910+5703"}) == mentions{"NGVD29"});
    CHECK(refusal("verticalDatum='NAVD88'", {.crs = "EPSG:26910+6360"}) == "nothing thrown");
#endif
}
#endif

#ifdef EARTHWORK_WITH_GDAL
TEST_CASE("heights beside longitudes and latitudes are in the unit that the caller gives") {
    const std::string rows = "lon,lat,elev\n-122.3,37.5,101\n-122.299,37.5,101\n-122.3,37.501,102";
    const ew::coordinate_system zone_3{.crs = "EPSG:2227"};
    CHECK(support::points_in(rows, {.unit = us_survey_foot, .into = zone_3}).points[0].z == 101);
    const ew::point_file guessed = support::points_in(rows, {.into = zone_3});
    CHECK(guessed.points[0].z == relative(101 / survey_foot));
    CHECK(warnings_of(guessed.summary) == mentions{"m is taken, although the job is in usft"});
}
#endif

}  // namespace height_labels_test
