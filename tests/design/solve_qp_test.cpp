#include <earthwork/design/detail/qp/solve_qp.hpp>

#include "support/check.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace solve_qp_test {

using ew::detail::quadratic_program;
using ew::detail::solve_qp;
using support::relative;
using support::within;
using names = std::vector<std::string>;

quadratic_program with_costs(const std::vector<double>& costs) {
    quadratic_program problem;
    for (const double cost : costs) {
        problem.add_variable(0, cost);
    }
    return problem;
}

TEST_CASE("a linear program ends on its vertex, with the prices of its limits") {
    quadratic_program problem = with_costs({-3, -5});
    problem.constraints = {
        {"a", {{0, 1}}, {0, 4}}, {"b", {{1, 2}}, {0, 12}}, {"c", {{0, -3}, {1, -2}}, {.low = -18}}};
    const auto best = solve_qp(problem);
    CHECK(best.x[0] == relative(2, 1e-13));
    CHECK(best.x[1] == relative(6, 1e-13));
    CHECK(best.multipliers[0] == 0);
    CHECK(best.multipliers[1] == relative(1.5));
    CHECK(best.multipliers[2] == relative(-1));
    CHECK(names_of(binding_of(problem.constraints, best.multipliers)) == names{"b", "c"});
}

TEST_CASE("a linear aim over a disc ends on the rim, opposite its gradient") {
    for (const double radius : {1e-5, 1.0, 300.0}) {
        quadratic_program problem = with_costs({3, -4});
        problem.constraints = {{"disc", {{0, 1}, {1, 1}}, {.high = radius}, true}};
        const auto best = solve_qp(problem);
        CHECK(best.x[0] == relative(-0.6 * radius));
        CHECK(best.x[1] == relative(0.8 * radius));
        CHECK(best.multipliers[0] == relative(5));
    }
}

TEST_CASE("repeated equations and a singular Hessian do no harm") {
    quadratic_program problem = with_costs({0, 0, 0});
    problem.add_square(std::vector<ew::detail::linear_term>{{0, 1}, {1, 1}}, 5, 2);
    problem.constraints = {{"once", {{0, 1}, {1, -1}}, {1, 1}},
                           {"twice", {{0, 2}, {1, -2}}, {2, 2}}};
    const auto best = solve_qp(problem);
    CHECK(best.x[0] == relative(3, 1e-12));
    CHECK(best.x[1] == relative(2, 1e-12));
    CHECK(best.x[2] == within(0, 1e-12));
}

TEST_CASE("a few cuts under a balance, whose least value lies far along a flat edge, are solved") {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        support::dice dice(seed);
        const std::size_t size = 6 + dice.below(10);
        quadratic_program problem;
        problem.constraints.push_back({"balance", {}, {0, 0}});
        for (std::size_t i = 0; i < size; ++i) {
            problem.constraints[0].terms.push_back({problem.add_variable(0, 0, 7), 3600});
            problem.constraints.push_back({{}, {{i, 1}}, {-55, 55}});
        }
        const std::size_t top = problem.add_variable(3.6e5, 1, 3.6e5);
        // The first two cuts are opposite but for a tilt, so their mean falls slowly to a corner.
        const double tilt = std::pow(10.0, dice.uniform(-3, 0));
        ew::detail::named_constraint one{{}, {{top, -1}}, {.high = -3e5}};
        ew::detail::named_constraint other = one;
        for (std::size_t i = 0; i < size; ++i) {
            const double slope = i < 2 ? 0 : dice.uniform(-1e4, 1e4);
            const double both = i == 0 ? tilt : (i == 1 ? -tilt : 0);
            one.terms.push_back({i, both + slope});
            other.terms.push_back({i, both - slope});
        }
        problem.constraints.insert(problem.constraints.end(), {one, other});
        CHECK(solve_qp(problem).x[top] == within(3e5 - 110 * tilt, 1e-3));
    }
}

