#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/design/limits.hpp>
#include <earthwork/terrain/profile.hpp>
#include <earthwork/volume/section_template.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace earthwork {

/// What a grade line makes least.
enum class grade_aim : std::uint8_t {
    /// The true cut and fill, each at its price: areas on the profile, or the volumes of a
    /// template.
    volume,
    /// The squared working heights at the ground's stations: Baran and Marushchak (2010), eq.
    /// 12-14.
    squares,
    /// The squared corrections that join the grades of `separate_sections`: their eq. 7-11.
    joined_sections,
};

/// Over what length fill must equal loosened cut.
enum class line_balance : std::uint8_t { none, whole_line, each_section };

/// The aim and the constraints of a grade line, in any combination. Results and errors call each
/// constraint by its name here and where it acts, such as `max_grade from 217 to 372`.
struct grade_line_options {
    std::vector<double> breaks{};  ///< Stations where the grade changes, rising, between the ends.

    std::optional<double> max_grade{};         ///< Up or down, as rise over run.
    limits grades{};                           ///< With their sign: positive is uphill.
    std::optional<double> max_grade_change{};  ///< At a break, either way.

    /// Of the parabolic vertical curves: none, one for all breaks, or one for each.
    std::vector<double> curve_lengths{};

    grade_aim aim = grade_aim::volume;
    /// Laid on ground that is level across. Without one, cut and fill are areas on the profile.
    std::optional<section_template> road{};
    double cut_price = 1;   ///< For `grade_aim::volume`.
    double fill_price = 1;  ///< The same.

    /// Without one, each section for `grade_aim::joined_sections` and otherwise the whole line.
    std::optional<line_balance> balance{};
    /// Balance means fill = loosening (cut + extra_spoil + imported - exported). All in the bracket
    /// are bank volumes, which sections share by their lengths.
    double loosening = 1;
    double extra_spoil = 0;  ///< From foundations and trenches.
    double imported = 0;     ///< Brought to the site.
    double exported = 0;     ///< Taken from it.

    bool tie_start = false;                 ///< The line starts on the ground.
    bool tie_end = false;                   ///< It ends on the ground.
    bool heights_sum_to_zero = false;       ///< The working heights at the ground's stations do.
    std::vector<profile_point> through{};   ///< Heights that the line must have.
    std::vector<profile_point> at_least{};  ///< As over a culvert.
    std::vector<profile_point> at_most{};   ///< As under a bridge.

    /// In place of `breaks`: how many sections, up to 1,000, with their breaks chosen among the
    /// candidates.
    std::optional<std::size_t> sections{};
    std::vector<double> candidate_breaks{};  ///< Without any, the ground's stations.
    double min_section_length = 0;           ///< For chosen breaks.
    /// How many choices of breaks may be tried. Without it, as many as take a few seconds.
    std::optional<std::size_t> max_trials{};

    execution run{};
};

}  // namespace earthwork
