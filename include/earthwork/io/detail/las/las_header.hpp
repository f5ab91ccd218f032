#pragma once

// The public header block and the variable length records of the ASPRS's LAS format, 1.0 to 1.4.
// Every length and offset is held against the size of the file before it is used.

#include <earthwork/io/detail/reading/file_content.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstdint>
#include <cstring>
#include <istream>
#include <string>
#include <string_view>

namespace earthwork::detail {

/// The little-endian number at a place that is known to lie within `bytes`.
template <class Number>
[[nodiscard]] Number las_number(std::string_view bytes, std::size_t at) {
    std::array<char, sizeof(Number)> own{};
    assert(at + own.size() <= bytes.size());
    std::memcpy(own.data(), &bytes[at], own.size());
    if constexpr (std::endian::native == std::endian::big) {
        std::ranges::reverse(own);
    }
    return std::bit_cast<Number>(own);
}

[[nodiscard]] inline std::string_view before_nul(std::string_view bytes) {
    return bytes.substr(0, bytes.find('\0'));
}

/// A file that is read in parts.
class las_bytes {
public:
    /// Both must outlive it.
    las_bytes(std::istream& in, const file_content& content) : in_(&in), content_(&content) {
        const std::streamoff end = in.seekg(0, std::ios::end).tellg();
        if (end < 0) {
            content.fail(0, "it cannot be opened; check its permissions");
        }
        size_ = static_cast<std::uint64_t>(end);
    }

    [[nodiscard]] std::uint64_t size() const { return size_; }

    void require(std::uint64_t start, std::uint64_t count, std::string_view what) const {
        if (start > size_ || count > size_ - start) {
            content_->fail(0, text("it ends within ", what, "; it is cut short or damaged"));
        }
    }

    /// Valid until the next call.
    [[nodiscard]] std::string_view read(std::uint64_t start, std::uint64_t count,
                                        std::string_view what) {
        require(start, count, what);
        room_.resize(static_cast<std::size_t>(count));
        if (!in_->seekg(static_cast<std::streamoff>(start))
                 .read(room_.data(), static_cast<std::streamsize>(count))) {
            content_->fail(0, "it cannot be read to its end");
        }
        return room_;
    }

private:
    std::istream* in_;
    const file_content* content_;
    std::uint64_t size_ = 0;
    std::string room_;
};

struct las_header {
    unsigned minor_version = 0;
    unsigned format = 0;
    bool compressed = false;
    bool copc = false;
    bool prefers_wkt = false;
    std::size_t record_length = 0;
    std::uint64_t points_start = 0;
    std::uint64_t points_end =
        0;  ///< Where waveforms or extended records follow, or the file ends.
    std::uint64_t count = 0;
    std::array<double, 3> scale{};
    std::array<double, 3> offset{};
    std::array<double, 3> low{};
    std::array<double, 3> high{};

    // The records of its CRS.
    std::string wkt{};
    std::string geo_keys{};
    std::string geo_doubles{};
    std::string geo_words{};

    /// Formats 6 to 10 have a whole byte for the class, and their flags in another.
    [[nodiscard]] bool extended() const { return format >= 6; }
};

class las_header_parser {
public:
    las_header_parser(las_bytes& file, file_content& content) : file_(file), content_(content) {}

    [[nodiscard]] las_header parse() && {
        take_version();
        take_layout();
        take_axes();
        take_count();
        take_records(las_number<std::uint16_t>(block_, 94), las_number<std::uint32_t>(block_, 100),
                     false);
        if (header_.minor_version >= 3) {
            end_points_at(las_number<std::uint64_t>(block_, 227));
        }
        if (header_.minor_version >= 4 && las_number<std::uint32_t>(block_, 243) > 0) {
            end_points_at(las_number<std::uint64_t>(block_, 235));
            take_records(las_number<std::uint64_t>(block_, 235),
                         las_number<std::uint32_t>(block_, 243), true);
        }
        return std::move(header_);
    }

private:
    static constexpr std::size_t first_header_size = 227;

    [[noreturn]] void damaged(const std::string& fault) const {
        content_.fail(0, text("its LAS header is damaged: ", fault));
    }

    void take_version() {
        block_ = file_.read(0, first_header_size, "its header");
        const unsigned major = las_number<std::uint8_t>(block_, 24);
        header_.minor_version = las_number<std::uint8_t>(block_, 25);
        if (major != 1 || header_.minor_version > 4) {
            content_.fail(0, text("it is LAS ", major, '.', header_.minor_version,
                                  ", and only 1.0 to 1.4 are read; export it as LAS 1.4"));
        }
        // Some programs write the header of 1.2 under the number 1.3, which adds only waveforms.
        const std::size_t size = las_number<std::uint16_t>(block_, 94);
        const std::size_t least = header_.minor_version == 4 ? 375 : first_header_size;
        if (size < least) {
            damaged(text("it has ", size, " bytes, where this version has ", least));
        }
        block_ = file_.read(0, size, "its header");
        block_.resize((std::max<std::size_t>)(size, 235));
        header_.prefers_wkt = (las_number<std::uint16_t>(block_, 6) & 0x10U) != 0;
    }

