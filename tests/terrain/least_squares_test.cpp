#include <earthwork/terrain/least_squares.hpp>

#include "support/check.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <list>
#include <numeric>
#include <vector>

namespace least_squares_test {

using support::mentions;
using support::message_of;
using support::relative;
using support::within;
using table = std::vector<std::vector<long double>>;

// Baran and Marushchak (2011).
const std::vector<ew::point3> nodes{{0, 0, 1.21},   {0, 10, 1.56},  {0, 30, 1.72}, {15, 0, 1.18},
                                    {15, 10, 1.48}, {15, 30, 1.52}, {25, 0, 1.26}, {25, 10, 1.64},
                                    {25, 30, 1.56}, {35, 0, 1.34},  {35, 10, 1.44}};

/// By Gauss and Jordan.
table inverse_of(table a) {
    const std::size_t n = a.size();
    for (std::size_t i = 0; i < n; ++i) {
        a[i].resize(2 * n);
        a[i][n + i] = 1;
    }
    for (std::size_t k = 0; k < n; ++k) {
        const auto size = [k](const auto& row) { return std::abs(row[k]); };
        a[k].swap(*std::ranges::max_element(a.begin() + static_cast<std::ptrdiff_t>(k), a.end(), {},
                                            size));
        const std::vector<long double> pivot = a[k];
        for (std::size_t i = 0; i < n; ++i) {
            const long double factor = (a[i][k] - (i == k ? 1 : 0)) / pivot[k];
            for (std::size_t j = 0; j < 2 * n; ++j) {
                a[i][j] -= factor * pivot[j];
            }
        }
    }
    for (std::vector<long double>& row : a) {
        row.erase(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(n));
    }
    return a;
}

TEST_CASE("the three planes of Baran and Marushchak come out") {
    const auto check = [](const auto& fit, double height, double east, double north) {
        CHECK(fit.height({0, 0}) == relative(height, 1e-8));
        CHECK(fit.as_plane().slope_x == relative(east, 1e-7));
        CHECK(fit.as_plane().slope_y == relative(north, 1e-8));
    };
    const auto plain = ew::least_squares(nodes, ew::basis::plane{});
    check(plain, 1.317323599, -3.864649821e-05, 0.01097525575);
    CHECK(plain.redundancy == 8);
    CHECK(plain.unit_weight_error == relative(std::sqrt(0.129051587 / 8), 1e-8));
    CHECK(plain.residuals[0] == relative(1.317323599 - 1.21, 1e-7));

    const std::array areas{150, 450, 300, 250, 750, 500, 200, 400, 200, 100, 100};
    check(ew::least_squares(nodes, areas, ew::basis::plane{}), 1.385570334, -0.001258040999,
          0.00880497648);

    const auto held =
        ew::least_squares(nodes, ew::basis::plane{}, {.through = {{8.7, 14.5, 1.36}}});
    check(held, 1.174770122, 0.004146198, 0.01028675555);
    CHECK(held.unit_weight_error == relative(std::sqrt(0.2292093328 / 9), 1e-8));
    CHECK(held.height_error({8.7, 14.5}) == within(0, 1e-8));
}

TEST_CASE("a broken line as the caller's basis gives the grade line of Baran and Marushchak") {
    const ew::profile ground{{0, 6.071},   {100, 6.712}, {142, 8.15},  {217, 9.515}, {270, 6.952},
                             {307, 7.153}, {372, 5.536}, {420, 6.807}, {500, 7.753}};
    const auto sections = [](ew::point2 p) {
        return std::array{1.0, std::min(p.x, 217.0), std::clamp(p.x - 217, 0.0, 155.0),
                          std::max(p.x - 372, 0.0)};
    };
    // Each section passes through the ground's mean height at its middle.
    ew::least_squares_options balanced{
        .through = {{108.5, 0, 7.436357143}, {294.5, 0, 7.159422581}, {436, 0, 6.8643125}}};
    const auto free = ew::least_squares(ground, sections, balanced);
    CHECK(free.coefficients[1] == relative(0.01265529501, 1e-8));
    CHECK(free.coefficients[2] == relative(-0.0212907622, 1e-8));
    CHECK(free.coefficients[3] == relative(0.02117068734, 1e-8));
    CHECK(free.residuals[3] == relative(-0.7055433486, 1e-8));
    balanced.constraints = {{{1, 0, 0, 0}, 6.071}};
    const auto tied = ew::least_squares(ground, sections, balanced);
    CHECK(tied.coefficients[1] == relative(0.0125839368, 1e-8));
    CHECK(tied.unit_weight_error == relative(std::sqrt(1.858695202 / 9), 1e-8));
}

TEST_CASE("a constrained quadric and its covariance are those of the bordered normal equations") {
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        CAPTURE(seed);
        support::dice luck(seed);
        const std::size_t size = 6 + seed % 4;
        table normal(size, std::vector<long double>(size));
        std::vector<long double> right(size);
        std::vector<ew::point3> points;
        std::vector<double> weights;
        for (int k = 0; k < 30; ++k) {
            points.push_back({luck.uniform(-5, 5), luck.uniform(-5, 5), luck.uniform(0, 3)});
            weights.push_back(k == 0 ? 0 : luck.uniform(0.1, 9));
            const auto terms = ew::basis::quadric{}(ew::to_point2(points.back()));
            for (std::size_t i = 0; i < 36; ++i) {
                normal[i / 6][i % 6] += weights.back() * terms.at(i / 6) * terms.at(i % 6);
                right[i / 6] += weights.back() * terms.at(i / 6) * points.back().z / 6;
            }
        }
        ew::least_squares_options options{.origin = ew::point2{}};
        for (std::size_t k = 6; k < size; ++k) {
            ew::linear_constraint& one = options.constraints.emplace_back();
            right[k] = one.value = luck.uniform();
            for (std::size_t i = 0; i < 6; ++i) {
                normal[k][i] = normal[i][k] = one.factors.emplace_back(luck.uniform(-1, 1));
            }
        }
        const auto fit = ew::least_squares(points, weights, ew::basis::quadric{}, options);
        CHECK(fit.redundancy == 29 - 6 + options.constraints.size());
        const table inverse = inverse_of(normal);
        for (std::size_t i = 0; i < 6; ++i) {
            const auto expected =
                std::inner_product(right.begin(), right.end(), inverse[i].begin(), 0.0L);
            CHECK(fit.coefficients[i] == within(static_cast<double>(expected), 1e-10));
            for (std::size_t j = 0; j < 6; ++j) {
                const auto cofactor = static_cast<double>(inverse[i][j]);
                CHECK(fit.covariance[i][j] ==
                      within(cofactor * fit.unit_weight_error * fit.unit_weight_error, 1e-10));
            }
        }
    }
}

