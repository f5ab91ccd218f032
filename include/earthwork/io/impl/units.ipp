#pragma once

#include <earthwork/io/detail/text/words.hpp>
#include <earthwork/io/units.hpp>

namespace earthwork {

EARTHWORK_INLINE std::optional<length_unit> parse_unit(std::string_view name) {
    const std::string key = detail::word_key(name);
    if (detail::is_one_of(key, "m metre metres meter meters")) {
        return length_unit::metre;
    }
    if (detail::is_one_of(key, "ft foot feet ift intft internationalfoot internationalfeet")) {
        return length_unit::foot;
    }
    if (detail::is_one_of(key,
                          "usft ftus sft usfoot usfeet footus feetus surveyfoot surveyfeet "
                          "ussurveyfoot ussurveyfeet ussurveyft")) {
        return length_unit::us_survey_foot;
    }
    return std::nullopt;
}

}  // namespace earthwork
