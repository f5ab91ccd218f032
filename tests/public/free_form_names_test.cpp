#include <earthwork/design/fit_free_form.hpp>
#include <earthwork/site/plan_site.hpp>

#include <doctest/doctest.h>

namespace free_form_names_test {

namespace ew = earthwork;

ew::free_form_layout layout() {
    const ew::grading_zone park{.name = "park",
                                .outline = ew::box{{10, 10}, {30, 20}},
                                .max_slope = 0.05,
                                .min_fall = {{0.01, 180}},
                                .max_bend = 0.1,
                                .height = {.high = -0.2},
                                .max_cut = 5,
                                .max_fill = 5,
                                .keep = false};
    return {.max_slope = 0.5,
            .spacing = 5,
            .max_bend = 1,
            .tie = true,
            .terraces = {{.name = "hall", .outline = ew::box{{10, 30}, {30, 40}}, .level = 1}},
            .steps = {},
            .zones = {park},
            .swales = {ew::swale{.name = "ditch", .line = {{40, 40}, {40, 10}}, .min_fall = 0.005}},
            .walls = {ew::retaining_wall{
                .name = "back", .line = {{10, 40}, {30, 40}}, .max_height = 2}},
            .through = {{45, 45, 0}},
            .at_least = {{5, 5, -1}},
            .at_most = {{5, 45, 1}}};
}

TEST_CASE("the names of a free surface") {
    const ew::free_form_options options{
        .boundary = ew::box{{0, 0}, {50, 50}},
        .aim = ew::free_form_aim::cost,
        .loosening = 1,
        .balance = true,
        .sources = {ew::soil_exchange{
            .name = "pit", .place = ew::point2{60, 0}, .volume = {0, 10}, .price = 0}},
        .sinks = {{"tip"}},
        .topsoil = {},
        .strata = {.layers = {{"loam", 3}}},
        .prices =
            ew::free_form_prices{.placing = 1, .haul = 0.01, .loading = 0.2, .wall = 1, .unfit = 0},
        .gap = 1e-3,
        .run = {}};
    const ew::free_form_design design = ew::fit_free_form(ew::level{0}, layout(), options);
    CHECK(design.design.as_tin()->area() == doctest::Approx(design.total.area));
    CHECK(design.total.cut + design.brought[0] ==
          doctest::Approx(design.total.fill + design.sent[0]));
    CHECK(design.terraces[0].plane.z0 == 1);
    CHECK(design.walls.area() == doctest::Approx(design.terrace_walls[0].area()));
    CHECK((!design.daylight.empty() && design.daylight_step == 0 && design.face_area > 0));
    CHECK((design.proven && !design.reason.empty() && !design.warnings.empty()));
    CHECK(design.gap == doctest::Approx(1 - design.lower_bound / design.upper_bound));
    CHECK((design.vertices == 121 && design.spacing == 5 && design.iterations > 0));
    const ew::binding_limit& limit = design.binding.at(0);
    CHECK((!limit.name.empty() && limit.easing > 0 && limit.saving > 0 && limit.place.x > 0));
    const ew::closed_hollow& hollow = design.hollows.at(0);
    CHECK((hollow.zone == "park" && hollow.place.y < 15 && hollow.depth > 0 && hollow.level < 1 &&
           hollow.area > 0));

    const ew::grading_clash clash("words", {"tie"}, {{1, 2}});
    CHECK(clash.places().size() == clash.constraints().size());
}

TEST_CASE("the names of a site with a free surface") {
    ew::site_job job{
        .ground = ew::level{0}, .boundary = ew::box{{0, 0}, {50, 50}}, .grading = layout()};
    job.balance = false;
    const ew::site_result site = ew::plan_site(job);
    CHECK(site.free_form->total.fill == doctest::Approx(site.total.fill));
    CHECK(ew::free_form_options{}.aim == ew::free_form_aim::volume);
}

}  // namespace free_form_names_test
