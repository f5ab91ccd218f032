#include <earthwork/project/read_project.hpp>
#include <earthwork/project/result_json.hpp>
#include <earthwork/site/plan_site.hpp>

#include "support/files.hpp"

#include <nlohmann/json.hpp>

namespace result_json_test {

TEST_CASE("result.json of Mulin's project has his volumes under the keys of format 1") {
    const ew::project_file project =
        ew::read_project(EARTHWORK_SOURCE_DIR "/tests/project/format_1/mulin.toml");
    const ew::site_result result = ew::plan_site(project.job);
    const ew::report_options options{project.coordinates, project.files, project.currency};
    const support::workspace folder;
    ew::write_result_json(folder.path("result.json"), result, options);
    const std::string written = support::content_of(folder.path("result.json"));
    CHECK(written == ew::result_json(result, options));

    const auto whole = nlohmann::ordered_json::parse(written);
    std::string keys;
    for (const auto& item : whole.items()) {
        keys += item.key() + ' ';
    }
    CHECK(keys ==
          "format cut fill net area missing_area name cell balance haul layers terraces "
          "wall_area walls fields stages estimate assumptions currency unit notes warnings "
          "layout nodes cells routes zero_line daylight ");
    CHECK(whole["format"] == 1);
    CHECK(whole["cut"].get<double>() == support::relative(151211.0043));
    CHECK(whole["fill"].get<double>() == support::relative(159377.6709));
    CHECK(whole["routes"]["rows"].size() == result.haul.routes.size());
    CHECK(whole["haul"] == nlohmann::ordered_json::parse(ew::haul_summary_json(result.haul)));
    const auto summary = nlohmann::ordered_json::parse(ew::site_summary_json(result, options));
    for (const auto& item : summary.items()) {
        CHECK(whole[item.key()] == item.value());
    }

    const ew::report_options guarded{.inputs = {{.inputs = {folder.path("result.json")}}}};
    CHECK_THROWS_AS(ew::write_result_json(folder.path("result.json"), result, guarded),
                    ew::file_error);
}

}  // namespace result_json_test
