#pragma once

#include "support/check.hpp"

#include <nlohmann/json.hpp>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>
#include <string>
#include <vector>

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

struct outcome {
    int status = 0;
    std::string out;
    std::string err;
};

/// Runs the `earthwork` command through a POSIX shell.
[[nodiscard]] inline outcome run_command(const std::vector<std::string>& arguments) {
    const auto quoted = [](const std::string& word) {
        std::string out = " '";
        for (const char letter : word) {
            out += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
        }
        return out + "'";
    };
    const workspace streams;
    std::string line = quoted(EARTHWORK_COMMAND);
    for (const std::string& argument : arguments) {
        line += quoted(argument);
    }
    line += " >" + quoted(streams.path("out")) + " 2>" + quoted(streams.path("err")) +
            "; echo $? >" + quoted(streams.path("status"));
    REQUIRE(std::system(line.c_str()) == 0);
    return {std::stoi(content_of(streams.path("status"))), content_of(streams.path("out")),
            content_of(streams.path("err"))};
}

/// What a call that must succeed prints with `--json`.
[[nodiscard]] inline nlohmann::json json_of(std::vector<std::string> arguments) {
    arguments.emplace_back("--json");
    const outcome result = run_command(arguments);
    INFO(result.err);
    REQUIRE(result.status == 0);
    return nlohmann::json::parse(result.out);
}

}  // namespace support
