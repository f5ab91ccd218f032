#pragma once

#include <earthwork/core/error.hpp>

#include <doctest/doctest.h>

#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <optional>
#include <random>
#include <string>

namespace ew = earthwork;

namespace support {

/// Compares equal to what lies within `tolerance` of `value`.
struct approximately {
    double value;
    double tolerance;

    friend bool operator==(double actual, const approximately& expected) {
        return std::abs(actual - expected.value) <= expected.tolerance;
    }
};

[[nodiscard]] inline approximately relative(double value, double share = 1e-9) {
    return {value, share * std::abs(value)};
}

[[nodiscard]] inline approximately within(double value, double tolerance) {
    return {value, tolerance};
}

/// The message of the `Error` that `action` throws, or "nothing thrown".
template <class Error = ew::invalid_input, class Action>
[[nodiscard]] std::string message_of(const Action& action) {
    try {
        static_cast<void>(action());
    } catch (const Error& thrown) {
        return thrown.what();
    }
    return "nothing thrown";
}

/// Compares equal to any text that holds `words`.
struct mentions {
    std::string words;

    friend bool operator==(const std::string& actual, const mentions& expected) {
        return actual.find(expected.words) != std::string::npos;
    }
};

/// Seeded numbers that are the same with every standard library.
class dice {
public:
    explicit dice(std::uint64_t seed) : engine_(seed) {}

    /// In [low, high).
    double uniform(double low = 0, double high = 1) {
        return low + (high - low) * std::ldexp(static_cast<double>(engine_() >> 11U), -53);
    }

    /// In [0, count).
    std::size_t below(std::size_t count) { return static_cast<std::size_t>(engine_() % count); }

private:
    std::mt19937_64 engine_;
};

/// A file under `EARTHWORK_REAL_DATA`. If that is unset it says that the test is skipped.
[[nodiscard]] inline std::optional<std::filesystem::path> real_data(const std::string& name) {
    const char* folder = std::getenv("EARTHWORK_REAL_DATA");
    if (folder == nullptr || *folder == '\0') {
        MESSAGE("skipped: EARTHWORK_REAL_DATA is unset, so there is no ", name);
        return std::nullopt;
    }
    return std::filesystem::path(folder) / name;
}

}  // namespace support

template <>
struct doctest::StringMaker<support::approximately> {
    static String convert(const support::approximately& expected) {
        return ew::detail::text(expected.value, " +- ", expected.tolerance).c_str();
    }
};

template <>
struct doctest::StringMaker<support::mentions> {
    static String convert(const support::mentions& expected) {
        return ("... " + expected.words + " ...").c_str();
    }
};