TEST_CASE("a user's basis gives true errors at map coordinates") {
    constexpr ew::point2 corner{512'000, 6'204'000};
    std::vector<ew::point3> points(200);
    support::dice luck(5);
    for (ew::point3& p : points) {
        p = {corner.x + luck.uniform(0, 300), corner.y + luck.uniform(0, 300), luck.uniform()};
    }
    const auto own = ew::least_squares(points, [](ew::point2 p) {
        return std::array{1.0, p.x, p.y, p.x * p.x, p.x * p.y, p.y * p.y};
    });
    const auto centred = ew::least_squares(points, ew::basis::quadric{});
    for (const double along : {0, 70, 150, 300}) {
        const ew::point2 place = corner + ew::point2{along, along};
        CHECK(own.height_error(place) == relative(centred.height_error(place), 1e-4));
    }
}

TEST_CASE("a quadric at map coordinates of millions keeps its digits") {
    constexpr ew::point2 corner{21'530'000, 6'782'000};
    const auto bowl = [](ew::point2 p) {
        return 812 + 0.02 * p.x - 0.01 * p.y + 1e-3 * p.x * (p.x - p.y);
    };
    std::list<ew::point3> points;
    support::dice luck(3);
    for (int i = 0; i < 50; ++i) {
        const ew::point2 place = corner + ew::point2{luck.uniform(0, 20), luck.uniform(0, 20)};
        points.push_back({place.x, place.y, bowl(place - corner)});
    }
    const auto fit =
        ew::least_squares(points, ew::basis::quadric{}, {.through = {{corner.x, corner.y, 812}}});
    CHECK(fit.unit_weight_error < 1e-11);
    CHECK(fit.coefficients[3] == relative(1e-3, 1e-9));
    CHECK(fit.height(corner + ew::point2{30, -10}) == within(bowl({30, -10}), 1e-10));
}

TEST_CASE("points on one line leave a plane's rank short, even when rounding scatters them") {
    for (const ew::point2 way : {ew::point2{1, 0}, ew::point2{0.6, 0.8}, ew::point2{1e-11, 1}}) {
        std::vector<ew::point3> points;
        points.reserve(20);
        for (int i = 0; i < 20; ++i) {
            points.push_back({698'000.1 + 3.3 * i * way.x, 5'243'000.7 + 3.3 * i * way.y, 0.1 * i});
        }
        CHECK(message_of<ew::rank_deficient>([&] {
                  return ew::least_squares(points, ew::basis::plane{});
              }) == mentions{way.y == 0 ? "rank 2 for its 3 terms, and leaves open: y;"
                                        : "rank 2 for its 3 terms"});
        const auto level_across =
            ew::least_squares(points, ew::basis::plane{}, {.constraints = {{{0, -way.y, way.x}}}});
        CHECK(level_across.as_plane().slope() == relative(0.1 / 3.3, 1e-8));
    }
    CHECK_THROWS_AS(static_cast<void>(ew::least_squares({}, ew::basis::line{})),
                    ew::rank_deficient);
    CHECK_THROWS_AS(static_cast<void>(ew::least_squares({{1, 2, 3}}, ew::basis::line{})),
                    ew::rank_deficient);
}

TEST_CASE("constraints may repeat or settle everything, but not clash") {
    std::vector<ew::point3> through{{0, 0, 1}, {5, 7, 9}, {10, 0, 2}, {20, 0, 3}};
    const auto fit = [&] { return ew::least_squares(nodes, ew::basis::plane{}, {through}); };
    CHECK(fit().as_plane().slope_x == relative(0.1));
    CHECK(fit().redundancy == nodes.size());
    CHECK(ew::least_squares({}, ew::basis::plane{}, {through}).height({5, 7}) == relative(9));
    through[3].z += 0.001;
    CHECK(message_of<ew::infeasible>(fit) == mentions{"through[0], through[2], through[3]"});
}

TEST_CASE("an exact fit has no standard error, and bad numbers are named") {
    const std::vector<ew::point3> two{{0, 0, 1}, {4, 0, 3}};
    CHECK(std::isnan(ew::least_squares(two, ew::basis::line{}).unit_weight_error));
    const auto refusal = [&](const std::vector<double>& weights,
                             const ew::least_squares_options& how = {}) {
        return message_of([&] { return ew::least_squares(two, weights, ew::basis::line{}, how); });
    };
    CHECK(refusal({1}) == mentions{"2 points, but 1 weights"});
    CHECK(refusal({1, -1}) == mentions{"weight 1"});
    CHECK(refusal({1, 1}, {.constraints = {{{1}, 0}}}) == mentions{"constraint 0 has 1 factors"});
    CHECK(refusal({1, 1}, {.constraints = {{{1, HUGE_VAL}, 0}}}) == mentions{"constraint 0"});
    CHECK(message_of([&] {
              return ew::least_squares(two, [](ew::point2 p) { return std::array{std::log(p.x)}; });
          }) == mentions{"finite terms at (0, 0)"});
}

}  // namespace least_squares_test
