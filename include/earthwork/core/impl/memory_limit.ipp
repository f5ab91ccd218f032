#pragma once

#include <earthwork/core/detail/messages/text.hpp>
#include <earthwork/core/detail/runtime/memory_limit.hpp>
#include <earthwork/core/error.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <limits>

#if (defined(__unix__) || defined(__APPLE__)) && !defined(__EMSCRIPTEN__)
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace earthwork::detail {

inline constexpr double no_memory_limit = std::numeric_limits<double>::infinity();

/// The start of one of the kernel's small files; empty if there is none.
[[nodiscard]] inline std::string kernel_text(const std::string& path) {
    std::array<char, 4096> bytes{};
    std::FILE* file = std::fopen(path.c_str(), "rb");
    if (file == nullptr) {
        return {};
    }
    const std::size_t size = std::fread(bytes.data(), 1, bytes.size(), file);
    std::fclose(file);
    return {bytes.data(), size};
}

/// The whole number after `key` and any blanks.
[[nodiscard]] inline double number_after(std::string_view words, std::string_view key,
                                         double otherwise) {
    const std::size_t start = words.find(key);
    const std::size_t at =
        start < words.size() ? words.find_first_not_of(" \t", start + key.size()) : start;
    std::uint64_t value = 0;
    const bool found =
        at < words.size() &&
        std::from_chars(words.data() + at, words.data() + words.size(), value).ec == std::errc();
    return found ? static_cast<double>(value) : otherwise;
}

EARTHWORK_INLINE double control_group_limit(const std::string& root) {
    // The start of its line, where it is mounted, and the file of its limit.
    constexpr std::array<std::array<std::string_view, 3>, 2> versions{
        {{":memory:", "/sys/fs/cgroup/memory", "/memory.limit_in_bytes"},
         {"\n0::", "/sys/fs/cgroup", "/memory.max"}}};
    const std::string groups = '\n' + kernel_text(root + "/proc/self/cgroup");
    double least = no_memory_limit;
    for (const auto& [key, mount, file] : versions) {
        const std::size_t line = groups.find(key);
        if (line == std::string::npos) {
            continue;
        }
        const std::size_t start = line + key.size();
        std::string group = '/' + groups.substr(start, groups.find('\n', start) - start);
        for (; !group.empty(); group.erase(group.rfind('/'))) {
            const std::string limit = kernel_text(text(root, mount, group, file));
            least = (std::min)(least, number_after(limit, "", no_memory_limit));
        }
    }
    return least;
}

EARTHWORK_INLINE double memory_within_reach() {
    auto least = static_cast<double>((std::numeric_limits<std::size_t>::max)());
#if (defined(__unix__) || defined(__APPLE__)) && !defined(__EMSCRIPTEN__)
    constexpr double kibibyte = 1024;
    const double physical =
        static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
    if (physical > 0) {
        // Where the system does not say, swap is taken to be as large as memory.
        const double swap = kibibyte * number_after(kernel_text("/proc/meminfo"),
                                                    "SwapTotal:", physical / kibibyte);
        least = (std::min)(least, (std::min)(physical, control_group_limit()) + swap);
    }
    const std::string status = kernel_text("/proc/self/status");
    const auto heed = [&](auto resource, std::string_view used) {
        rlimit limit{};
        if (getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
            least = (std::min)(least, static_cast<double>(limit.rlim_cur) -
                                          kibibyte * number_after(status, used, 0));
        }
    };
    heed(RLIMIT_AS, "VmSize:");
#ifdef __linux__  // Elsewhere it does not bind large blocks.
    heed(RLIMIT_DATA, "VmData:");
#endif
#endif
    constexpr double least_worth_stating = 1e6;
    return (std::max)(least, least_worth_stating);
}

EARTHWORK_INLINE bool fits_in_memory(double bytes) {
    constexpr double always_tried = 64e6;  // It runs out in a moment, if it does.
    return bytes <= always_tried || bytes <= memory_within_reach();
}

/// To two or three digits.
[[nodiscard]] inline std::string byte_words(double bytes) {
    constexpr std::array units{" MB", " GB", " TB", " PB"};
    constexpr double most_worth_stating = 1e18;
    std::size_t unit = 0;
    double size = (bytes < most_worth_stating ? bytes : most_worth_stating) / 1e6;
    for (; size >= 1000 && unit + 1 < units.size(); ++unit) {
        size /= 1000;
    }
    return text(size < 10 ? std::round(10 * size) / 10 : std::round(size), units.at(unit));
}

EARTHWORK_INLINE std::string memory_words(double bytes) {
    return text("at least ", byte_words(bytes), " of memory",
                fits_in_memory(bytes)
                    ? ""
                    : text(", and this process can have ", byte_words(memory_within_reach())));
}

EARTHWORK_INLINE void refuse_work(const std::string& words, std::string_view option, double value) {
    const std::string setting = text(option, " = ", value);
    throw invalid_input(words + setting, {},
                        {{std::string(option), text(value), words.size(), setting.size()}});
}

}  // namespace earthwork::detail