TEST_CASE("hundreds of nearly parallel cuts under a bowl give a proven least value") {
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
        CAPTURE(seed);
        support::dice dice(seed);
        const std::size_t size = seed % 2 == 0 ? 3 : 20;
        quadratic_program problem = with_costs(std::vector<double>(size));
        const std::size_t top = problem.add_variable(1e6, 1, 1e5);
        for (std::size_t i = 0; i < size; ++i) {
            problem.constraints.push_back({{}, {{i, 1}}, {-1, 1}});
        }
        for (int cut = 0; cut < 300; ++cut) {
            ew::detail::named_constraint tangent{{}, {{top, 1}}, {.low = 1e6}};
            for (std::size_t i = 0; i < size; ++i) {
                const double at = dice.uniform(-1, 1) * std::pow(0.96, cut);
                tangent.terms.push_back({i, -2e5 * at - (i == 0 ? 3e5 : 0)});
                tangent.range.low -= 1e5 * at * at;
            }
            problem.constraints.push_back(tangent);
        }
        // By duality: the multipliers cancel the gradient, and price the limits at the same value.
        const auto best = solve_qp(problem);
        std::vector<double> gradient = problem.gradient;
        double bound = 0;
        double worst = 0;
        for (std::size_t r = 0; r < problem.constraints.size(); ++r) {
            const auto& rule = problem.constraints[r];
            const double price = best.multipliers[r];
            for (const auto& [variable, weight] : rule.terms) {
                gradient[variable] += price * weight;
            }
            bound -= price == 0 ? 0 : price * (price > 0 ? rule.range.high : rule.range.low);
            worst = std::max(worst, rule.violation(best.x));
        }
        CHECK(worst < 1e-4);
        CHECK(best.x[top] == relative(bound, 1e-8));
        for (std::size_t i = 0; i < size; ++i) {
            CHECK(gradient[i] == within(0, 1e-2));
        }
    }
}

TEST_CASE("of two clashes one is named whole, and an unbounded aim is not called a clash") {
    quadratic_program problem = with_costs({1, 1});
    problem.constraints = {{"x low", {{0, 1}}, {.low = 1}},
                           {"idle", {{0, 1}, {1, 1}}, {-9, 9}},
                           {"x high", {{0, 1}}, {.high = 0}},
                           {"y low", {{1, 1}}, {.low = 1}},
                           {"y high", {{1, 1}}, {.high = 0}}};
    CHECK(names_of(clash_of(problem)) == names{"x low", "x high"});
    problem.constraints = {{"x high", {{0, 1}}, {.high = 0}}};
    CHECK_THROWS_AS(static_cast<void>(solve_qp(problem)), ew::not_converged);
}

TEST_CASE("a clash tells of a balance by its mark, whatever the constraints are called") {
    const auto blames_balance = [](const std::string& name, bool balance) {
        quadratic_program problem = with_costs({1});
        problem.constraints = {{name, {{0, 1}}, {1, 1}, false, balance},
                               {"high", {{0, 1}}, {.high = 0}}};
        try {
            static_cast<void>(solve_qp(problem));
        } catch (const ew::infeasible& clash) {
            CHECK(clash.constraints() == names{name, "high"});
            return dynamic_cast<const ew::detail::infeasible_balance*>(&clash) != nullptr;
        }
        FAIL("there was no clash");
        return false;
    };
    CHECK(blames_balance("soil", true));
    CHECK(!blames_balance("balance", false));
}

TEST_CASE("a clash by a millionth is found, and a long one is cut short in the message") {
    quadratic_program problem = with_costs(std::vector<double>(101));
    for (std::size_t i = 0; i < 100; ++i) {
        problem.constraints.push_back(
            {"step " + std::to_string(i), {{i, -1}, {i + 1, 1}}, {-0.01, 0.01}});
    }
    problem.constraints.push_back({"rise", {{0, -1}, {100, 1}}, {.low = 1}});
    CHECK(solve_qp(problem).x[50] - solve_qp(problem).x[0] == relative(0.5));
    problem.constraints.back().range.low = 1 + 1e-6;
    CHECK(support::message_of<ew::infeasible>([&] { return solve_qp(problem); }) ==
          support::mentions{"step 11 and 89 more"});
}

}  // namespace solve_qp_test
