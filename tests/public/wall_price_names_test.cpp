#include <earthwork/site/plan_site.hpp>

#include "support/check.hpp"

namespace wall_price_names_test {

TEST_CASE("walls, their price and the evidence of a forced design keep their names") {
    const ew::grid flat(std::vector(4, 0.0), {.columns = 2, .rows = 2, .spacing = {50, 50}});
    const ew::site_result site =
        ew::plan_site(
            {.ground = flat,
             .design =
                 ew::terrace_layout{
                     {{{.name = "high", .outline = ew::box{{10, 10}, {20, 20}}, .level = 2}},
                      {{.name = "low", .outline = ew::box{{20, 10}, {30, 20}}}}}},
             .aim = ew::site_aim::cost,
             .prices = {.wall = 5}});
    CHECK(site.walls.around == support::relative(120));
    CHECK(site.terrace_walls[0].between == support::relative(40));
    CHECK(site.estimate->items.back().kind == ew::work_kind::wall);
    CHECK(*site.evidence->achieved == support::relative(800));
    CHECK(site.evidence->forced);
    CHECK(ew::make_estimate({}, {.wall = 5}, {.wall_area = 2}).total == 10);
    const ew::pad_step step{.lower = 1, .length = 10, .area = 40};
    CHECK(decltype(ew::graded_pad::steps){step}.back().lower == 1);
}

}  // namespace wall_price_names_test
