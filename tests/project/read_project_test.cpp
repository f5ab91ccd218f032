#include <earthwork/project/read_project.hpp>

#include "support/files.hpp"

namespace read_project_test {

using support::mentions;

TEST_CASE("the sample projects of release 1.0 are still read as format 1") {
    const std::string folder = EARTHWORK_SOURCE_DIR "/tests/project/format_1/";
    const ew::project_file mulin = ew::read_project(folder + "mulin.toml");
    CHECK(mulin.job.ground.as_grid() != nullptr);
    CHECK(mulin.job.prices.overhead == support::relative(0.18));
    CHECK(mulin.job.prices.profit == support::relative(0.025));

    const ew::project_file works = ew::read_project(folder + "works.toml");
    CHECK(works.coordinates.unit == ew::length_unit::metre);
    CHECK(works.files.size() == 2);
    CHECK(works.files[0].inputs.back().filename() == "works.toml");
    CHECK(works.job.loosening == 1.04);
    CHECK(std::get<ew::terrace_layout>(works.job.design).terraces.size() == 4);
}

TEST_CASE("a fault has its line and key, and names a reading option as a key") {
    const support::workspace folder;
    static_cast<void>(folder.write("g.csv", "x,y,z\n0,0,9\n9,0,9\n9,9,8\n0,9,-9999\n"));
    try {
        static_cast<void>(ew::read_project(folder.write("a.toml", "format = 1\nground = 'g.csv'")));
        FAIL("the void was read as ground");
    } catch (const ew::file_error& fault) {
        const std::string message = fault.what();
        CHECK(fault.line() == 2);
        CHECK(message == mentions{"a.toml:2: ground: "});
        REQUIRE(fault.hints().size() == 2);
        const ew::option_hint& hint = fault.hints()[1];
        CHECK(message.substr(hint.start, hint.length) == "the key `nodata` none");
    }
    const ew::project_file mended = ew::read_project(
        folder.write("b.toml", "format = 1\nground = {file = 'g.csv', nodata = -9999}"));
    CHECK(mended.job.name == "b");
    CHECK(support::warnings_of(mended.files[0]) == mentions{"of the key `nodata`"});
}

}  // namespace read_project_test
