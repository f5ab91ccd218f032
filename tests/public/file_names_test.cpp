#include <earthwork/io/agreement.hpp>
#include <earthwork/io/cut_fill_by_strips.hpp>
#include <earthwork/io/job_files.hpp>
#include <earthwork/io/option_hints.hpp>
#include <earthwork/io/read_errors.hpp>
#include <earthwork/io/text.hpp>
#include <earthwork/report/comparison_tables.hpp>
#include <earthwork/report/profile_tables.hpp>

#include "support/check.hpp"

#include <concepts>

namespace file_names_test {

template <class Function, class Result, class... Arguments>
concept gives = std::same_as<std::invoke_result_t<Function, Arguments...>, Result>;

using path = std::filesystem::path;

static_assert(
    gives<decltype(&ew::open_job), ew::job_files, path, ew::read_options, ew::job_file_options>);
static_assert(gives<decltype(&ew::job_files::add_surface), ew::surface_source, ew::job_files&, path,
                    ew::read_options>);
static_assert(gives<decltype(&ew::job_files::add_boundary), ew::region, ew::job_files&, path,
                    ew::read_options>);
static_assert(
    gives<decltype(&ew::job_files::summaries), std::vector<ew::file_summary>, ew::job_files>);
static_assert(gives<decltype(&ew::write_options_for), ew::write_options,
                    std::vector<ew::file_summary>, ew::execution>);
static_assert(
    gives<decltype(&ew::compare_with_level), std::optional<ew::warning>, ew::file_summary, double>);
static_assert(gives<decltype(&ew::cut_fill_by_strips), ew::volumes, ew::raster_strips, ew::surface,
                    const char*, ew::volume_options>);
static_assert(gives<decltype(&ew::station_table), ew::data_table, ew::profile, ew::grade_line>);
static_assert(gives<decltype(&ew::mass_curve_table), ew::data_table, ew::mass_curve>);
static_assert(gives<decltype(&ew::comparison_table), ew::data_table, ew::method_comparison>);
static_assert(std::derived_from<ew::wrong_kind_of_file, ew::file_error>);
static_assert(std::derived_from<ew::ambiguous_file, ew::file_error>);
static_assert(std::copyable<ew::raster_strips>);

TEST_CASE("the names of hints and of the job's options are kept") {
    const ew::option_hint hint{.option = "no_data", .value = "0", .start = 0, .length = 1};
    const ew::option_spelling spelling = ew::option_key;
    CHECK(ew::respell(ew::warning{.message = "x", .hints = {hint}}, spelling).message == "nodata");
    CHECK(
        ew::respell(ew::file_summary{.notes = {"x"}, .note_hints = {{hint}}}, spelling).notes[0] ==
        "nodata");
    const ew::job_file_options options{.ground = ew::unstated_ground::stays,
                                       .max_nodes_in_memory = 1};
    CHECK(options.ground != ew::unstated_ground::follows);
}

}  // namespace file_names_test
