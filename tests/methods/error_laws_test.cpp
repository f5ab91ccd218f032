#include <earthwork/volume/error_laws.hpp>

#include "support/methods.hpp"
#include "support/mulin.hpp"

namespace error_laws_test {

using namespace ew::method;
using support::relative;
using support::within;

TEST_CASE("the laws give Mulin's errors for his mixed square and his full one") {
    const cell mixed{{0.49, -1.23, 0.67, 0.53}, {40, 40}};
    CHECK(ew::squares_error(mixed).volume == relative(-248));
    CHECK(ew::squares_error(mixed).share == within(-1.35, 0.005));
    const cell full{{-0.4, -0.8, -0.2, -1.2}, {50, 50}};
    CHECK(ew::diagonal_error(full).volume == relative(1333.333333 - 1916.666667, 2e-9));
    CHECK(ew::diagonal_error(full).share == relative(1.4 / 4.6));
}

TEST_CASE("the laws reach the limits that Mulin states") {
    CHECK(ew::squares_error(cell{{0, 1, 0, 1}}).share == relative(1.0 / 3));
    CHECK(ew::squares_error(cell{{1, 0, 1, 0}}).share == relative(-1.0 / 3));
    CHECK(ew::squares_error(cell{{-1, 1, -1, 1}}).share == HUGE_VAL);
    CHECK(ew::squares_error(cell{}).share == 0);
    CHECK(ew::diagonal_error(cell{{0, 1, 0, 1}}).share == relative(0.5));
    CHECK(ew::diagonal_error(cell{{1, 0, 1, 0}}).share == relative(-1));
    CHECK(ew::end_area_error({3, 2}, {0, 0}, 10).volume == relative(30 - 20));
    CHECK(ew::end_area_error({3, 2}, {0, 0}, 10).share == relative(1.0 / 3));
    CHECK(ew::end_area_error({3, 0}, {0, 2}, 10).volume == relative(-10));  // A tetrahedron.
    CHECK(ew::end_area_error({3, 0}, {0, 2}, 10).share == -HUGE_VAL);
}

TEST_CASE("over a site the error of squares is the difference of the two nets") {
    const ew::formula_error drawn = ew::squares_error(support::mulin_site(), ew::level{0});
    CHECK(drawn.volume == within((159457.9159 - 148082.9159) - (159377.6709 - 151211.0043), 2e-4));
    CHECK(drawn.share == relative(drawn.volume / 11375));
}

TEST_CASE("with parallel diagonals only the site's outer corners count") {
    const cell outer{{-2.75, 0.25, 0.7, -0.15}, {100, 100}};
    CHECK(ew::squares_error(support::mulin_site(ew::diagonal::rising), ew::level{0}).volume ==
          relative(ew::squares_error(outer).volume));
}

TEST_CASE("the laws refuse what is not a cell, a prismatoid or a grid") {
    using support::mentions;
    using support::message_of;
    CHECK(message_of([] { return ew::squares_error(cell{{}, {0, 1}}); }) == mentions{"width"});
    CHECK(message_of([] { return ew::diagonal_error(cell{{0, HUGE_VAL}}); }) == mentions{"height"});
    CHECK(message_of([] { return ew::end_area_error({1, 1}, {1, -1}, 1); }) == mentions{"height"});
    CHECK(message_of([] { return ew::squares_error(ew::level{0}, ew::level{1}); }) ==
          mentions{"needs a grid"});
}

}  // namespace error_laws_test
