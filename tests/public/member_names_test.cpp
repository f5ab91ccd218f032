#include "support/public.hpp"

namespace member_names_test {

using support::are;

static_assert(ew::basis::line::any_origin && ew::basis::plane::any_origin &&
              ew::basis::quadric::any_origin);
static_assert(ew::basis::line::names.size() == 2 && ew::basis::plane::names.size() == 3 &&
              ew::basis::quadric::names.size() == 6);
static_assert(ew::method::bilinear::mean_if_one_sign &&
              ew::method::mean_heights::mean_if_one_sign &&
              ew::method::prismatoid::mean_if_one_sign &&
              ew::method::rectangles::mean_if_one_sign && ew::method::sections::mean_if_one_sign &&
              ew::method::unrolled_perimeter::mean_if_one_sign);

TEST_CASE("the members of designs, layers and stakes keep their names") {
    const ew::plane_design plane;
    const ew::terrace_design terraces;
    const ew::grade_line_design line;
    CHECK((plane.proven && terraces.proven && line.proven));
    are<std::string>(plane.unproven_reason, terraces.unproven_reason, line.unproven_reason);
    are<ew::point3>(ew::slope_stake{}.place);
    are<std::vector<std::vector<double>>>(ew::adjustment{}.cofactor_root);
    CHECK(ew::layer_cut{.haul_factor = 2, .density = 1.8}.cost() == 0);

    const ew::cartogram cells =
        ew::make_cartogram(support::public_ramp(), ew::level{10},
                           {.cell = 10, .zero_line = false, .method = "squares"});
    CHECK(cells.zero_line.empty());
}

TEST_CASE("the policies keep the members by which they are called") {
    const ew::point3 from{0, 0, 0};
    const ew::point3 to{5, 0, 0};
    CHECK(ew::haul_cost::straight_line::gradient(from, to).x == 1);
    CHECK(ew::haul_cost::along_axes::gradient(from, to).x == 1);
    CHECK(ew::haul_cost::around::gradient({0, 0}, {5, 0}).x == 1);

    const ew::surface nodes = support::public_ramp();
    const ew::surface faces =
        ew::triangulate(std::vector<ew::point3>{{0, 0, 7}, {9, 0, 7}, {0, 9, 7}});
    const ew::point2 place{3, 3};
    CHECK(ew::interpolation::bilinear::prepare(nodes)(place) == support::relative(9.1));
    CHECK(ew::interpolation::inverse_distance{}.prepare(faces)(place) == support::relative(7));
    CHECK(ew::interpolation::nearest_triangle{20}.prepare(faces)(place) == support::relative(7));
    const std::optional<double> height = ew::interpolator<>(faces).height_at(place);
    CHECK(height.value_or(0) == support::relative(7));
}

}  // namespace member_names_test
