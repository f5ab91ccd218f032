#pragma once

#include <earthwork/core/detail/messages/habits.hpp>
#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/design/limits.hpp>

#include <cmath>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

inline void check(const limits& range, std::string_view name) {
    if (!(range.low <= range.high) || (std::isinf(range.low) && range.low == range.high)) {
        throw invalid_input(
            text(name, " must run from low to high, not from ", range.low, " to ", range.high));
    }
}

inline void check(const gradient& fall, std::string_view name) {
    require_finite(fall.slope, text("the slope of ", name));
    require_finite(fall.azimuth, text("the azimuth of ", name));
}

/// Checks the balance and the prices of any design's options.
template <class Options>
void check_soil_options(const Options& options) {
    require_positive(options.loosening, "loosening");
    require_not_negative(options.extra_spoil, "extra_spoil");
    require_not_negative(options.imported, "imported");
    require_not_negative(options.exported, "exported");
    require_not_negative(options.cut_price, "cut_price");
    require_not_negative(options.fill_price, "fill_price");
    require_positive(options.cut_price + options.fill_price, "cut_price or fill_price");
}

inline void doubt_grades(std::vector<warning>& warnings, const limits& range,
                         std::string_view option) {
    const bool high = std::isfinite(range.high) && std::abs(range.high) > 1;
    doubt_grade(warnings, high ? range.high : range.low, text(option, high ? ".high" : ".low"));
}

/// Warns of a loosening that no soil has, and of prices that the aim does not use.
template <class Options>
void doubt_soil_options(std::vector<warning>& warnings, const Options& options, bool priced) {
    doubt_loosening(warnings, options.loosening);
    if (!priced && options.cut_price != options.fill_price) {
        warning doubt{"cut_price and fill_price are ignored: they count only with "};
        name_option(doubt, "aim", "volume");
        warnings.push_back(std::move(doubt));
    }
}

/// What fill - loosening * cut comes to in balance.
template <class Options>
[[nodiscard]] double fill_from_elsewhere(const Options& options) {
    return options.loosening * (options.extra_spoil + options.imported - options.exported);
}

}  // namespace earthwork::detail
