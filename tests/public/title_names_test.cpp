#include <earthwork/earthwork.hpp>
#ifdef EARTHWORK_WITH_PROJECT
#include <earthwork/project/read_project.hpp>
#endif

#include "support/check.hpp"

namespace title_names_test {

TEST_CASE("the names of title blocks, sections and units in messages") {
    const ew::title_block block{.date = "9 May", .author = "A", .revision = "B", .project = "Yard"};
    const ew::named_section section{.name = "A", .line = {{0, 0}, {1, 1}}};
    const ew::report_options report{.contour_interval = 1,
                                    .colour_range = 2,
                                    .title_block = block,
                                    .sections = {section},
                                    .swell = 0.25};
    const ew::drawing_options drawing{.title_block = block, .colour_range = 2};
    CHECK(report.title_block.date == drawing.title_block.date);
#ifdef EARTHWORK_WITH_PROJECT
    CHECK(ew::project_file{.job = {}, .report = report}.report.swell == 0.25);
#endif

    for (const auto& [kind, words] : {std::pair(ew::quantity_kind::length, "2 m"),
                                      {ew::quantity_kind::area, "2 m²"},
                                      {ew::quantity_kind::volume, "2 m³"},
                                      {ew::quantity_kind::haul_work, "2 m³·m"}}) {
        const ew::quoted_quantity two{.kind = kind, .value = 2, .start = 0, .length = 1};
        const ew::length_unit metre = ew::length_unit::metre;
        CHECK(ew::with_units(ew::warning{.message = "2", .quantities = {two}}, metre).message ==
              words);
        const ew::invalid_input fault =
            ew::with_units(ew::invalid_input("2", {}, {}, {two}), metre);
        CHECK(std::string(fault.what()) == words);
        CHECK(fault.quantities().size() == 1);
        CHECK(
            ew::with_units(ew::file_summary{
                               .coordinates = {metre}, .notes = {"2"}, .note_quantities = {{two}}})
                .notes[0] == words);
    }
}

}  // namespace title_names_test
