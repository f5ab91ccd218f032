#include <earthwork/haul/any_cost.hpp>
#include <earthwork/haul/around.hpp>
#include <earthwork/haul/plan_haul.hpp>
#include <earthwork/haul/transport.hpp>
#include <earthwork/haul/verify_transport.hpp>

#include "support/check.hpp"
#include "support/haul_fields.hpp"
#include "support/obstacles.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <queue>
#include <vector>

namespace around_test {

using ew::haul_cost::around;
using support::mentions;
using support::relative;

double length_of(const ew::polyline& way) {
    double sum = 0;
    for (std::size_t i = 1; i < way.size(); ++i) {
        sum += std::hypot(way[i].x - way[i - 1].x, way[i].y - way[i - 1].y);
    }
    return sum;
}

bool is_inside(const std::vector<ew::obstacle>& all, ew::point2 p) {
    return std::ranges::any_of(all,
                               [&](const ew::obstacle& one) { return one.outline.contains(p); });
}

/// Dijkstra's method on the free nodes of a grid over the unit square, with 48 directions.
class grid_search {
public:
    static constexpr int side = 161;

    explicit grid_search(const std::vector<ew::obstacle>& all) {
        for (int i = 0; i < side * side; ++i) {
            free_.push_back(!is_inside(all, place(i)));
        }
    }

    [[nodiscard]] static ew::point2 place(int node) {
        const int row = node / side;
        return {(node % side) / (side - 1.0), row / (side - 1.0)};
    }

    [[nodiscard]] bool is_free(int x, int y) const {
        const int node = y * side + x;
        return std::min(x, y) >= 0 && std::max(x, y) < side &&
               free_[static_cast<std::size_t>(node)];
    }

    [[nodiscard]] std::vector<double> lengths_from(int start) const {
        std::vector<double> lengths(free_.size(), HUGE_VAL);
        std::priority_queue<std::pair<double, int>> front;
        front.emplace(0, start);
        while (!front.empty()) {
            const auto [minus, node] = front.top();
            front.pop();
            if (double& known = lengths[static_cast<std::size_t>(node)]; known == HUGE_VAL) {
                known = -minus;
                for (int step = 0; step < 81; ++step) {
                    const int dx = step % 9 - 4;
                    const int dy = step / 9 - 4;
                    const int next = node + dy * side + dx;
                    if (std::gcd(dx, dy) == 1 && is_free(node % side + dx, node / side + dy) &&
                        lengths[static_cast<std::size_t>(next)] == HUGE_VAL &&
                        is_clear(node, dx, dy)) {
                        front.emplace(minus - std::hypot(dx, dy) / (side - 1), next);
                    }
                }
            }
        }
        return lengths;
    }

private:
    [[nodiscard]] bool is_clear(int node, int dx, int dy) const {
        const auto nearest = [](int quarters) {
            return static_cast<int>(std::lround(quarters / 4.0));
        };
        return std::ranges::all_of(std::array{1, 2, 3}, [&](int k) {
            return is_free(node % side + nearest(k * dx), node / side + nearest(k * dy));
        });
    }

