#pragma once

#include <earthwork/core/point.hpp>

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace support {

/// Little-endian, as LAS has its numbers.
[[nodiscard]] inline std::string bytes_of(std::uint64_t number, std::size_t count) {
    std::string out;
    for (std::size_t i = 0; i < count; ++i) {
        out += static_cast<char>(i < 8 ? (number >> (8 * i)) & 0xffU : 0);
    }
    return out;
}

[[nodiscard]] inline std::string bytes_of_real(double number) {
    return bytes_of(std::bit_cast<std::uint64_t>(number), 8);
}

struct cloud_point {
    earthwork::point3 at;
    unsigned kind = 2;
    bool withheld = false;
};

struct cloud_record {
    unsigned id;
    std::string data;
};

/// GeoTIFF keys whose values stand in the directory itself.
[[nodiscard]] inline cloud_record geo_keys(const std::vector<std::pair<unsigned, unsigned>>& keys) {
    std::string data = bytes_of(1, 2) + bytes_of(1, 2) + bytes_of(0, 2) + bytes_of(keys.size(), 2);
    for (const auto& [key, value] : keys) {
        data += bytes_of(key, 2) + bytes_of(0, 2) + bytes_of(1, 2) + bytes_of(value, 2);
    }
    return {34735, data};
}

/// A LAS file, written field by field in the specification's order. Coordinates are in steps of
/// 1/128, and every bit that a reader has no use for is set.
struct las_file {
    std::vector<cloud_point> points{};
    unsigned minor = 2;
    unsigned format = 0;
    std::size_t extra_bytes = 0;
    std::vector<cloud_record> records{};
    std::vector<cloud_record> extended_records{};
    earthwork::point3 offset{500'000, 4'000'000, 100};

    [[nodiscard]] std::string bytes() const {
        const std::size_t size = std::array<std::size_t, 5>{227, 227, 227, 235, 375}.at(minor);
        const std::string before = written(records, 2) + (minor == 0 ? "\xdd\xcc" : "");
        std::string out = "LASF" + bytes_of(0, 2) + bytes_of(format >= 6 ? 16 : 0, 2) +
                          bytes_of(0, 16) + bytes_of(1, 1) + bytes_of(minor, 1) + bytes_of(0, 68);
        out += bytes_of(size, 2) + bytes_of(size + before.size(), 4) + bytes_of(records.size(), 4);
        out += bytes_of(format, 1) + bytes_of(length(), 2);
        out += bytes_of(format >= 6 ? 0 : points.size(), 4) + bytes_of(0, 20);
        for (const double number : {1 / steps, 1 / steps, 1 / steps, offset.x, offset.y, offset.z,
                                    1e7, -1e7, 1e7, -1e7, 1e4, -1e4}) {
            out += bytes_of_real(number);
        }
        out += bytes_of(0, 8) + bytes_of(size + before.size() + points.size() * length(), 8);
        out += bytes_of(extended_records.size(), 4) + bytes_of(points.size(), 8) + bytes_of(0, 120);
        out.resize(size);
        out += before;
        for (const cloud_point& p : points) {
            append(p, out);
        }
        return out + written(extended_records, 8);
    }

private:
    static constexpr double steps = 128;

    [[nodiscard]] std::size_t length() const {
        return std::array<std::size_t, 11>{20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67}.at(format) +
               extra_bytes;
    }

    [[nodiscard]] static std::string written(const std::vector<cloud_record>& all,
                                             std::size_t length_bytes) {
        std::string out;
        for (const cloud_record& one : all) {
            out += bytes_of(0, 2) + "LASF_Projection" + '\0' + bytes_of(one.id, 2) +
                   bytes_of(one.data.size(), length_bytes) + bytes_of(0, 32) + one.data;
        }
        return out;
    }

    void append(const cloud_point& p, std::string& out) const {
        const std::size_t end = out.size() + length();
        for (const double along : {p.at.x - offset.x, p.at.y - offset.y, p.at.z - offset.z}) {
            out += bytes_of(static_cast<std::uint64_t>(std::llround(along * steps)), 4);
        }
        out += "\xff\xff\xff";
        if (format >= 6) {
            out += bytes_of(p.withheld ? 0xff : 0xfb, 1) + bytes_of(p.kind, 1);
        } else {
            const unsigned flags = p.withheld ? 0xe0 : 0x60;
            out += bytes_of(minor == 0 ? p.kind : p.kind | flags, 1);
        }
        out.resize(end, '\xff');
    }
};

}  // namespace support
