#pragma once

#include "support/check.hpp"
#include "support/workspace.hpp"

#include <nlohmann/json.hpp>

#include <cstdlib>
#include <string>
#include <vector>

namespace support {

struct outcome {
    int status = 0;
    std::string out;
    std::string err;
};

/// Runs the `earthwork` command through a POSIX shell.
/// @param script Shell commands in which `"$@"` is the call.
[[nodiscard]] inline outcome run_command(const std::vector<std::string>& arguments,
                                         const std::string& script = {}) {
    const auto quoted = [](const std::string& word) {
        std::string out = " '";
        for (const char letter : word) {
            out += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
        }
        return out + "'";
    };
    const workspace streams;
    std::string line =
        (script.empty() ? "" : "sh -c" + quoted(script) + " sh") + quoted(EARTHWORK_COMMAND);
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
