#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/volume/section_volumes.hpp>

namespace earthwork {
namespace detail {

inline void check_measured_sections(const std::vector<measured_section>& sections) {
    if (sections.size() < 2) {
        throw invalid_input(text("a volume needs two sections or more, not ", sections.size()));
    }
    for (std::size_t i = 0; i < sections.size(); ++i) {
        const auto& [station, area] = sections[i];
        if (!std::isfinite(station) || (i > 0 && station < sections[i - 1].station)) {
            throw invalid_input(
                text("sections must be in order of station, but section ", i, " is at ", station),
                {.elements = {i}});
        }
        if (area.cut < 0 || area.fill < 0 || !std::isfinite(area.cut + area.fill)) {
            throw invalid_input(text("areas must be finite and zero or more, but section ", i,
                                     " has cut ", area.cut, " and fill ", area.fill),
                                {.elements = {i}});
        }
    }
}

[[nodiscard]] inline stretch by_end_areas(const measured_section& a, const measured_section& b,
                                          bool pyramids) {
    const auto volume = [&](double first, double second) {
        const bool pyramid = pyramids && (first == 0 || second == 0);
        return (b.station - a.station) * (first + second) / (pyramid ? 3 : 2);
    };
    return {a.station, b.station, volume(a.area.cut, b.area.cut), volume(a.area.fill, b.area.fill)};
}

/// Beyond a ratio of two an end section's weight is negative, and so could the volume be.
[[nodiscard]] inline bool make_prismoid(const measured_section& a, const measured_section& middle,
                                        const measured_section& b) {
    const double before = middle.station - a.station;
    const double after = b.station - middle.station;
    return before > 0 && after <= 2 * before && before <= 2 * after;
}

[[nodiscard]] inline stretch by_prismoid(const measured_section& a, const measured_section& middle,
                                         const measured_section& b) {
    const double before = middle.station - a.station;
    const double after = b.station - middle.station;
    const double length = before + after;
    const auto volume = [&](double section_area::*kind) {
        return length / 6 *
               ((2 - after / before) * a.area.*kind + (2 - before / after) * b.area.*kind +
                length * length / (before * after) * middle.area.*kind);
    };
    return {a.station, b.station, volume(&section_area::cut), volume(&section_area::fill)};
}

}  // namespace detail

EARTHWORK_INLINE line_volumes section_volumes(const std::vector<measured_section>& sections,
                                              const section_options& options) {
    detail::check_measured_sections(sections);
    line_volumes line;
    for (std::size_t i = 0; i < sections.size(); ++i) {
        if (const double missing = sections[i].area.missing_width; missing > 0) {
            line.warnings.push_back(detail::hinted("the section at station ", sections[i].station,
                                                   " has no ground over a width of ",
                                                   detail::quoted_length(missing))
                                        .as_warning({.elements = {i}}));
        }
    }
    const bool prismoidal = options.rule == section_rule::prismoidal;
    for (std::size_t i = 0; i + 1 < sections.size(); ++i) {
        const measured_section& a = sections[i];
        const measured_section& b = sections[i + 1];
        if (prismoidal && i + 2 < sections.size() && detail::make_prismoid(a, b, sections[i + 2])) {
            detail::add_stretch(line, detail::by_prismoid(a, b, sections[i + 2]));
            ++i;
        } else if (a.station < b.station) {
            const bool pyramids = options.rule == section_rule::end_areas_with_pyramids;
            detail::add_stretch(line, detail::by_end_areas(a, b, pyramids));
            if (prismoidal) {
                line.warnings.push_back(
                    {detail::text("stations ", a.station, " to ", b.station,
                                  " have no middle section, and are taken by end areas"),
                     {.elements = {i, i + 1}}});
            }
        }
    }
    return line;
}

}  // namespace earthwork
