#ifdef EARTHWORK_WITH_PROJECT

#include <earthwork/project/format.hpp>
#include <earthwork/project/read_project.hpp>
#include <earthwork/project/result_json.hpp>

#include "support/public.hpp"
#include "support/workspace.hpp"

namespace project_names_test {

using support::mentions;

TEST_CASE("the project file and its results keep their names") {
    static_assert(ew::project_format >= 1);
    const ew::project_file project =
        ew::read_project(support::sample("mulin.toml"), ew::execution{});
    CHECK(project.currency == "roubles");
    const ew::report_options options{project.coordinates, project.files, project.currency};
    const ew::site_result result = ew::plan_site(project.job);
    CHECK(ew::haul_summary_json(result.haul) == mentions{"\"mean_distance\""});
    CHECK(ew::site_summary_json(result, options) == mentions{"\"roubles\""});

    const support::workspace folder;
    ew::write_result_json(folder.path("result.json"), result, options);
    CHECK(support::content_of(folder.path("result.json")) ==
          mentions{ew::result_json(result, options).substr(0, 100)});
}

}  // namespace project_names_test

#endif
