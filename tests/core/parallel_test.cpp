#include <earthwork/core/detail/runtime/parallel.hpp>

#include "support/check.hpp"

namespace parallel_test {

TEST_CASE("blocks come back in order from any number of threads") {
    for (const unsigned threads : {1U, 2U, 7U}) {
        const auto squares = ew::detail::map_blocks(
            5, {.threads = threads}, "squares", [](std::size_t block) { return block * block; });
        CHECK(squares == std::vector<std::size_t>{0, 1, 4, 9, 16});
    }
}

TEST_CASE("of the blocks that throw, the first one's error comes out") {
    const auto work = [](std::size_t block) {
        if (block >= 20) {
            throw ew::invalid_input(ew::detail::text("block ", block));
        }
    };
    CHECK(support::message_of([&] {
              ew::detail::for_each_block(99, {.threads = 4}, "failing", work);
          }) == "block 20");
}

}  // namespace parallel_test
