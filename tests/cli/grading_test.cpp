#include <earthwork/io/read.hpp>
#include <earthwork/project/read_project.hpp>
#include <earthwork/site/compare_estimates.hpp>
#include <earthwork/volume/cut_by_layer.hpp>

#include "support/command.hpp"
#include "support/free_form_audit.hpp"

namespace grading_command_test {

using support::content_of;
using support::json_of;
using support::mentions;
using support::relative;
using support::run_command;
using support::sample;

/// A project on ground that rises from 9 to 14 over 100 by 50.
class ramp {
public:
    explicit ramp(const std::string& keys) {
        static_cast<void>(folder_.write("ramp.csv", "x,y,z\n0,0,9\n100,0,14\n100,50,14\n0,50,9\n"));
        file = folder_.write("job.toml", "format = 1\nground = 'ramp.csv'\n" + keys);
    }

    [[nodiscard]] std::string refusal() const {
        const support::outcome result = run_command({"site", file});
        CHECK(result.status != 0);
        return result.err;
    }

    std::string file;

private:
    support::workspace folder_;
};

const std::string grading = "[grading]\nspacing = 5\n";
const std::string yard =
    "[[terrace]]\nname = 'Yard'\noutline = [[20, 15], [80, 15], [80, 35], [20, 35]]\n";

TEST_CASE("the retail sample's design.xml keeps every limit and has the report's volumes") {
    const support::workspace folder;
    const auto site = json_of({"site", sample("retail.toml"), "--out", folder.path("out")});
    const ew::site_job job = ew::read_project(sample("retail.toml")).job;
    const ew::surface design = ew::read_surface(folder.path("out/design.xml")).surface;
    CHECK(support::fault_in_grading(job.ground, design, *job.grading) == "");
    const ew::volumes total =
        ew::cut_by_layer(job.ground, design, job.strata, {.topsoil = job.topsoil}).total;
    CHECK(site["cut"].get<double>() == relative(total.cut));
    CHECK(site["fill"].get<double>() == relative(job.loosening * total.cut, 1e-8));
    CHECK(site["evidence"]["proven"] == true);
    CHECK(site["evidence"]["reason"].get<std::string>() ==
          mentions{"drains in the directions given"});
    CHECK(site["grading"]["hollows"].empty());
    CHECK(site["grading"]["binding"][0]["saving"].get<double>() > 0);
    CHECK(site["terraces"].size() == 2);
    CHECK(site["warnings"].empty());
    CHECK(content_of(folder.path("out/slopes.svg")) == mentions{"Kept ground"});
    CHECK(content_of(folder.path("out/report.html")) == mentions{"Limits that bind"});
}

TEST_CASE("the field sample moves far less than its best plane") {
    const auto free = json_of({"site", sample("field.toml")});
    const auto flat = json_of({"site", sample("field_plane.toml")});
    CHECK(free["cut"].get<double>() < 0.5 * flat["cut"].get<double>());
    CHECK(free["fill"].get<double>() == relative(free["cut"].get<double>(), 1e-8));
}

TEST_CASE("the command tells what binds, and names a clash with its place") {
    const support::outcome plain = run_command({"site", ramp(grading + yard).file});
    CHECK(plain.out == mentions{"free surface of least volume, proven on 231 vertices"});
    CHECK(plain.out == mentions{"Limit that binds"});
    CHECK(ramp(grading + yard + "level = 30\n").refusal() == mentions{"level of Yard at ("});
}

TEST_CASE("a free surface takes the job's extra soil, obstacles and formulas") {
    const ramp project(
        "aim = 'haul'\ncell = 2.5\n" + grading + yard +
        "[[extra_spoil]]\nname = 'Footings'\nplace = [50, 25]\nvolume = 90\n"
        "[[extra_fill]]\nname = 'Floor'\nplace = [30, 25]\nvolume = 40\n"
        "[[obstacle]]\nname = 'Shed'\noutline = [[45, 40], [55, 40], [55, 48], [45, 48]]\n");
    const ew::estimate_comparison found = ew::compare_estimates(ew::read_project(project.file).job);
    CHECK(found.site.total.net() == relative(50, 1e-6));
    CHECK_FALSE(ew::height_at(found.site.design, ew::point2{50, 44}));
    CHECK(*found.site.evidence->achieved == relative(found.site.evidence->upper_bound, 0.1));
    CHECK(found.methods.at(0).total.cut == relative(found.site.total.cut));
}

TEST_CASE("a site that needs no grading still gets its files") {
    const support::workspace folder;
    CHECK(json_of({"site", ramp(grading).file, "--out", folder.path("out")})["cut"].get<double>() <
          1e-9);
}

TEST_CASE("keys that do not fit a free surface are refused with their lines") {
    CHECK(ramp("[[swale]]\nname = 'S'\n").refusal() ==
          mentions{"job.toml:3: swale: it belongs to a free surface"});
    CHECK(ramp(grading + "[plane]\n").refusal() == mentions{"not two"});
    CHECK(ramp(grading + yard + "slopes = { cut = 1 }\n").refusal() ==
          mentions{"job.toml:8: terrace[1].slopes"});
    CHECK(ramp(grading + "max_slop = 1\n").refusal() == mentions{"the nearest is `max_slope`"});
    CHECK(ramp(grading + "max_slope = 0\n").refusal() ==
          mentions{"grading.max_slope: it must be above zero"});
    CHECK(ramp(grading + "[[wall]]\nname = 'W'\nline = [[1, 1]]\n").refusal() ==
          mentions{"wall[1].line"});
    CHECK(ramp("aim = 'squares'\n" + grading).refusal() == mentions{"volume, haul or cost"});
}

}  // namespace grading_command_test
