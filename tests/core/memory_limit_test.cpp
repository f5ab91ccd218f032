#include <earthwork/core/detail/runtime/memory_limit.hpp>
#include <earthwork/terrain/make_contours.hpp>

#include "support/check.hpp"
#include "support/workspace.hpp"

namespace memory_limit_test {

TEST_CASE("the limit of a control group is the least on the way up, in either version") {
    const support::workspace root;
    const auto put = [&](const std::string& name, const std::string& content) {
        std::filesystem::create_directories(std::filesystem::path(root.path(name)).parent_path());
        static_cast<void>(root.write(name, content));
    };
    const auto limit = [&] { return ew::detail::control_group_limit(root.path(".")); };
    CHECK(std::isinf(limit()));
    put("proc/self/cgroup", "0::/jobs/one\n");
    put("sys/fs/cgroup/jobs/one/memory.max", "max\n");
    CHECK(std::isinf(limit()));
    put("sys/fs/cgroup/jobs/memory.max", "8000000000\n");
    CHECK(limit() == 8e9);
    // In a container, the group's own folder is mounted as the root.
    put("proc/self/cgroup", "5:cpu:/\n4:memory:/docker/abc\n0::/\n");
    put("sys/fs/cgroup/memory/memory.limit_in_bytes", "500000000\n");
    CHECK(limit() == 5e8);
}

#ifdef __linux__

TEST_CASE("contours that no machine could hold are refused before they are traced") {
    // A million cells, each of which crosses 80,000 heights: some 10 TB.
    std::vector<float> heights(std::size_t{1001} * 1001);
    for (std::size_t i = 0; i < heights.size(); i += 2) {
        heights[i] = 8;
    }
    const ew::grid ground(std::move(heights), {.columns = 1001, .rows = 1001});
    CHECK(support::message_of([&] { return ew::make_contours(ground, {.interval = 1e-4}); }) ==
          support::mentions{"at least 10 TB of memory"});
}

#endif

}  // namespace memory_limit_test
