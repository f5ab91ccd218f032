#pragma once

#include <earthwork/io/detail/checks/voids.hpp>
#include <earthwork/io/detail/reading/file_content.hpp>

#include <algorithm>
#include <array>
#include <map>
#include <string>
#include <vector>

namespace earthwork::detail {

/// Drops the points marked, and the faces that use them. Breaklines pass them by.
inline void drop_points(file_content& content, const std::vector<bool>& dropped) {
    if (content.names.empty() && content.lines.empty()) {
        // Points known by their position must keep that name.
        for (std::size_t i = content.positions.size(); i < dropped.size(); ++i) {
            content.positions.push_back(static_cast<std::uint32_t>(i));
        }
    }
    std::vector<std::uint32_t> moved_to(dropped.size());
    std::uint32_t kept = 0;
    for (std::size_t i = 0; i < dropped.size(); ++i) {
        moved_to[i] = dropped[i] ? no_face : kept++;
    }
    const auto close_up = [&](auto& items) {
        for (std::size_t i = 0; i < items.size(); ++i) {
            if (!dropped[i]) {
                std::swap(items[moved_to[i]], items[i]);
            }
        }
        items.resize(items.empty() ? 0 : kept);
    };
    close_up(content.points);
    close_up(content.names);
    close_up(content.lines);
    close_up(content.positions);
    const auto renumber = [&](std::uint32_t i) { return moved_to[i]; };
    for (face& f : content.faces) {
        std::ranges::transform(f, f.begin(), renumber);
    }
    const std::size_t lost = std::erase_if(
        content.faces, [](const face& f) { return (std::ranges::max)(f) == no_face; });
    if (lost > 0 && content.faces.empty()) {
        content.fail(0, "no face is left without the points that are dropped");
    }
    if (lost > 0) {
        content.warn(0, text("dropping points leaves a gap of ", counted(lost, "face")));
        content.left_out("face", "a corner is left out", lost);
    }
    for (std::vector<std::uint32_t>& line : content.breaklines) {
        std::ranges::transform(line, line.begin(), renumber);
        std::erase(line, no_face);
    }
    std::erase_if(content.breaklines, [](const auto& line) { return line.size() < 2; });
}

inline void leave_out_named(file_content& content, const std::vector<std::string>& names) {
    if (names.empty()) {
        return;
    }
    std::map<std::string, std::size_t> matches;
    for (const std::string& name : names) {
        matches[name] = 0;
    }
    std::vector<bool> dropped(content.points.size());
    for (std::size_t i = 0; i < dropped.size(); ++i) {
        for (const std::string& name : {content.name_of(i), text("line:", content.line_of(i))}) {
            if (const auto match = matches.find(name); match != matches.end()) {
                ++match->second;
                dropped[i] = true;
            }
        }
    }
    for (const auto& [name, count] : matches) {
        if (count == 0) {
            content.fail(0, hinted(hint("leave_out"), " names ", in_quotes(name),
                                   ", but no point has that name"));
        }
    }
    const auto count = static_cast<std::size_t>(std::count(dropped.begin(), dropped.end(), true));
    content.left_out_after_all(list_of_names(names), count);
    drop_points(content, dropped);
}

/// Drops the points that `test` picks, with a warning that they are `what`.
template <class Test>
void skip_points_if(file_content& content, const Test& test, const hinted_text& what,
                    std::string_view why) {
    std::vector<bool> dropped(content.points.size());
    line_tally tally;
    for (std::size_t i = 0; i < dropped.size(); ++i) {
        if (test(content.points[i])) {
            dropped[i] = true;
            tally.add(content.line_of(i));
            content.count_skipped(content.line_of(i));
        }
    }
    if (tally.count > 0) {
        content.warn(tally.first, hinted("skipped ", counted(tally.count, "point"), ' ', what));
        content.left_out_after_all(why, tally.count, tally.first);
        drop_points(content, dropped);
    }
}

/// Total stations write a shot that has no coordinates as 1, 1, 1 or 0, 0, 0. Such a triple is no
/// ground if it comes three times or more, and further from the site than the site is wide.
inline void skip_placeholders(file_content& content) {
    if (content.lines.empty() || !content.faces.empty() ||
        std::ranges::none_of(content.points, [](const point3& p) { return p.x == p.y; })) {
        return;
    }
    for (const double mark : {0.0, 1.0, -1.0}) {
        const point3 placeholder{mark, mark, mark};
        if (std::ranges::count(content.points, placeholder) < 3) {
            continue;
        }
        box site;
        for (const point3& p : content.points) {
            site.extend(p == placeholder ? box{} : box{to_point2(p), to_point2(p)});
        }
        if (!site.empty() && !box{site.low - site.size(), site.high + site.size()}.contains(
                                 to_point2(placeholder))) {
            skip_points_if(
                content, [&](const point3& p) { return p == placeholder; },
                text("at ", mark, ", ", mark, ", ", mark, ", an instrument's placeholder"),
                "an instrument's placeholder is no ground");
        }
    }
}

/// Drops points whose height is `no_data`, and refuses undeclared voids. Returns whether heights of
/// 0 stand apart from the rest.
inline bool screen_heights(file_content& content, std::optional<double> no_data) {
    void_screen screen(std::nullopt, no_data);
    if (no_data) {
        skip_points_if(
            content, [&](const point3& p) { return screen.is_void(p.z); },
            hinted("with the height ", *no_data, " of ", hint("no_data")),
            "the height marks missing ground");
    }
    std::array<double, 1024> heights{};
    for (std::span<const point3> rest = content.points; !rest.empty();) {
        const std::size_t count = (std::min)(rest.size(), heights.size());
        std::ranges::transform(rest.first(count), heights.begin(), &point3::z);
        screen.pass(std::span<double>(heights).first(count));
        rest = rest.subspan(count);
    }
    if (const auto fault = screen.fault("point")) {
        const auto at = static_cast<std::size_t>(
            std::ranges::find(content.points, fault->height, &point3::z) - content.points.begin());
        content.fail(content.line_of(at), hinted(content.label_of(at), ": ", fault->message));
    }
    return screen.stray_zeros() > 0;
}

}  // namespace earthwork::detail
