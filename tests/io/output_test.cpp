#include <earthwork/io/detail/text/escape.hpp>
#include <earthwork/io/detail/writing/staged_file.hpp>
#include <earthwork/io/output.hpp>
#include <earthwork/io/table.hpp>

#include "support/check.hpp"
#include "support/workspace.hpp"

namespace output_test {

using support::content_of;
using support::mentions;

std::ptrdiff_t entries_in(const support::workspace& folder) {
    return std::distance(std::filesystem::directory_iterator(folder.path(".")), {});
}

TEST_CASE("a file is replaced whole, and nothing else is left") {
    const support::workspace folder;
    const std::string path = folder.write("a.txt", "old");
    {
        const ew::detail::staged_file abandoned(path, {});
        abandoned.write("half");
        CHECK(content_of(path) == "old");
    }
    CHECK(content_of(path) == "old");
    CHECK(entries_in(folder) == 1);
    ew::write_file(path, "new\r\n");
    CHECK(content_of(path) == "new\r\n");
    CHECK(entries_in(folder) == 1);
    ew::write_file(folder.path("b/c/d.txt"), "deep");
    CHECK(content_of(folder.path("b/c/d.txt")) == "deep");
}

TEST_CASE("an input is not written over, under any name") {
    const support::workspace folder;
    const std::string input = folder.write("survey.csv", "points");
    const auto refusal = [&](const std::string& name) {
        return support::message_of<ew::file_error>(
            [&] { ew::write_file(folder.path(name), "result", {.inputs = {input}}); });
    };
    std::filesystem::create_directory(folder.path("sub"));
    CHECK(refusal("survey.csv") == mentions{"it is an input"});
    CHECK(refusal("sub/../survey.csv") == mentions{"it is an input"});
    std::error_code unsupported;
    std::filesystem::create_hard_link(input, folder.path("link.csv"), unsupported);
    if (!unsupported) {
        CHECK(refusal("link.csv") == mentions{"it is an input"});
    }
    CHECK(refusal("sub") == mentions{"not a plain file"});
    CHECK(refusal("survey.csv/below") == mentions{"cannot write it"});
    CHECK(content_of(input) == "points");
}

TEST_CASE("CSV holds numbers in full, and no text that a spreadsheet would run") {
    const auto field = [](const ew::field_value& value) {
        const std::string all = ew::to_csv({{"h"}, {{value}}});
        return all.substr(3, all.size() - 5);
    };
    CHECK(field(-0.1) == "-0.1");
    CHECK(field(1.0 / 3) == "0.3333333333333333");
    CHECK(field(std::nan("")).empty());
    CHECK(field("pit \"A\", west") == "\"pit \"\"A\"\", west\"");
    CHECK(field("=1+1") == "'=1+1");
    CHECK(field("\t@SUM(A1)") == " '@SUM(A1)");
    CHECK(field("a;-2\r\n+3") == "\"a;'-2  +3\"");
    CHECK_THROWS_AS(static_cast<void>(ew::to_csv({{"a", "b"}, {{1.0}}})), ew::invalid_input);
}

TEST_CASE("a name stays text in markup, and is always valid UTF-8") {
    CHECK(ew::detail::escape_markup("<b a='1'>\"R&D\"") ==
          "&lt;b a=&#39;1&#39;&gt;&quot;R&amp;D&quot;");
    CHECK(ew::detail::escape_markup("\xc3\xbc\x1b\xff") == "\xc3\xbc \xef\xbf\xbd");
}

}  // namespace output_test
