#pragma once

#include <earthwork/io/file_summary.hpp>
#include <earthwork/terrain/alignment.hpp>
#include <earthwork/terrain/vertical_alignment.hpp>

#include <optional>
#include <string>
#include <vector>

namespace earthwork {

/// A centre line and how it was read, from `read_alignment`.
struct alignment_file {
    earthwork::alignment alignment;
    file_summary summary;
    /// The design profile. Nothing if it has several and none was picked, or if a warning says that
    /// it is faulty.
    std::optional<vertical_alignment> profile{};
    std::vector<std::string> profile_names{};  ///< Of all that the alignment has.
};

}  // namespace earthwork
