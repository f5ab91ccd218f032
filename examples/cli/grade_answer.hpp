#pragma once

#include <earthwork/design/grade_line.hpp>
#include <earthwork/haul/mass_curve.hpp>

#include "answer.hpp"

#include <string>
#include <vector>

namespace cli {

// What `profile` and `road` both say.

[[nodiscard]] std::string list_in_words(const std::vector<std::string>& items);

/// The vertices and the grades, in the table and in the JSON.
/// @param stations To show in place of the line's own, if any.
void say_vertices(answer& out, const ew::grade_line& line,
                  const std::vector<double>& stations = {});

[[nodiscard]] json haul_json(const ew::mass_curve& mass);

/// The options for the mass curve of a fitted line, which shows no borrow or waste if it balances.
[[nodiscard]] ew::mass_curve_options haul_of(const profile_call& call,
                                             const ew::grade_line_design& design);

}  // namespace cli
