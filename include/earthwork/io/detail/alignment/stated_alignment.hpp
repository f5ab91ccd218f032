#pragma once

#include <earthwork/terrain/alignment.hpp>
#include <earthwork/terrain/vertical_alignment.hpp>

#include <string>
#include <vector>

namespace earthwork::detail {

/// What a file says of a centre line, in its own coordinates. Without elements, the line is the
/// file's points in order.
struct stated_alignment {
    std::vector<alignment_element> elements{};
    stationing stations{};
    std::vector<vertical_intersection> profile{};
    std::size_t profile_line = 0;  ///< In the file.
    std::vector<std::string> profile_names{};
};

}  // namespace earthwork::detail
