#pragma once

#include <earthwork/io/detail/reading/file_content.hpp>
#include <earthwork/io/detail/text/number.hpp>

#include <cmath>
#include <limits>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// What `read_options::leave_out` takes from a raster: `pixel:COLUMN/ROW`, counted from 0 as the
/// file stores them, and stored values `below:Z` or `above:Z`.
class pixel_filter {
public:
    pixel_filter(const std::vector<std::string>& names, const grid_layout& layout,
                 file_content& content)
        : width_(layout.columns) {
        for (const std::string& name : names) {
            std::string_view rest = name;
            const std::string_view key = take_word(rest, ":");
            const auto first = to_number(take_word(rest, ":/"));
            const auto second = to_number(take_word(rest, "/"));
            const auto within = [](std::optional<double> index, std::size_t count) {
                return index && *index >= 0 && *index < static_cast<double>(count) &&
                       *index == std::floor(*index);
            };
            if (key == "below" && first && !second) {
                lowest_ = (std::max)(lowest_, *first);
            } else if (key == "above" && first && !second) {
                highest_ = (std::min)(highest_, *first);
            } else if (key == "pixel" && within(first, layout.columns) &&
                       within(second, layout.rows)) {
                pixels_.emplace_back(static_cast<std::size_t>(*first),
                                     static_cast<std::size_t>(*second));
            } else {
                content.fail(
                    0, hinted("it is a raster of ", layout.columns, " by ", layout.rows, ", so ",
                              hint("leave_out"), " takes pixel:COLUMN/ROW from 0, ",
                              "below:Z or above:Z, not ", in_quotes(name)));
            }
        }
        if (!names.empty()) {
            content.note(text("left out the pixels ", list_of_names(names)));
        }
    }

    /// Makes voids of them, in whole rows from the stored row `first`.
    template <class Height>
    void pass(std::size_t first, std::span<Height> heights) const {
        constexpr Height none = std::numeric_limits<Height>::quiet_NaN();
        for (const auto& [column, row] : pixels_) {
            if (row >= first && (row - first) * width_ < heights.size()) {
                heights[(row - first) * width_ + column] = none;
            }
        }
        if (std::isfinite(lowest_) || std::isfinite(highest_)) {
            for (Height& z : heights) {
                z = z < lowest_ || z > highest_ ? none : z;
            }
        }
    }

private:
    std::size_t width_;
    std::vector<std::pair<std::size_t, std::size_t>> pixels_;
    double lowest_ = -std::numeric_limits<double>::infinity();
    double highest_ = std::numeric_limits<double>::infinity();
};

}  // namespace earthwork::detail
