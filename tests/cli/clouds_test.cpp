#include "support/command.hpp"
#include "support/las_files.hpp"

namespace clouds_test {

using support::json_of;
using support::relative;

/// A level yard of 20 by 20, with an unclassified pyramid of this height on its middle square.
std::string yard(double pile) {
    support::las_file file{.records = {support::geo_keys({{3076, 9001}})}};
    for (int i = 0; i <= 20; ++i) {
        for (int j = 0; j <= 20; ++j) {
            file.points.push_back({{500'000.0 + i, 4'000'000.0 + j, 100}});
        }
    }
    file.points.push_back({{500'010.5, 4'000'010.5, 100 + pile}, 1});
    return file.bytes();
}

TEST_CASE("the command picks classes for both clouds, and thins") {
    const support::workspace folder;
    const std::string before = folder.write("before.las", yard(0.75));
    const std::string after = folder.write("after.las", yard(0.375));
    CHECK(json_of({"volume", before, "--level", "100"})["cut"] == 0);
    CHECK(json_of({"volume", before, "--design", after, "--classes", "1,2"})["cut"].get<double>() ==
          relative(0.125));
    CHECK(json_of({"volume", before, "--design", after, "--classes", "1,2", "--design-classes",
                   "2"})["cut"]
              .get<double>() == relative(0.25));
    CHECK(json_of({"info", before, "--tolerance", "0.01"})["triangles"] == 2);
    CHECK(support::run_command({"info", before, "--classes", "6"}).err ==
          support::mentions{"--classes 1,2 takes all"});
}

TEST_CASE("a project file has keys for classes, the tolerance and angles") {
    const support::workspace folder;
    static_cast<void>(folder.write("yard.las", yard(0.75)));
    const auto run = [&](const std::string& keys) {
        const std::string project =
            "format = 1\nground = { file = \"yard.las\", " + keys + " }\n[plane]\n";
        return support::run_command({"site", folder.write("yard.toml", project)});
    };
    const support::outcome read = run("classes = [2], tolerance = 0.01, angles = \"gon\"");
    CHECK(read.out == support::mentions{"(unclassified): not asked for"});
    CHECK(read.out == support::mentions{"441 heights are thinned to 4"});
    CHECK(read.err == support::mentions{"the key `angles` is not used"});
    CHECK(run("classes = 300").err == support::mentions{"from 0 to 255"});
    CHECK(run("classes = []").err == support::mentions{"it is empty"});
}

TEST_CASE("the command reads polar shots once it knows their angles") {
    const support::workspace folder;
    const std::string shots =
        folder.write("shots.csv",
                     "station,hi,point,azimuth,v,sd,ht,x,y,z\nS,1.5,,,,,1.5,0,0,7\n,,1,0,100,10\n"
                     ",,2,100,100,10\n,,3,200,100,10\n,,4,300,100,10\n");
    CHECK(support::run_command({"info", shots}).err ==
          support::mentions{"--angles degrees, dms or gon"});
    CHECK(json_of({"volume", shots, "--angles", "gon", "--level", "6"})["cut"].get<double>() ==
          relative(200));
}

}  // namespace clouds_test
