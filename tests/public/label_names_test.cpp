#include <earthwork/io/file_summary.hpp>
#include <earthwork/io/option_hints.hpp>
#include <earthwork/io/read_options.hpp>

#include "support/check.hpp"

namespace label_names_test {

TEST_CASE("the names of a file's labels are kept") {
    const ew::file_labels labels{.unit = ew::length_unit::foot,
                                 .height_unit = ew::length_unit::metre,
                                 .crs = "EPSG:2227",
                                 .datum = "NAVD88",
                                 .sense = ew::height_sense::depth};
    CHECK(ew::read_options{.assume = labels}.assume.sense != ew::height_sense::height);
    CHECK(ew::option_key({.option = "assume.height_unit"}) == "assume_height_unit");
    CHECK_FALSE(ew::file_summary{}.states_height_unit);
}

TEST_CASE("a coordinate system binds to its unit and its CRS") {
    const ew::coordinate_system system{.crs = "EPSG:2227", .height_datum = "NAVD88"};
    const auto& [unit, crs] = system;
    CHECK(&unit == &system.unit);
    CHECK(&crs == &system.crs);
}

}  // namespace label_names_test
