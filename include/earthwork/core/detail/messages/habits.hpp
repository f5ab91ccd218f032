#pragma once

// Values that can be computed on, but that a habit of the trade more likely wrote in another sense:
// a percentage without its sign, or a slope as run over rise. Each function adds a warning that
// says what was probably meant, or nothing. They take values that have been checked.

#include <earthwork/core/detail/messages/option_text.hpp>
#include <earthwork/core/detail/messages/text.hpp>
#include <earthwork/core/error.hpp>

#include <cmath>
#include <numbers>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

inline void doubt_loosening(std::vector<warning>& warnings, double loosening) {
    // From peat and loose sand, which shrink most, to blasted rock, which swells most.
    constexpr double least = 0.6;
    constexpr double most = 1.6;
    if (least <= loosening && loosening <= most) {
        return;
    }
    warning doubt{text("a loosening of ", loosening, " makes ", loosening,
                       " units of fill from one of cut, where soils make ", least, " to ", most)};
    const double share = loosening < least ? loosening : loosening / 100;
    if (share < least) {
        doubt.message += text(": if a swell of ", 100 * share, "% was meant, give ");
        name_option(doubt, "loosening", text(1 + share));
        doubt.message += text(", or ", 1 - share, " for a shrinkage");
    } else if (share <= most) {
        doubt.message += text(": if ", loosening, "% was meant, give ");
        name_option(doubt, "loosening", text(share));
    } else {
        doubt.message += ": check ";
        name_option(doubt, "loosening");
    }
    warnings.push_back(std::move(doubt));
}

/// For the slope of a plane or the grade of a line, or a limit on one. An open limit passes.
/// @param option Such as `max_slope`.
/// @param owner Whose it is, such as "terrace A", where there may be several.
inline void doubt_grade(std::vector<warning>& warnings, double grade, std::string_view option,
                        std::string_view owner = {}) {
    if (std::abs(grade) > 1 && std::isfinite(grade)) {
        warning doubt{text(option, owner.empty() ? "" : " of ", owner, " is ", grade,
                           " as rise over run, which is ", 100 * grade, "%: if ", grade,
                           "% was meant, give ")};
        name_option(doubt, option, text(grade / 100));
        warnings.push_back(std::move(doubt));
    }
}

/// For a share of a cost, such as `overhead`.
inline void doubt_share(std::vector<warning>& warnings, double share, std::string_view option) {
    if (share > 1) {
        warning doubt{text(option, " is ", share, " times the cost, which is ", 100 * share,
                           "%: if ", share, "% was meant, give ")};
        name_option(doubt, option, text(share / 100));
        warnings.push_back(std::move(doubt));
    }
}

/// For a fill steeper than 1:1 that is no wall. A steep cut stands in rock, so it is doubted only
/// beside such a fill.
/// @param owner Such as "the template" or "terrace A".
inline void doubt_side_slopes(std::vector<warning>& warnings, double cut, double fill,
                              std::string_view owner, location where = {}) {
    const auto steep = [](double slope) { return slope > 1 && std::isfinite(slope); };
    const auto degrees = [](double slope) {
        return std::round(std::atan(slope) * 180 / std::numbers::pi);
    };
    if (!steep(fill)) {
        return;
    }
    warning doubt{text("the fill slope of ", owner, " is ", fill, " as rise over run, which is ",
                       degrees(fill), " degrees and steeper than fill stands: if ", fill,
                       " across to 1 up was meant, write ", fill, "H:1V or ", about{1 / fill}),
                  std::move(where)};
    if (steep(cut)) {
        doubt.message += text("; likewise ", cut, "H:1V or ", about{1 / cut},
                              " for the cut slope, now ", degrees(cut), " degrees");
    }
    warnings.push_back(std::move(doubt));
}

}  // namespace earthwork::detail
