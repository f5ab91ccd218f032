#pragma once

#include <cstdint>
#include <cstdlib>

namespace support {

/// A number from the environment, which makes a test a long run.
[[nodiscard]] inline std::uint64_t setting(const char* name, std::uint64_t otherwise) {
    const char* given = std::getenv(name);
    return given != nullptr ? std::strtoull(given, nullptr, 10) : otherwise;
}

}  // namespace support
