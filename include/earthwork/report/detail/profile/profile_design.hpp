#pragma once

#include <earthwork/design/grade_line.hpp>
#include <earthwork/terrain/profile.hpp>

#include <concepts>

namespace earthwork::detail {

template <class Design>
concept profile_design = std::same_as<Design, profile> || std::same_as<Design, grade_line_design>;

}  // namespace earthwork::detail
