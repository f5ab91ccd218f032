#pragma once

namespace earthwork {

/// The newest version of the project file, and of result.json.
inline constexpr unsigned project_format = 1;

}  // namespace earthwork
