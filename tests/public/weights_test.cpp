#include "support/public.hpp"

#include <Eigen/Core>

#include <array>
#include <list>
#include <ranges>
#include <span>
#include <sstream>
#include <string>
#include <valarray>
#include <vector>

namespace weights_test {

using support::relative;

static_assert(ew::range_of_numbers<std::vector<float>>);
static_assert(ew::range_of_numbers<const Eigen::VectorXi&>);
static_assert(!ew::range_of_numbers<std::vector<std::string>>);
static_assert(!ew::range_of_numbers<std::vector<ew::point3>>);
static_assert(!ew::range_of_numbers<ew::plane_options>);

const std::vector<ew::point3> survey{{0, 0, 1}, {9, 0, 2}, {0, 9, 4}, {9, 9, 8}};

/// With the weights 1 to 4, a level plane balances at their weighted mean height.
void check_weighted(const ew::plane_design& design) {
    CHECK(design.plane.z0 == relative((1 + 2 * 2 + 3 * 4 + 4 * 8) / 10.0));
    CHECK(design.total.area == 10);
}

TEST_CASE("the weights of a plane may be any range of numbers") {
    const ew::plane_options level{.level = true};
    check_weighted(ew::fit_plane(survey, std::vector<float>{1, 2, 3, 4}, level));
    check_weighted(ew::fit_plane(survey, std::list{1, 2, 3, 4}, level));
    check_weighted(ew::fit_plane(survey, std::valarray<double>{1, 2, 3, 4}, level));
    check_weighted(ew::fit_plane(survey, std::views::iota(1, 5)));

    const auto even = [](int i) { return i % 2 == 0; };
    const auto half = [](int i) { return i / 2.0; };
    check_weighted(ew::fit_plane(
        survey, std::views::iota(1, 9) | std::views::filter(even) | std::views::transform(half)));
    std::istringstream once("1 2 3 4");
    check_weighted(ew::fit_plane(survey, std::views::istream<int>(once)));

    const Eigen::VectorXf column = Eigen::Vector4f(1, 2, 3, 4);
    Eigen::Matrix<double, 2, 4> table;
    table << 1, 2, 3, 4, 2, 4, 6, 8;
    check_weighted(ew::fit_plane(survey, column, level));
    check_weighted(ew::fit_plane(survey, table.row(0), level));
    check_weighted(ew::fit_plane(survey, table.row(1) / 2, level));

    CHECK(support::message_of([] {
              return ew::fit_plane(survey, std::array{1, 2});
          }) == support::mentions{"4 points but 2 weights"});
}

TEST_CASE("the weights of a plane may be anything that makes a span of doubles") {
    struct holder {
        std::array<double, 4> values;
        operator std::span<const double>() const { return values; }
    };
    std::vector<double> weights{1, 2, 3, 4};
    check_weighted(ew::fit_plane(survey, weights));
    check_weighted(ew::fit_plane(survey, std::span(weights)));
    check_weighted(ew::fit_plane(survey, std::span<const double>(weights), {.level = true}));
    check_weighted(ew::fit_plane(survey, {weights.data(), weights.size()}));
    check_weighted(ew::fit_plane(survey, {weights.begin(), weights.end()}, {}));
    check_weighted(ew::fit_plane(survey, holder{{1, 2, 3, 4}}));
    check_weighted(ew::fit_plane<const std::vector<ew::point3>&>(survey, weights));
}

}  // namespace weights_test
