#include <earthwork/haul/plan_haul.hpp>
#include <earthwork/haul/transport.hpp>
#include <earthwork/haul/verify_transport.hpp>

#include "support/check.hpp"
#include "support/haul_fields.hpp"

#include <cmath>
#include <limits>
#include <vector>

namespace cost_policy_test {

/// Haul north or south costs three times as much.
template <class Point>
double ridged_cost(const Point& from, const Point& to) {
    return std::abs(to.x - from.x) + 3 * std::abs(to.y - from.y);
}

template <class Point>
struct ridged {
    int* gradients;

    double operator()(const Point& from, const Point& to) const { return ridged_cost(from, to); }

    [[nodiscard]] ew::point2 gradient(const Point& from, const Point& to) const {
        ++*gradients;
        return {std::copysign(1.0, to.x - from.x), std::copysign(3.0, to.y - from.y)};
    }
};

struct inherits_gradient : ew::haul_cost::straight_line {
    double operator()(ew::point2 from, ew::point2 to) const { return ridged_cost(from, to); }
};

struct takes_both {
    double operator()(ew::point2 /*from*/, ew::point2 /*to*/) const { return 2; }
    double operator()(ew::point3 /*from*/, ew::point3 /*to*/) const { return 3; }
};

struct gradient_without_heights : takes_both {
    static ew::point2 gradient(ew::point2 from, ew::point2 to) { return to - from; }
};

static_assert(ew::bounded_cost_policy<ridged<ew::point2>> &&
              ew::bounded_cost_policy<inherits_gradient>);
static_assert(ew::cost_policy<gradient_without_heights> &&
              !ew::bounded_cost_policy<gradient_without_heights>);
static_assert(!ew::cost_policy<double (*)(ew::point2)> &&
              !ew::cost_policy<double (*)(ew::point2, ew::point3)> &&
              !ew::cost_policy<void (*)(ew::point2, ew::point2)>);

TEST_CASE("a cost on point2 gives the plan of the same cost on point3") {
    const ew::transport_points field = support::smooth_field(20);
    const ew::transport_options options{.run = {.threads = 1}};
    int in_plan = 0;
    int in_space = 0;
    const ew::transport_plan plan =
        ew::solve_transport(field, ridged<ew::point2>{&in_plan}, options);
    const ew::transport_plan expected =
        ew::solve_transport(field, ridged<ew::point3>{&in_space}, options);
    CHECK(plan.routes == expected.routes);
    CHECK(plan.lower_bound == expected.lower_bound);
    CHECK(in_plan > 0);
    CHECK(in_plan == in_space);
    CHECK(ew::verify_transport(field, plan, ridged_cost<ew::point2>).fault == "");
    CHECK(ew::solve_transport(field, ridged_cost<ew::point2>).routes ==
          ew::solve_transport(field, ridged_cost<ew::point3>).routes);
    CHECK(ew::solve_transport(field, inherits_gradient{}).cost ==
          support::relative(expected.cost, 1e-9));
}

TEST_CASE("a policy that takes both kinds of point is given the heights") {
    const std::vector<ew::haul_place> places{{.cut = 1}, {.fill = 1, .fill_centre = {5, 0, 7}}};
    CHECK(ew::plan_haul(places, takes_both{}).work == 3);
    CHECK(ew::plan_haul(places, [](auto from, auto to) { return to.z - from.z; }).work == 7);
}

TEST_CASE("a cost on point2 may forbid a pair, and may not be NaN") {
    const std::vector<ew::haul_place> places{{.cut = 1}, {.fill = 1, .fill_centre = {5, 0, 7}}};
    const auto always = [](double cost) { return [cost](ew::point2, ew::point2) { return cost; }; };
    CHECK(ew::plan_haul(places, always(ew::forbidden)).exported == 1);
    CHECK_THROWS_AS((void)ew::plan_haul(places, always(std::numeric_limits<double>::quiet_NaN())),
                    ew::invalid_input);
}

/// Haul from one strip is at half price, so every gradient below overstates it.
template <class Base>
struct discounted : Base {
    double share;

    double operator()(const ew::point3& from, const ew::point3& to) const {
        return share * (0.4 < from.x && from.x < 0.45 ? 0.5 : 1) * Base::operator()(from, to);
    }
};

/// A gradient of its own, which forgets the strip.
struct own_gradient : discounted<ew::haul_cost::straight_line> {
    [[nodiscard]] ew::point2 gradient(const ew::point3& from, const ew::point3& to) const {
        return share * straight_line::gradient(from, to);
    }
};

TEST_CASE("a gradient that its cost breaks still gives the optimum") {
    using ew::detail::gradient_origin;
    const ew::transport_points field = support::smooth_field(24);
    const auto check = [&]<class Policy>(const Policy& policy, gradient_origin origin) {
        const ew::transport_plan plan = ew::solve_transport(field, policy);
        CHECK(ew::verify_transport(field, plan, policy).fault == "");
        CHECK(plan.gap < 1e-9);
        CHECK(ew::detail::origin_of_gradient<Policy>() == origin);
    };
    for (const double share : {0.01, 1.0}) {
        check(discounted<ew::haul_cost::straight_line>{{}, share}, gradient_origin::inherited);
        check(discounted<ew::haul_cost::along_axes>{{}, share}, gradient_origin::inherited);
        check(discounted<ew::haul_cost::uphill>{ew::haul_cost::uphill(2), share},
              gradient_origin::inherited);
        check(own_gradient{{{}, share}}, gradient_origin::own);
    }
}

}  // namespace cost_policy_test
