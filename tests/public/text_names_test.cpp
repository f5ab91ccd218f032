#include "support/public.hpp"
#include "support/workspace.hpp"

namespace text_names_test {

TEST_CASE("the helpers for text keep their names") {
    CHECK(ew::parse_number("2.5") == 2.5);
    CHECK(ew::parse_ratio("50%") == 0.5);
    CHECK(ew::printable_text("a\tb") == "a b");
    CHECK(ew::path_to_utf8(ew::path_from_utf8("a.csv")) == "a.csv");
    CHECK(ew::nearest_word("volme", {"grade", "volume"}) == "volume");
}

TEST_CASE("a job's files, and their faults, keep their names") {
    const ew::job_files job = ew::open_job(support::sample("hillside.csv"),
                                           {.unit = ew::length_unit::metre, .longest_edge = 100});
    CHECK(job.coordinates().unit == ew::length_unit::metre);
    CHECK(job.ground().as_surface() != nullptr);
    CHECK(job.ground().as_strips() == nullptr);
    CHECK(ew::is_landxml(support::sample("works_road.xml")));
    CHECK_FALSE(ew::is_landxml(support::sample("hillside.csv")));

    const ew::ambiguous_file fault("a.xml", "pick one", {"Ground", "Design"});
    CHECK(fault.names().size() == 2);
    CHECK(fault.hints().empty());
}

}  // namespace text_names_test
