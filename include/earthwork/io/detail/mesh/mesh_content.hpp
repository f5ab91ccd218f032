#pragma once

#include <earthwork/io/detail/reading/file_content.hpp>
#include <earthwork/io/detail/text/number.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A mesh as its file has it, beside the points in a `file_content`: before it is known which way
/// is up, and which faces are ground.
struct mesh_content {
    std::vector<std::uint32_t> corners{};  ///< Of all its polygons, one after another.
    std::vector<std::size_t> ends{};       ///< Of each polygon in `corners`.
    /// The name of each object, and the number of polygons before it.
    std::vector<std::pair<std::string, std::size_t>> objects{};
    bool single_precision = false;  ///< The file stores its coordinates as floats.
    /// For each axis, the largest step between numbers that were written with an exponent.
    std::array<double, 3> written_step{};

    /// Ends the polygon whose corners have been added.
    void end_polygon(file_content& content, std::size_t line) {
        const std::size_t start = ends.empty() ? 0 : ends.back();
        if (corners.size() - start < 3) {
            corners.resize(start);
            content.left_out("face", "fewer than three corners", 1, line);
        } else {
            ends.push_back(corners.size());
        }
    }

    /// Takes three numbers off the front of a line. Some programs follow the locale, and write a
    /// decimal comma.
    [[nodiscard]] point3 take_vertex(std::string_view& rest, const file_content& content,
                                     std::size_t line) {
        std::array<double, 3> numbers{};
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const std::string_view word = take_word(rest);
            const auto number = to_number_either_mark(word);
            if (!number) {
                content.fail(line, word.empty() ? "this vertex has fewer than three coordinates"
                                                : text("the coordinate ", in_quotes(word),
                                                       " is not a finite number"));
            }
            numbers[axis] = *number;
            note_step(word, axis);
        }
        return {numbers[0], numbers[1], numbers[2]};
    }

    /// `4.000012e+06` is known to the nearest 1. `4e+06` is a round number, and says nothing.
    void note_step(std::string_view word, std::size_t axis) {
        const std::size_t power = (std::min)(word.find('e'), word.find('E'));
        if (power == std::string_view::npos) {
            return;
        }
        constexpr std::size_t least_decimals = 5;  // As `%g` writes when it has to round.
        const std::size_t mark = word.find_first_of(".,");
        if (mark < power && power - mark > least_decimals) {
            const double exponent = to_number(word.substr(power + 1)).value_or(0);
            const double step = std::pow(10, exponent - static_cast<double>(power - mark - 1));
            written_step[axis] = (std::max)(written_step[axis], step);
        }
    }
};

}  // namespace earthwork::detail
