#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/core/detail/messages/option_text.hpp>
#include <earthwork/io/option_hints.hpp>
#include <earthwork/report/with_units.hpp>
#include <earthwork/site/plan_site.hpp>

#include "support/check.hpp"

namespace with_units_test {

using ew::detail::hinted;
using support::mentions;

TEST_CASE("a site's warning gains its unit, and numbers in names are left alone") {
    const ew::grid flat(std::vector<double>(4, 10), {.columns = 2, .rows = 2, .spacing = {90, 90}});
    const ew::warning lack =
        ew::plan_site({.ground = flat, .design = ew::level{15}}).warnings.at(0);
    CHECK(lack.message == mentions{"volume of 40500,"});
    CHECK(ew::with_units(lack, std::nullopt).message == lack.message);
    CHECK(ew::with_units(lack, ew::length_unit::metre).message == mentions{"volume of 40,500 m³,"});
    CHECK(ew::with_units(lack, ew::length_unit::us_survey_foot).message ==
          mentions{"volume of 1,500 yd³,"});

    const ew::warning named = hinted("pad 54 lacks ", ew::detail::quoted_volume(54)).as_warning();
    CHECK(ew::with_units(named, ew::length_unit::foot).message == "pad 54 lacks 2 yd³");
}

TEST_CASE("units and the spelling of options can be changed in either order, and twice") {
    ew::warning doubt = hinted(ew::detail::quoted_area(1234.567), " with ").as_warning();
    ew::detail::name_option(doubt, "cell", "5");
    doubt = hinted(ew::detail::hinted_text(doubt), " at ", ew::detail::quoted_length(123.456), ", ",
                   ew::detail::quoted_work(0.054))
                .as_warning();
    const auto in_feet = [](const ew::warning& one) {
        return ew::with_units(one, ew::length_unit::foot);
    };
    const std::string expected = "1,235 ft² with the key `cell` 5 at 123.46 ft, 0.002 yd³·ft";
    CHECK(in_feet(ew::respell(doubt, ew::spelled_as_key)).message == expected);
    CHECK(ew::respell(in_feet(in_feet(doubt)), ew::spelled_as_key).message == expected);
}

TEST_CASE("a quantity that lies beyond its message is passed over") {
    const ew::warning own{.message = "7", .quantities = {{ew::quantity_kind::area, 7, 1, 5}}};
    CHECK(ew::with_units(own, ew::length_unit::metre).message == "7");
}

TEST_CASE("a place in a message has no digits that are only rounding") {
    using ew::detail::text;
    CHECK(text(ew::point2{2.8e-14, 6204146.52812345}) == "(0, 6204146.528)");
    CHECK(text(ew::point2{-2.8e-14, 0.00025}) == "(0, 0.00025)");
}

}  // namespace with_units_test
