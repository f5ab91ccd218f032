#pragma once

#include "support/workspace.hpp"

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <string>
#include <vector>

namespace support {

/// The names in a folder, hidden ones too, in order and with spaces between them.
[[nodiscard]] inline std::string names_in(const std::filesystem::path& folder) {
    std::vector<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        names.push_back(entry.path().filename().string());
    }
    std::sort(names.begin(), names.end());
    std::string all;
    for (const std::string& name : names) {
        all += (all.empty() ? "" : " ") + name;
    }
    return all;
}

/// `a=1 b=2` for the files `a` and `b` that hold `1` and `2`. A folder shows as `name=`.
[[nodiscard]] inline std::string all_in(const std::filesystem::path& folder) {
    const std::string names = names_in(folder);
    std::string all;
    for (std::size_t at = 0; at < names.size();) {
        const std::string name = names.substr(at, names.find(' ', at) - at);
        at += name.size() + 1;
        all += (all.empty() ? "" : " ") + name + '=' +
               (is_regular_file(folder / name) ? content_of(folder / name) : "");
    }
    return all;
}

/// Gives each file the time that a plain copy would have, as release 1.0 left them too.
inline void reset_times(const std::filesystem::path& folder) {
    const auto now =
        std::chrono::floor<std::chrono::seconds>(std::filesystem::file_time_type::clock::now());
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        std::filesystem::last_write_time(entry.path(), now);
    }
}

}  // namespace support
