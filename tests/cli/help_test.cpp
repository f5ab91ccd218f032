#include "../../examples/cli/progress_log.hpp"
#include "support/command.hpp"

#include <algorithm>
#include <set>
#include <sstream>

namespace help_test {

using support::mentions;
using support::run_command;
using words = std::vector<std::string>;

words lines_of(const std::string& text) {
    std::istringstream in(text);
    words lines;
    for (std::string line; std::getline(in, line);) {
        lines.push_back(line);
    }
    return lines;
}

/// The lines under a heading, up to the next blank one.
std::string under(const std::string& help, const std::string& heading) {
    const std::size_t at = help.find('\n' + heading);
    REQUIRE(at != std::string::npos);
    const std::size_t start = help.find('\n', at + 1) + 1;
    return help.substr(start, help.find("\n\n", start) - start);
}

/// The calls that ask for each help: the program's, and that of each command which it lists.
std::vector<words> calls_for_help() {
    std::vector<words> calls{{"--help"}};
    for (const std::string& line : lines_of(under(run_command({"--help"}).out, "Commands:"))) {
        calls.push_back({line.substr(2, line.find(' ', 2) - 2), "--help"});
    }
    REQUIRE(calls.size() >= 12);
    return calls;
}

TEST_CASE("each help opens with examples, and a shell runs them as they are printed") {
    for (const words& call : calls_for_help()) {
        const support::outcome help = run_command(call);
        CAPTURE(help.out);
        CHECK(help.status == 0);
        CHECK(lines_of(help.out).at(2).starts_with("Example"));
        const std::string examples = under(help.out, "Example");
        CHECK(examples == mentions{call.size() == 1 ? "earthwork " : "earthwork " + call[0]});

        const support::workspace folder;
        std::filesystem::create_directory_symlink(EARTHWORK_SOURCE_DIR "/examples",
                                                  folder.path("examples"));
        const support::outcome result = run_command(
            {folder.path("")},
            "set -e; program=$1; cd \"$2\"; earthwork() { \"$program\" \"$@\"; }\n" + examples);
        CAPTURE(result.err);
        CHECK(result.status == 0);
        CHECK_FALSE(result.out.empty());
    }
}

TEST_CASE("help fits a terminal, has the main options first, and gives each option once") {
    for (const words& call : calls_for_help()) {
        const std::string help = run_command(call).out;
        std::set<std::string> described;
        for (const std::string& line : lines_of(help)) {
            CAPTURE(line);
            CHECK(line.size() <= 80);
            if (line.starts_with("  --")) {
                CHECK(described.insert(line.substr(2, line.find(' ', 2) - 2)).second);
            }
        }
        CHECK((call.size() == 1 || help.find("\nMain options:") < help.find("\nMore options:")));
    }
    const std::string volume = run_command({"help", "volume"}).out;
    for (const char* flag : {"--design FILE", "--level Z", "--boundary FILE", "--out DIR"}) {
        CHECK(under(volume, "Main options:") == mentions{flag});
    }
    CHECK(under(volume, "More options:") == mentions{"One of triangles, squares"});
    CHECK(under(volume, "Reading files:") == mentions{"--assume-crs EPSG:n|none"});
    CHECK(under(volume, "Reading the design") == mentions{"--design-assume-crs"});
}

std::string refusal(const words& call) {
    const support::outcome result = run_command(call);
    CHECK(result.status == 2);
    CHECK(result.out.empty());
    return lines_of(result.err).at(0);
}

TEST_CASE("a mistyped command gets the nearest, or else the list") {
    CHECK(refusal({"volme", "a.csv"}) == "there is no command `volme`; the nearest is `volume`");
    CHECK(refusal({"Pile", "--help"}) == mentions{"the nearest is `piles`"});
    CHECK(refusal({"dig"}) == mentions{"`dig`; the commands are grade, volume, "});
    CHECK(refusal({"help", "raod"}) == mentions{"the nearest is `road`"});
}

TEST_CASE("a mistyped option is named before what it leaves missing") {
    CHECK(refusal({"volume", "a.csv", "--levle", "-3"}) ==
          "`volume` has no option --levle; the nearest is --level");
    CHECK(refusal({"grade", "a.csv", "--max_slope=2%"}) == mentions{"nearest is --max-slope"});
    CHECK(refusal({"grade", "a.csv", "--output", "here"}) == mentions{"nearest is --out"});
    CHECK(refusal({"grade", "a.csv", "-json"}) == mentions{"nearest is --json"});
    CHECK(refusal({"--verison"}) == mentions{"nearest is --version"});
    CHECK(refusal({"grade", "a.csv", "--fast"}) == "`grade` has no option --fast");
    CHECK(refusal({"volume", "a.csv", "--level", "1", "--max-slope", "2%"}) ==
          "`volume` has no option --max-slope; --max-slope goes with grade");
    CHECK(refusal({"--json", "info", "a.csv"}) == "--json must come after the command");
    CHECK(refusal({"info", "a.csv", "-3"}) == mentions{"not expected: -3"});
}

TEST_CASE("progress says nothing twice, and nothing in the first second") {
    using std::chrono::milliseconds;
    const cli::progress_log::clock::time_point start;
    cli::progress_log shown(start);
    const auto line = [&](const char* stage, double fraction, int time) {
        return shown.line({stage, fraction}, start + milliseconds(time));
    };
    CHECK(line("reading", 0.5, 999).empty());
    CHECK(line("haul", 0, 1000) == "haul: 0%\n");
    CHECK(line("haul", 0.5, 1999).empty());
    CHECK(line("haul", 0, 3000).empty());
    CHECK(line("haul", 0.09, 4000).empty());
    CHECK(line("haul", 0.42, 4001) == "haul: 42%\n");
    CHECK(line("cells", 0.42, 6000) == "cells: 42%\n");
    CHECK(line("haul", 0.42, 8000).empty());
    CHECK(line("haul", 0.1, 9000).empty());
    CHECK(line("haul", 1, 9001) == "haul: 100%\n");
}

}  // namespace help_test
