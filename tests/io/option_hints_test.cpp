#include <earthwork/io/option_hints.hpp>
#include <earthwork/io/text.hpp>

#include "support/files.hpp"

namespace option_hints_test {

using support::mentions;

std::string in_brackets(const ew::option_hint& hint) {
    return '<' + ew::option_key(hint) + '|' + hint.value + '>';
}

TEST_CASE("an error carries the options that settle it, and where its message names them") {
    try {
        static_cast<void>(support::surface_in("x,y,z\n0,0,9\n9,0,9\n9,9,8\n0,9,-9999\n"));
        FAIL("the void was read as ground");
    } catch (const ew::file_error& fault) {
        REQUIRE(fault.hints().size() == 2);
        const ew::option_hint& hint = fault.hints()[0];
        CHECK(hint.option == "no_data");
        CHECK(hint.value == "-9999");
        CHECK(std::string(fault.what()).substr(hint.start, hint.length) ==
              "read_options::no_data = -9999");
        const ew::invalid_input other = ew::respell(fault, in_brackets);
        CHECK(std::string(other.what()) ==
              mentions{"give <nodata|-9999>, or <nodata|none> if it is real"});
        const auto by_name = [](const ew::option_hint& one) { return one.option; };
        CHECK(std::string(ew::respell(other, by_name).what()) ==
              mentions{"give no_data, or no_data if it is real"});
    }
}

TEST_CASE("notes and warnings are spelled anew, but not a file's words that look like an option") {
    const support::workspace folder;
    const std::string file =
        folder.write("read_options.unit --columns", "0 0 1,250\n9 0 2,500\n9 9 3,750\n");
    const ew::file_summary read = ew::respell(ew::read_points(file).summary, in_brackets);
    CHECK(support::notes_of(read) ==
          mentions{"read_options.unit --columns: it states no unit; <unit|m, ft or usft> sets it"});
    CHECK(support::warnings_of(read) == mentions{"give <decimal|point>"});
}

TEST_CASE("a hint beyond its message changes nothing") {
    const ew::warning doubt{"short", {}, {{"unit", "", 3, 9}, {"unit", "", 9, 0}}};
    CHECK(ew::respell(doubt, in_brackets).message == "short");
}

TEST_CASE("numbers, ratios and names are read and shown the same in every locale") {
    CHECK(ew::parse_number("-1.5e2") == -150);
    CHECK(!ew::parse_number("1,5"));
    CHECK(ew::parse_ratio("2%") == 0.02);
    CHECK(ew::parse_ratio("0.5") == 0.5);
    CHECK(!ew::parse_ratio("%"));
    CHECK(ew::printable_text("a\tb\xff") == "a b\xef\xbf\xbd");
    CHECK(ew::path_to_utf8(ew::path_from_utf8("G\xc3\xbcz")) == "G\xc3\xbcz");
}

}  // namespace option_hints_test
