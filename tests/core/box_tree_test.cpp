#include <earthwork/core/detail/index/box_tree.hpp>

#include "support/check.hpp"

#include <vector>

namespace box_tree_test {

TEST_CASE("a search visits each box that meets the window once, in order or scattered") {
    support::dice roll(1);
    for (const std::size_t count : {0U, 1U, 8U, 9U, 64U, 1003U}) {
        for (const bool scattered : {false, true}) {
            std::vector<ew::box> boxes;
            for (std::size_t i = 0; i < count; ++i) {
                const ew::point2 low{static_cast<double>(scattered ? roll.below(count) : i),
                                     roll.uniform(0, 1)};
                boxes.push_back({low, low + ew::point2{5, 5}});
            }
            const ew::detail::box_tree tree(count, [&](std::size_t i) { return boxes[i]; });
            for (int trial = 0; trial < 10; ++trial) {
                const double west = roll.uniform(-5, static_cast<double>(count));
                const ew::box window{{west, 0}, {west + 9, 0.5}};
                std::vector<int> found(count);
                std::vector<int> expected(count);
                tree.search_in(window,
                               [&](std::size_t i) { found[i] += boxes[i].meets(window) ? 1 : 0; });
                for (std::size_t i = 0; i < count; ++i) {
                    expected[i] = boxes[i].meets(window) ? 1 : 0;
                }
                CHECK(found == expected);
            }
        }
    }
}

}  // namespace box_tree_test
