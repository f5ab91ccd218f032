#include <earthwork/earthwork.hpp>

#include "support/check.hpp"

namespace bindings_test {

TEST_CASE("a warning binds to its message and its location") {
    const ew::tin mesh =
        ew::triangulate(std::vector<ew::point3>{{0, 0, 1}, {4, 0, 1}, {0, 4, 1}, {4, 0, 3}});
    REQUIRE(mesh.warnings().size() == 1);
    const auto& [message, where] = mesh.warnings()[0];
    CHECK(&message == &mesh.warnings()[0].message);
    CHECK(where.elements == std::vector<std::size_t>{1, 3});
}

}  // namespace bindings_test