    void take_layout() {
        constexpr std::array<std::size_t, 11> least_lengths{20, 28, 26, 34, 57, 63,
                                                            30, 36, 38, 59, 67};
        const unsigned format = las_number<std::uint8_t>(block_, 104);
        header_.compressed = (format & 0xc0U) != 0;  // LASzip's marks.
        header_.format = format & 0x3fU;
        header_.record_length = las_number<std::uint16_t>(block_, 105);
        header_.points_start = las_number<std::uint32_t>(block_, 96);
        header_.points_end = file_.size();
        if (header_.format >= least_lengths.size()) {
            damaged(text("it names the point format ", header_.format, ", and there are 0 to 10"));
        }
        if (header_.record_length < least_lengths[header_.format]) {
            damaged(text("its points have ", header_.record_length, " bytes, where format ",
                         header_.format, " needs ", least_lengths[header_.format]));
        }
        if (header_.points_start < las_number<std::uint16_t>(block_, 94)) {
            damaged(text("its points start at byte ", header_.points_start, ", within it"));
        }
        if (header_.points_start > file_.size()) {
            content_.fail(0, "it ends before its points; it is cut short or damaged");
        }
    }

    void take_axes() {
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const double scale = header_.scale[axis] = las_number<double>(block_, 131 + 8 * axis);
            const double offset = header_.offset[axis] = las_number<double>(block_, 155 + 8 * axis);
            header_.high[axis] = las_number<double>(block_, 179 + 16 * axis);
            header_.low[axis] = las_number<double>(block_, 187 + 16 * axis);
            if (scale == 0 || !(std::abs(scale) <= largest_coordinate) ||
                !(std::abs(offset) <= largest_coordinate)) {
                damaged(text("it gives ", std::string_view("xyz")[axis], " the scale ", scale,
                             " and the offset ", offset));
            }
        }
    }

    /// The specification has the older count stand where the two differ, unless it is 0.
    void take_count() {
        const std::uint64_t older = las_number<std::uint32_t>(block_, 107);
        const std::uint64_t newer =
            header_.minor_version >= 4 ? las_number<std::uint64_t>(block_, 247) : 0;
        header_.count = older != 0 ? older : newer;
        if (newer != 0 && header_.count != newer) {
            content_.warn(0, text("its header counts both ", older, " and ", newer,
                                  " points; the first is followed"));
        }
    }

    void end_points_at(std::uint64_t start) {
        if (start >= header_.points_start) {
            header_.points_end = (std::min)(header_.points_end, start);
        }
    }

    void take_records(std::uint64_t at, std::uint32_t count, bool extended) {
        const std::size_t head_size = extended ? 60 : 54;
        const std::string_view what =
            extended ? "its extended records" : "the records after its header";
        if (extended && at < header_.points_start) {
            damaged(text("its extended records start at byte ", at, ", before its points"));
        }
        for (std::uint32_t i = 0; i < count; ++i) {
            if (!extended && at + head_size > header_.points_start) {
                content_.warn(0,
                              text("its header counts ", count, " records, but has room for ", i));
                return;
            }
            const std::string head(file_.read(at, head_size, what));
            const std::uint64_t length = extended ? las_number<std::uint64_t>(head, 20)
                                                  : las_number<std::uint16_t>(head, 20);
            at += head_size;
            file_.require(at, length, what);
            const std::string_view user = before_nul(std::string_view(head).substr(2, 16));
            header_.copc = header_.copc || user == "copc";
            constexpr std::uint64_t longest_crs = 1U << 20U;
            if (std::string* kept = place_for(user, las_number<std::uint16_t>(head, 18))) {
                *kept = file_.read(at, (std::min)(length, longest_crs), what);
            }
            at += length;
        }
    }

    [[nodiscard]] std::string* place_for(std::string_view user, unsigned id) {
        if (user != "LASF_Projection") {
            return user == "liblas" && id == 2112 && header_.wkt.empty() ? &header_.wkt : nullptr;
        }
        switch (id) {
            case 2112: return &header_.wkt;
            case 34735: return &header_.geo_keys;
            case 34736: return &header_.geo_doubles;
            case 34737: return &header_.geo_words;
            default: return nullptr;
        }
    }

    las_bytes& file_;
    file_content& content_;
    std::string block_;
    las_header header_;
};

}  // namespace earthwork::detail
