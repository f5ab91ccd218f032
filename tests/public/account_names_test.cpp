#include <earthwork/io/file_summary.hpp>
#include <earthwork/io/option_hints.hpp>

#include "support/check.hpp"

namespace account_names_test {

TEST_CASE("the names of a reader's account are kept") {
    const ew::account_entry entry{
        .thing = "spline", .count = 2, .used = true, .remark = "as breaklines", .first_line = 7};
    const ew::file_summary summary{.account = {entry}};
    CHECK(summary.account.at(0).first_line == 7);
}

TEST_CASE("an option can be spelled as a project file's key") {
    const ew::option_spelling spelling = ew::spelled_as_key;
    CHECK(spelling({.option = "no_data", .value = "0"}).find("nodata") != std::string::npos);
}

}  // namespace account_names_test