    std::vector<bool> free_;
};

TEST_CASE("the way round a box passes two of its corners, at map coordinates too") {
    for (const ew::point2 o : {ew::point2{}, {2'667'500, 6'478'900}}) {
        const around policy(ew::box{o + ew::point2{4, -3}, o + ew::point2{6, 30}});
        CHECK(policy(o, o + ew::point2{10, 0}) == 12);
        CHECK(policy.way(o, o + ew::point2{10, 0}) ==
              ew::polyline{o, o + ew::point2{4, -3}, o + ew::point2{6, -3}, o + ew::point2{10, 0}});
        // Along an edge, through a corner, and from corner to corner.
        CHECK(policy(o + ew::point2{0, -3}, o + ew::point2{10, -3}) == 10);
        CHECK(policy(o + ew::point2{1, 1}, o + ew::point2{7, -7}) == 10);
        CHECK(policy(o + ew::point2{4, -3}, o + ew::point2{6, 30}) == 35);
        CHECK(policy(o + ew::point2{4, 0}, o + ew::point2{6, 0}) == 8);
        // From inside, by the nearest edge.
        CHECK(policy(o + ew::point2{4.5, 0}, o + ew::point2{10, 0}) == 10.5);
    }
    CHECK(around(std::vector<ew::obstacle>{})({0, 0}, {3, 4}) == 5);
}

TEST_CASE("no way passes between obstacles that touch or overlap") {
    for (const double overlap : {0.0, 1.0}) {
        const around wall(std::vector<ew::obstacle>{{"a", ew::box{{4, -3}, {6, overlap}}},
                                                    {"b", ew::box{{4, 0}, {6, 30}}}});
        CHECK(wall({0, 0}, {10, 0}) == 12);
    }
    const around corners(std::vector<ew::obstacle>{{"a", ew::box{{-1, -1}, {0, 0}}},
                                                   {"b", ew::box{{0, 0}, {1, 1}}}});
    CHECK(corners({-1, 1}, {1, -1}) == 4);
    const around gap(std::vector<ew::obstacle>{{"a", ew::box{{4, -3}, {6, -1e-4}}},
                                               {"b", ew::box{{4, 1e-4}, {6, 30}}}});
    CHECK(gap({0, 0}, {10, 0}) == 10);
}

TEST_CASE("the ways agree with a search on a fine grid") {
    for (std::uint64_t seed = 0; seed < 2; ++seed) {
        CAPTURE(seed);
        const auto all = support::scattered_obstacles(seed, 7, 10, 0.1, seed == 0 ? 0 : 0.5);
        const around policy(all);
        const grid_search grid(all);
        const std::vector<double> lengths = grid.lengths_from(0);
        double worst = 0;
        double detour = 0;
        for (std::size_t node = 0; node < lengths.size(); node += 37) {
            if (lengths[node] != HUGE_VAL) {
                const ew::point2 p = grid_search::place(static_cast<int>(node));
                const double found = policy({}, p);
                worst = std::max(worst, std::abs(found - lengths[node]) - 0.008 * found);
                detour = std::max(detour, found - std::hypot(p.x, p.y));
                CHECK(length_of(policy.way({}, p)) == relative(found));
            }
        }
        // The grid's directions stretch a way by 0.8%, and it finds a corner to within a step.
        CHECK(worst < 2.0 / grid_search::side);
        CHECK(detour > 10.0 / grid_search::side);
    }
}

TEST_CASE("a plan round obstacles is that of the full table, and its proof holds") {
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
        CAPTURE(seed);
        const around policy(support::scattered_obstacles(seed, 6, 7, seed < 3 ? 0.1 : 0.2,
                                                         0.3 * static_cast<double>(seed % 3)));
        const ew::transport_points site =
            seed % 2 == 0 ? support::smooth_field(20) : support::noisy_field(20, seed);
        ew::transport_table table;
        for (const ew::transport_point& source : site.sources) {
            table.supply.push_back(source.volume);
            for (const ew::transport_point& sink : site.sinks) {
                table.costs.push_back(
                    policy(ew::to_point2(source.place), ew::to_point2(sink.place)));
            }
        }
        for (const ew::transport_point& sink : site.sinks) {
            table.demand.push_back(sink.volume);
        }
        const ew::transport_plan plan = ew::solve_transport(site, policy);
        CHECK(ew::verify_transport(table, plan).fault == "");
        CHECK(plan.gap < 1e-9);
        CHECK(plan.cost == relative(ew::solve_transport(table).cost));
        CHECK(ew::verify_transport(table, ew::solve_transport(site, policy, {.gap = 0.03})).fault ==
              "");
    }
}

TEST_CASE("a plan round obstacles is the same on any number of threads, and held in any_cost") {
    const around policy(support::scattered_obstacles(1, 8, 6, 0.07, 0.3));
    const ew::transport_points site = support::smooth_field(66);
    const ew::transport_plan one =
        ew::solve_transport(site, policy, {.gap = 0.01, .run = {.threads = 1}});
    CHECK(ew::solve_transport(site, ew::any_cost(policy), {.gap = 0.01, .run = {.threads = 3}})
              .routes == one.routes);
    CHECK(one.gap <= 0.01);
}

TEST_CASE("a place that is walled in, or under an obstacle, is named") {
    const ew::polygon yard{{{10, -5}, {20, -5}, {20, 5}, {10, 5}},
                           {{{12, -3}, {18, -3}, {18, 3}, {12, 3}}}};
    const around policy(std::vector<ew::obstacle>{{"Mill", yard}});
    CHECK(policy({0, 0}, {15, 0}) == ew::forbidden);
    CHECK(policy.way({0, 0}, {15, 0}).empty());
    const std::vector<ew::haul_place> places{{.cut = 30},
                                             {.fill = 20, .fill_centre = {15, 1, 0}},
                                             {.fill = 10, .fill_centre = {10.5, 0, 0}}};
    const ew::haul_plan plan = ew::plan_haul(places, policy);
    CHECK(plan.work == relative(105));
    CHECK(plan.imported == relative(20));
    const auto warning_with = [&](const std::string& words) {
        const auto found = std::ranges::find_if(
            plan.warnings, [&](const ew::warning& one) { return one.message == mentions{words}; });
        REQUIRE(found != plan.warnings.end());
        return found->where;
    };
    CHECK(warning_with("wall it in").place == ew::point2{15, 1});
    CHECK(warning_with("inside the obstacle Mill").elements == std::vector<std::size_t>{2});
}

TEST_CASE("soil through a hole in the boundary draws a warning, until it goes round") {
    const ew::polyline hole{{4, -3}, {6, -3}, {6, 8}, {4, 8}};
    const ew::region boundary = ew::polygon{{{-1, -9}, {11, -9}, {11, 9}, {-1, 9}}, {hole}};
    const std::vector<ew::haul_place> places{{.cut = 5}, {.fill = 5, .fill_centre = {10, 0, 0}}};
    const auto doubt = ew::check_haul_through_holes(ew::plan_haul(places), boundary);
    REQUIRE(doubt);
    CHECK(doubt->message == mentions{"100% of the soil"});
    const ew::haul_plan plan = ew::plan_haul(places, around(hole));
    CHECK(plan.turns == std::vector<ew::polyline>{{{4, -3}, {6, -3}}});
    CHECK_FALSE(ew::check_haul_through_holes(plan, boundary));
}

}  // namespace around_test
