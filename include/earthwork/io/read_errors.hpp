#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/io/file_summary.hpp>

#include <string>
#include <vector>

namespace earthwork {

/// The file may be sound, but holds no thing of the kind wanted.
class other_kind_of_file : public file_error {
public:
    using file_error::file_error;
};

/// The file holds several things of the kind wanted, and none was picked.
class several_in_file : public file_error {
public:
    several_in_file(const file_summary& summary, const std::string& message)
        : file_error(summary.file, 0, message), names(summary.names) {}

    std::vector<std::string> names;  ///< All that `FILE#NAME` could pick.
};

}  // namespace earthwork
