#include <earthwork/core/detail/index/hilbert.hpp>

#include "support/check.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace hilbert_test {

TEST_CASE("the Hilbert order goes through a square lattice in single steps") {
    for (const std::uint32_t side : {8U, 64U}) {
        const auto place = [&](std::uint32_t i) {
            return ew::point2{1e7 + i % side, std::floor(static_cast<double>(i) / side)};
        };
        std::vector<std::uint32_t> order(std::size_t{side} * side);
        std::iota(order.begin(), order.end(), 0U);
        ew::detail::hilbert_sort(order, place);
        const auto jump = std::ranges::adjacent_find(order, [&](std::uint32_t a, std::uint32_t b) {
            return ew::detail::dot(place(a) - place(b), place(a) - place(b)) != 1;
        });
        CHECK(jump == order.end());
    }
}

TEST_CASE("the Hilbert order of a large lattice is the same on any number of threads") {
    constexpr std::uint32_t side = 256;
    const auto place = [](std::uint32_t i) {
        return ew::point2{static_cast<double>(i % side), std::floor(static_cast<double>(i) / side)};
    };
    const auto key = [](std::uint32_t i) {
        return ew::detail::hilbert_key(i % side * side, i / side * side);
    };
    for (const unsigned threads : {1U, 2U, 3U, 8U}) {
        std::vector<std::uint32_t> order(std::size_t{side} * side);
        std::iota(order.begin(), order.end(), 0U);
        ew::detail::hilbert_sort(order, place, threads);
        CHECK(std::ranges::adjacent_find(order, std::ranges::greater_equal(), key) == order.end());
    }
}

TEST_CASE("a far point does not spoil the Hilbert order of a cluster") {
    support::dice roll(3);
    std::vector<ew::point2> places{{1e9, 1e9}};
    while (places.size() <= 2500) {
        places.push_back({roll.uniform(), roll.uniform()});
    }
    std::vector<std::uint32_t> order(places.size());
    std::iota(order.begin(), order.end(), 0U);
    ew::detail::hilbert_sort(order, [&](std::uint32_t i) { return places[i]; });
    std::erase(order, 0U);
    double length = 0;
    for (std::size_t i = 1; i < order.size(); ++i) {
        const ew::point2 step = places[order[i]] - places[order[i - 1]];
        length += std::hypot(step.x, step.y);
    }
    CHECK(length < 60);  // About the root of the count; a random order gives 1,300.
}

}  // namespace hilbert_test
