#include <earthwork/earthwork.hpp>

#include "support/check.hpp"
#include "support/public.hpp"
#include "support/workspace.hpp"

namespace road_names_test {

using support::are;
using support::relative;

TEST_CASE("the names of an alignment") {
    const ew::alignment line(
        {{.start = {0, 20}, .azimuth = 90, .length = 60, .start_curvature = 0, .end_curvature = 0}},
        ew::stationing{.first_station = 100, .equations = {{.running = 130, .ahead = 200}}});
    are<ew::alignment_element>(line.elements()[0]);
    are<ew::station_equation>(line.equations()[0]);
    are<double>(line.first_station(), line.last_station(), line.length(),
                line.running_station(210));
    are<ew::box>(line.bounds());
    const ew::alignment_point at = line.at(110);
    are<double>(at.azimuth, at.curvature);
    const ew::station_offset found = line.locate(line.place({.station = 140, .offset = 2}));
    CHECK(line.posted_station(found.station) == relative(210));
    CHECK(at.place.x == relative(10));
    CHECK_FALSE(line.is_closed());

    const ew::vertical_alignment heights(
        {{.station = 0, .height = 1, .length_before = 0, .length_after = 0, .radius = 0}, {10, 2}});
    are<ew::vertical_intersection>(heights.points()[0]);
    CHECK(heights.height(5) + heights.grade(0) == relative(1.6));

    const support::workspace folder;
    const std::string points = folder.write("line.csv", "x,y\n500,500\n530,540\n");
    const ew::alignment_file file = ew::read_alignment(points, ew::read_options{});
    are<ew::file_summary>(file.summary);
    are<std::optional<ew::vertical_alignment>>(file.profile);
    are<std::vector<std::string>>(file.profile_names);
    CHECK(file.alignment.length() == relative(50));
    ew::job_files job =
        ew::open_job(folder.write("g.csv", "x,y,z\n400,400,1\n700,400,2\n400,700,3\n"));
    CHECK(job.add_alignment(points).alignment.length() == relative(50));
}

TEST_CASE("the names of a road") {
    const ew::surface ground = support::public_ramp();
    const ew::alignment line = ew::make_alignment({{0, 20}, {60, 20}});
    const ew::road_template shape{.left = {ew::road_strip{.width = 5, .fall = 0}},
                                  .right = {{5, 0}},
                                  .slopes = {HUGE_VAL, HUGE_VAL},
                                  .pavement = 0,
                                  .ditch = ew::road_ditch{.depth = 0, .width = 0}};
    const ew::road_design fitted = ew::fit_road(ground, line, shape, {.max_grade = 0});
    are<std::optional<ew::grade_line_design>>(fitted.fit);
    are<std::vector<ew::warning>>(fitted.warnings);
    const ew::road_design laid = ew::lay_road(ground, line, shape, fitted.profile, ew::execution{});
    const ew::road_volumes all = ew::measure_road(
        ground, laid.surface, line,
        ew::road_options{
            .interval = 30, .stations = {}, .strata = ew::strata{{{"loam"}}}, .run = {}});
    CHECK(all.total.cut == relative(support::public_wedge / 4, 1e-6));
    are<ew::volumes>(all.before_start, all.after_end);
    are<ew::line_volumes>(all.by_end_areas, all.by_corrected_end_areas);
    are<ew::stretch>(all.stretches[0]);
    are<std::vector<ew::warning>>(all.warnings);
    const ew::road_section& section = all.sections[0];
    are<double>(section.station, section.azimuth, section.ground_height, section.design_height);
    are<ew::point2>(section.centre);
    are<ew::section_area>(section.area);
    are<ew::profile>(section.ground, section.design, all.ground, all.design);
    are<std::vector<ew::profile>>(section.tops);
    const ew::road_layer& layer = all.layers[0];
    are<double>(layer.cut, layer.by_stretch[0]);
    are<std::string>(layer.name);
    CHECK(layer.fit_for_fill);

    const ew::road_report report{.ground = ground,
                                 .design = laid.surface,
                                 .line = line,
                                 .volumes = all,
                                 .mass = ew::road_mass_curve(all, {.balance_tolerance = 1e-5}),
                                 .new_road = laid,
                                 .name = "Lane",
                                 .top_names = {}};
    CHECK(ew::draw_cross_sections(report, ew::drawing_options{}).size() == 1);
    CHECK(ew::road_page(report, ew::report_options{}) == support::mentions{"Lane"});
    const support::workspace folder;
    ew::write_road_report(folder.path("out"), report);
    for (const std::string& name : ew::road_file_names(true)) {
        CHECK(std::filesystem::exists(folder.path("out/" + name)));
    }
}

}  // namespace road_names_test
