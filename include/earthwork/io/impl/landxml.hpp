#pragma once

#include <earthwork/io/landxml.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace earthwork::detail {

struct landxml_boundary {
    bool is_void = false;
    polyline ring{};
};

struct landxml_breakline {
    std::string name{};
    std::vector<point3> points{};
};

/// The source data of a surface. No line is empty.
struct landxml_lines {
    std::vector<landxml_boundary>
        boundaries{};  ///< The largest first. Without any, none is written.
    std::vector<landxml_breakline> breaklines{};
};

[[nodiscard]] EARTHWORK_INLINE std::string landxml_with(const tin& mesh, const landxml_lines& lines,
                                                        std::string_view name,
                                                        const coordinate_system& coordinates);

}  // namespace earthwork::detail
