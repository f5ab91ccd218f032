#include <earthwork/project/read_project.hpp>
#include <earthwork/site/plan_site.hpp>

#include "support/files.hpp"

namespace report_keys_test {

using support::mentions;
using support::relative;

/// On a ramp whose cut to the level 7 is 162,000 and whose fill is 40,500.
ew::project_file project(const std::string& keys) {
    const support::workspace folder;
    static_cast<void>(folder.write("g.csv", "x,y,z\n0,0,4\n900,0,13\n900,90,13\n0,90,4\n"));
    return ew::read_project(
        folder.write("p.toml", "format = 1\nground = 'g.csv'\ndesign = 7\n" + keys));
}

std::string refusal(const std::string& keys) {
    return support::message_of<ew::file_error>([&] { return project(keys); });
}

TEST_CASE("a project in cubic yards comes to the bill that is worked by hand") {
    const std::string keys = R"(
        unit = "usft"
        shrink = "25%"
        swell = "30%"
        extra_spoil = [{name = "Footings", place = [10, 10], volume = 100}]
        layer = [{name = "Till", price = 4, density = 1.5}]
        spoil_tip = [{name = "Tip", place = [900, 0], capacity = 1000, price = 2}]
        machine = [{name = "Truck", price = 1}]
        prices = {placing = 3, exported = 10}
    )";
    const ew::project_file yards = project("volume_unit = 'yd3'" + keys);
    CHECK(yards.job.loosening == 0.75);
    CHECK(yards.report.swell == 0.3);
    CHECK(yards.job.strata.layers[0].density.value_or(0) == relative(1.5 / 27));
    // Of 6,100 yd³, 2,000 make the fill of 1,500, the tip takes 1,000, and 3,100 are exported.
    CHECK(ew::plan_site(yards.job).estimate.value_or(ew::cost_estimate{}).total ==
          relative(6000 * 4 + 1500 * 3 + 1000 * 2 + 3000 * 1 + 3100 * 10));
    CHECK(project(keys).job.prices.placing == 3);
    CHECK(project(keys).job.spoil_tips[0].capacity == 1000);
}

TEST_CASE("prices by the cubic foot draw a note, unless the project says that it means them") {
    const std::string keys = "unit = 'ft'\nlayer = [{name = 'Till', price = 4}]\n";
    const ew::project_file silent = project(keys);
    CHECK(silent.report.inputs.at(0).notes.back() == mentions{"read by the cubic foot"});
    const ew::project_file stated = project(keys + "volume_unit = 'ft3'");
    CHECK(stated.files[0].notes.size() + 1 == silent.files[0].notes.size());
    CHECK(stated.job.strata.layers[0].price == 4);
}

TEST_CASE("the title block is as it is written, with or without quotes") {
    const ew::report_options report = project(R"(
        unit = "m"
        currency = "EUR"
        report = {date = 2026-03-09, revision = 12, contour_interval = 0.5, colour_range = 2}
        section = [{name = 1, line = [[0, 5], [50, 5], [90, 60]]}]
    )")
                                          .report;
    CHECK(report.title_block.date == "2026-03-09");
    CHECK(report.title_block.revision == "12");
    CHECK(report.title_block.author.empty());
    CHECK((report.contour_interval == 0.5 && report.colour_range == 2));
    CHECK((report.currency == "EUR" && report.coordinates.unit == ew::length_unit::metre));
    CHECK(report.sections.at(0).name == "1");
    CHECK(report.sections.at(0).line.size() == 3);
}

TEST_CASE("keys of the report that clash or make no sense are refused at their line") {
    CHECK(refusal("loosening = 0.9\nshrink = '10%'") ==
          mentions{":5: shrink: give `loosening`, or"});
    CHECK(refusal("loosening = 0.9\nswell = '10%'") == mentions{":5: swell: give `loosening`, or"});
    CHECK(refusal("shrink = 10") == mentions{"\"10%\""});
    CHECK(refusal("swell = '-5%'") == mentions{"swell: it must be from"});
    CHECK(refusal("volume_unit = 'yd3'") == mentions{"need a job in feet"});
    CHECK(refusal("unit = 'm'\nvolume_unit = 'yd3'") == mentions{"need a job in feet"});
    CHECK(refusal("report = {revision = 1.10}") == mentions{"a text in quotes"});
    CHECK(refusal("report = {colour_range = 0}") == mentions{"above zero"});
    CHECK(refusal("section = [{name = 'A', line = [[0, 200], [9, 200]]}]") ==
          mentions{":4: section[1]: section A, from (0, 200)"});
}

}  // namespace report_keys_test
