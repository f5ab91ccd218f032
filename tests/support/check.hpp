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

/// The folder that `EARTHWORK_REAL_DATA` names, or an empty path.
[[nodiscard]] inline std::filesystem::path real_data_folder() {
    const char* folder = std::getenv("EARTHWORK_REAL_DATA");
    return folder == nullptr ? "" : folder;
}

/// A number from the environment, which lengthens a seeded test or moves its first seed.
inline std::uint64_t setting(const char* name, std::uint64_t otherwise) {
    const char* given = std::getenv(name);
    return given == nullptr ? otherwise : std::stoull(given);
}

/// `TEST_CASE("..." * support::real_surveys{})` is skipped without that folder.
struct real_surveys {
    template <class TestCase>
    void fill(TestCase& test) const {
        doctest::test_suite("real_surveys").fill(test);
        doctest::skip(real_data_folder().empty()).fill(test);
    }
};

/// A file of the reference surveys, for a test case that is marked with `real_surveys`.
[[nodiscard]] inline std::filesystem::path real_data(const std::string& name) {
    REQUIRE_FALSE(real_data_folder().empty());
    return real_data_folder() / name;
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
