#pragma once

#include <earthwork/report/detail/svg/svg_canvas.hpp>
#include <earthwork/report/drawing_options.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace earthwork::detail {

struct title_entry {
    std::string_view caption;
    std::string words;
};

/// Those that are given, in the order of a title block.
[[nodiscard]] inline std::vector<title_entry> title_entries(const title_block& block) {
    std::vector<title_entry> all{{"Project", block.project},
                                 {"Author", block.author},
                                 {"Date", block.date},
                                 {"Revision", block.revision}};
    std::erase_if(all, [](const title_entry& one) { return one.words.empty(); });
    return all;
}

/// The block with the job's name for its project, unless it has one or is empty.
[[nodiscard]] inline title_block for_project(title_block block, const std::string& name) {
    if (block.project.empty() && !title_entries(block).empty()) {
        block.project = name;
    }
    return block;
}

inline constexpr double title_strip_height = 28;

/// A row of boxes that fills `room`. If their words are too long for it, the longest give way.
inline void draw_title_strip(svg_canvas& canvas, const std::vector<title_entry>& entries,
                             const box& room) {
    constexpr svg_font caption{.size = 7.5, .colour = grey_ink};
    constexpr svg_font font{.size = 10, .bold = true};
    constexpr double padding = 6;
    const auto wanted = [&](const title_entry& one) {
        return 2 * padding + 1 +
               (std::max)(text_width(one.caption, caption), text_width(one.words, font));
    };
    const auto sum_up_to = [&](double most) {
        double sum = 0;
        for (const title_entry& one : entries) {
            sum += (std::min)(wanted(one), most);
        }
        return sum;
    };
    double most = room.size().x;
    while (sum_up_to(most) > room.size().x) {
        most *= 0.98;
    }
    const double spare = (room.size().x - sum_up_to(most)) / static_cast<double>(entries.size());
    point2 at = room.low;
    for (const title_entry& one : entries) {
        const double width = (std::min)(wanted(one), most) + spare;
        canvas.stroke(path_data(box{at, {at.x + width, room.high.y}}), {black_ink, 0.8});
        canvas.write(at + point2{padding, 10}, one.caption, caption);
        canvas.write(at + point2{padding, 22.5}, shortened(one.words, font, width - 2 * padding),
                     font);
        at.x += width;
    }
}

}  // namespace earthwork::detail
