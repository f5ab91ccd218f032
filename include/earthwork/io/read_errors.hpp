#pragma once

#include <earthwork/core/error.hpp>

#include <string>
#include <utility>
#include <vector>

namespace earthwork {

/// The file may be sound, but holds no thing of the kind wanted.
class wrong_kind_of_file : public file_error {
public:
    using file_error::file_error;
};

/// The file holds several things of the kind wanted, and none was picked.
class ambiguous_file : public file_error {
public:
    ambiguous_file(std::string file, const std::string& message, std::vector<std::string> names)
        : file_error(std::move(file), 0, message), names_(std::move(names)) {}

    /// All that `FILE#NAME` could pick.
    [[nodiscard]] const std::vector<std::string>& names() const noexcept { return names_; }

private:
    std::vector<std::string> names_;
};

}  // namespace earthwork
