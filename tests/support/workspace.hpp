#pragma once

#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>
#include <string>
#include <system_error>

namespace support {

[[nodiscard]] inline std::string content_of(const std::filesystem::path& file) {
    std::ifstream in(file, std::ios::binary);
    return {std::istreambuf_iterator<char>(in), {}};
}

/// A file of examples/data.
[[nodiscard]] inline std::string sample(const std::string& name) {
    return EARTHWORK_SOURCE_DIR "/examples/data/" + name;
}

/// A new folder that goes, with all in it, at the end of a test.
class workspace {
public:
    workspace()
        : path_(std::filesystem::temp_directory_path() /
                ("earthwork-test-" + std::to_string(std::random_device{}()))) {
        std::filesystem::create_directory(path_);
    }
    workspace(const workspace&) = delete;
    workspace& operator=(const workspace&) = delete;
    ~workspace() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }

    [[nodiscard]] std::string path(const std::string& name) const {
        return (path_ / name).string();
    }

    /// Returns the file's path.
    [[nodiscard]] std::string write(const std::string& name, const std::string& content) const {
        std::ofstream(path(name), std::ios::binary) << content;
        return path(name);
    }

private:
    std::filesystem::path path_;
};

}  // namespace support
