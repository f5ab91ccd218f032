// The projects in designs/ each stand for a kind of job that is easy to get wrong.

#include "support/command.hpp"

#include <filesystem>
#include <string>

namespace hard_designs_test {

using nlohmann::json;
using support::mentions;
using support::relative;
using support::within;

/// A copy of one of those projects, with `SURVEYS` in it standing for the reference surveys.
class project {
public:
    explicit project(const std::string& name, const std::string& more_keys = {}) {
        const std::filesystem::path given = EARTHWORK_SOURCE_DIR "/tests/cli/designs/" + name;
        std::filesystem::copy(given.parent_path(), folder_.path(""));
        std::string keys = support::content_of(given.string() + ".toml");
        if (const std::size_t at = keys.find("SURVEYS"); at != std::string::npos) {
            keys.replace(at, 7, std::filesystem::absolute(support::real_data_folder()).string());
        }
        file_ = folder_.write("job.toml", keys + "\n" + more_keys);
    }

    [[nodiscard]] json result() const { return support::json_of({"site", file_}); }

    /// What the command prints, with its warnings, and then its page.
    [[nodiscard]] std::string words() const {
        const auto told = support::run_command({"site", file_, "--out", folder_.path("out")});
        return told.out + told.err + support::content_of(folder_.path("out/report.html"));
    }

private:
    support::workspace folder_;
    std::string file_;
};

double number(const json& value) {
    return value.get<double>();
}

void check_proven(const json& site) {
    CHECK(site["evidence"]["proven"] == true);
    CHECK(number(site["evidence"]["gap"]) <= 1e-3);
    CHECK(number(site["evidence"]["achieved"]) <= number(site["evidence"]["at_least_volume"]));
}

TEST_CASE("eight terraces of least cost and a hundred of least haul are proven") {
    const json eight = project("least-cost-throws/eight").result();
    check_proven(eight);
    CHECK(number(eight["evidence"]["at_least_volume"]) == within(18'336.01, 0.005));
    check_proven(project("least-cost-throws/hundred_haul").result());
}

TEST_CASE("priced walls enter the estimate, and the proven design then has fewer") {
    const json free = project("least-cost-throws/eight").result();
    const json priced = project("least-cost-throws/eight", "wall = 200").result();
    check_proven(priced);
    CHECK(free["notes"].dump() == mentions{"leaves out walls"});
    CHECK(priced["notes"].dump() != mentions{"walls"});
    CHECK(priced["estimate"]["items"].back()["kind"] == "wall");
    CHECK(number(priced["estimate"]["items"].back()["cost"]) ==
          relative(200 * number(priced["walls"]["area"])));
    CHECK(number(priced["walls"]["area"]) < 0.95 * number(free["walls"]["area"]));
}

TEST_CASE("a gap stands beside the figure that it is true of, and is within the one asked for") {
    const project beaten("gap-beaten/p");
    const json site = beaten.result();
    const json better = project("gap-beaten/better").result();
    check_proven(site);
    CHECK(site["evidence"]["achieved"] == site["haul"]["work"]);
    CHECK(number(better["evidence"]["upper_bound"]) >= number(site["evidence"]["lower_bound"]));
    CHECK(better["evidence"]["forced"] == true);
    const std::string words = beaten.words();
    CHECK(words == mentions{"proven with the soil at cell middles"});
    CHECK(words == mentions{"between centres of gravity: outside the proof"});
    CHECK(words == mentions{"Outside the proof"});

    const json coarse = project("gap-of-one/p").result();
    CHECK(coarse["evidence"]["proven"] == false);
    CHECK(coarse["evidence"]["gap"].is_null());
}

TEST_CASE("terraces with long slopes, or that overlap by a sliver, balance") {
    for (const char* name : {"slow-slopes/p", "sliver-overlap/p"}) {
        const json site = project(name).result();
        CHECK(number(site["cut"]) == relative(number(site["fill"]), 1e-7));
    }
}

TEST_CASE("a slope may be written across and up, a gap may not, and a plain 2:1 is refused") {
    const std::string hillside = support::sample("hillside.csv");
    CHECK(support::json_of({"grade", hillside, "--max-slope", "100H:1V"})["plane"] ==
          support::json_of({"grade", hillside, "--max-slope", "1%"})["plane"]);
    CHECK(support::run_command({"grade", hillside, "--max-slope", "2:1"}).err == mentions{"2H:1V"});
    CHECK(support::run_command({"grade", hillside, "--gap", "100H:1V"}).status == 2);
    const std::string habits =
        support::run_command({"grade", hillside, "--max-slope", "2", "--loosening", "105"}).err;
    CHECK(habits == mentions{"--max-slope 0.02"});
    CHECK(habits == mentions{"--loosening 1.05"});
}

TEST_CASE("a height on a profile may follow its station after a space") {
    const std::string line = support::sample("baran_profile.csv");
    CHECK(support::json_of({"profile", "--through", "100", "7", line}) ==
          support::json_of({"profile", "--through", "100,7", line}));
}

TEST_CASE("a dent in the ground lets no slope past its daylight") {
    CHECK(number(project("past-daylight/plain").result()["fill"]) < 5000);
    CHECK(number(project("past-daylight/dent").result()["fill"]) < 5000);
}

TEST_CASE("six lots on a volcano are proven, and a long slope there is named" *
          support::real_surveys{}) {
    const json six = project("least-cost-throws/six").result();
    check_proven(six);
    CHECK(number(six["evidence"]["at_least_volume"]) == within(363'915.71, 0.005));
    CHECK(project("past-daylight/volcano").result()["warnings"].dump() ==
          mentions{"A steeper slope or a wall"});
}

TEST_CASE("terraces above a gully or a landslide get a design" * support::real_surveys{}) {
    for (const char* name : {"no-balance/gully", "no-balance/landslide", "slow-slopes/gully"}) {
        const json site = project(name).result();
        CHECK(number(site["cut"]) == relative(number(site["fill"]), 1e-7));
    }
    const json lots = project("no-balance/lots").result();
    CHECK(number(lots["haul"]["imported"]) + number(lots["haul"]["exported"]) == 0);
    CHECK(lots["warnings"].dump() == mentions{"A steeper slope or a wall"});

    const json fixed = project("no-balance/fixed_floor").result();
    CHECK(number(fixed["haul"]["imported"]) == relative(number(fixed["net"])));
    CHECK(fixed["evidence"]["forced"] == true);
}

TEST_CASE("walls are measured and told of" * support::real_surveys{}) {
    const project apart("walls/project");
    const json walls = apart.result()["walls"];
    CHECK(number(walls["around"]) == relative(14'610, 0.01));
    CHECK(number(walls["height"]) == within(10.9, 0.05));
    const std::string words = apart.words();
    CHECK(words == mentions{"Walls round the works"});
    CHECK(words == mentions{"It needs walls with a face of 14,"});
    CHECK(number(project("walls/touching").result()["walls"]["between"]) == relative(2484, 0.01));
}

TEST_CASE("slopes written as run over rise draw a warning" * support::real_surveys{}) {
    CHECK(project("habits/project").result()["warnings"].dump() == mentions{"3H:1V"});
    CHECK(project("habits/meant").result()["warnings"].dump() != mentions{"H:1V"});
}

}  // namespace hard_designs_test
