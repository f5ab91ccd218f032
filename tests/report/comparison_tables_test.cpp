#include <earthwork/report/comparison_tables.hpp>

#include "support/check.hpp"

namespace comparison_tables_test {

TEST_CASE("the comparison's table starts with the exact volumes, and has a row for each method") {
    const ew::grid ground(std::vector<double>(9, 2), {.columns = 3, .rows = 3});
    const ew::method_comparison result = ew::compare_methods(ground, ew::level{0});
    const ew::data_table table = ew::comparison_table(result);
    CHECK(table.rows.size() == result.methods.size() + 1);
    CHECK(ew::to_csv(table) == support::mentions{"worst_error\r\nexact,8,0,4,0,0,,,0\r\n"});
}

}  // namespace comparison_tables_test
