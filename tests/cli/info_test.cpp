#include "support/command.hpp"

namespace cli_info_test {

using support::json_of;
using support::mentions;
using support::run_command;

TEST_CASE("info tells what a point file holds, and what was assumed and skipped") {
    const support::workspace folder;
    const std::string path =
        folder.write("a.asc", "Job 7\n1,2000,1000,10\n2,2000,1040,10\n3,2030,1040,50\n");
    const nlohmann::json answer = json_of({"info", path, "--unit", "usft"});
    CHECK(answer.at("kind") == "tin");
    CHECK(answer.at("columns") == "pnez");
    CHECK(answer.at("unit") == "usft");
    CHECK(answer.at("points") == 3);
    CHECK(answer.at("triangles") == 1);
    CHECK(answer.at("skipped_rows") == 1);
    CHECK(answer.at("first_skipped_line") == 1);
    CHECK(answer.at("extent").at("x_max") == 1040);
    CHECK(answer.at("extent").at("z_max") == 50);
    CHECK(answer.at("area") == 600);
    CHECK(answer.at("surface_area").get<double>() == support::relative(1000));
    CHECK(json_of({"info", path, "--columns", "penz"}).at("extent").at("x_max") == 2030);
    CHECK(run_command({"info", path}).out == mentions{"states no unit; --unit"});
}

TEST_CASE("info gives the account of a file") {
    const support::workspace folder;
    const std::string path = folder.write("a", "Job 7\n0,0,1.5\n9,0,1.5\n0,9,1.5\n");
    CHECK(json_of({"info", path}).at("account") == nlohmann::json::parse(R"([
        {"thing": "row with no data", "count": 1, "used": false, "remark": "a title or a comment",
         "first_line": 1},
        {"thing": "point", "count": 3, "used": true, "remark": "ground points"}])"));
    CHECK(run_command({"info", path}).out == mentions{"point (3) as ground points"});
}

TEST_CASE("info takes an option for a void, even one written as a power of ten") {
    const std::string content =
        "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ndx 2\ndy 5\n1 2 -3.4e38\n3 4 5\n";
    const support::workspace folder;
    const std::string path = folder.write("dem", content);
    CHECK(run_command({"info", path}).err == mentions{"give --nodata -3.4e+38"});
    const nlohmann::json answer = json_of({"info", path, "--nodata", "-3.4e+38"});
    CHECK(answer.at("kind") == "grid");
    CHECK(answer.at("grid").at("dy") == 5);
    CHECK(answer.at("area") == 10);
}

TEST_CASE("info reads a file with no surface as a profile or a boundary, or tells each fault") {
    const support::workspace folder;
    const std::string profile = folder.write("profile", "0+000,5\n0+020,6\n0+050,4\n");
    CHECK(json_of({"info", profile}).at("extent").at("station_max") == 50);
    const std::string limit = folder.write("limit", "0,0\n40,0\n40,30\n0,30\n");
    CHECK(json_of({"info", limit, "--as", "boundary"}).at("area") == 1200);
    CHECK(run_command({"info", limit, "--as", "surface"}).status == 1);

    const support::outcome damaged = run_command({"info", folder.write("bad", "0,5\n9,x\n20,6\n")});
    CHECK(damaged.status == 1);
    CHECK(damaged.err == mentions{"bad:2: the height in column 2 is \"x\""});
}

#ifdef EARTHWORK_WITH_LANDXML
TEST_CASE("info lists the surfaces of a file that holds several") {
    const support::workspace folder;
    const nlohmann::json answer = json_of(
        {"info",
         folder.write("two", R"(<LandXML><Surface name="EG"/><Surface name="FG"/></LandXML>)")});
    CHECK(answer.at("kind") == "several");
    CHECK(answer.at("names") == nlohmann::json::array({"EG", "FG"}));
}
#endif

}  // namespace cli_info_test
