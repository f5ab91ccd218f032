#pragma once

// The syntax of DXF, as text and in binary, after Autodesk's DXF Reference. A file is a run of
// groups, each a code and a value. A group of code 0 starts a record and gives its type.

#include <earthwork/io/detail/text/text_rows.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace earthwork::detail::dxf {

inline constexpr std::string_view binary_sentinel{"AutoCAD Binary DXF\r\n\x1a\0", 22};

struct group {
    int code = 0;
    std::uint32_t line = 0;    ///< Of its value; 0 in binary.
    std::string_view value{};  ///< Trimmed text, or the bytes of a binary number.
};

/// How a binary file stores the value of a code.
struct storage {
    enum : std::uint8_t { words, chunk, whole, real } form;
    std::size_t bytes = 0;
};

[[nodiscard]] inline storage storage_of(int code) {
    struct range {
        int end;
        storage stored;
    };
    constexpr storage words{storage::words};
    constexpr storage chunk{storage::chunk};
    constexpr storage real{storage::real, 8};
    constexpr storage two{storage::whole, 2};
    constexpr storage four{storage::whole, 4};
    static constexpr std::array<range, 25> ranges{{
        {10, words},
        {60, real},
        {90, two},
        {100, four},
        {110, words},
        {160, real},
        {170, {storage::whole, 8}},
        {210, two},
        {270, real},
        {290, two},
        {300, {storage::whole, 1}},
        {310, words},
        {320, chunk},
        {370, words},
        {390, two},
        {400, words},
        {410, two},
        {420, words},
        {430, four},
        {440, words},
        {460, four},
        {470, real},
        {1004, words},
        {1005, chunk},
        {1010, words},
    }};
    for (const range& codes : ranges) {
        if (code < codes.end) {
            return codes.stored;
        }
    }
    if (code < 1060) {
        return real;
    }
    return code < 1071 ? two : four;
}

/// Low byte first.
[[nodiscard]] inline std::uint64_t bits_of(std::string_view bytes) {
    std::uint64_t bits = 0;
    for (std::size_t i = bytes.size(); i-- > 0;) {
        bits = (bits << 8U) | static_cast<unsigned char>(bytes[i]);
    }
    return bits;
}

/// A view of the groups of a record, or of a part of one.
class fields {
public:
    fields(std::span<const group> groups, const file_content& content)
        : groups_(groups), content_(&content) {}

    [[nodiscard]] std::span<const group> groups() const { return groups_; }
    [[nodiscard]] std::string_view type() const { return groups_.front().value; }
    [[nodiscard]] std::uint32_t line() const { return groups_.front().line; }

    [[noreturn]] void fail(std::string_view fault) const { content_->fail(line(), text(fault)); }

    /// The first of a code, or null.
    [[nodiscard]] const group* find(int code) const {
        for (const group& one : groups_) {
            if (one.code == code) {
                return &one;
            }
        }
        return nullptr;
    }

    [[nodiscard]] std::string_view words(int code) const {
        const group* found = find(code);
        return found != nullptr ? found->value : std::string_view{};
    }

    [[nodiscard]] double number_in(const group& one) const {
        double value = no_height;
        if (one.line != 0) {
            // Programs that heed the locale write a decimal comma.
            const std::optional<double> plain = to_number(one.value);
            value = plain ? *plain : to_number(one.value, ',').value_or(no_height);
        } else if (storage_of(one.code).form == storage::real) {
            value = std::bit_cast<double>(bits_of(one.value));
        } else {
            const auto spare = static_cast<unsigned>(64 - 8 * one.value.size());
            value = static_cast<double>(static_cast<std::int64_t>(bits_of(one.value) << spare) >>
                                        spare);
        }
        if (!std::isfinite(value)) {
            content_->fail(one.line, text("the value of group ", one.code, " is ",
                                          one.line != 0 ? in_quotes(one.value) + ", " : "",
                                          "not a finite number"));
        }
        return value;
    }

    [[nodiscard]] int whole_in(const group& one) const {
        return static_cast<int>(std::clamp(number_in(one), -2e9, 2e9));
    }

    [[nodiscard]] double number(int code, double otherwise = 0) const {
        const group* found = find(code);
        return found != nullptr ? number_in(*found) : otherwise;
    }

    [[nodiscard]] int whole(int code, int otherwise = 0) const {
        const group* found = find(code);
        return found != nullptr ? whole_in(*found) : otherwise;
    }

    [[nodiscard]] bool flag(unsigned bit) const {
        return (static_cast<unsigned>(whole(70)) & bit) != 0;
    }

    /// A point's y and z have codes 10 and 20 above that of its x.
    [[nodiscard]] point3 point(int code, point3 otherwise) const {
        if (find(code) == nullptr) {
            return otherwise;
        }
        return {number(code), number(code + 10), number(code + 20)};
    }

    /// One that must be there. Before release 12 its height could be in group 38.
    [[nodiscard]] point3 point(int code) const {
        const group* x = find(code);
        const group* y = find(code + 10);
        const group* z = find(code + 20);
        if (x == nullptr || y == nullptr) {
            fail(
                text("the entity lacks its coordinate in group ", x == nullptr ? code : code + 10));
        }
        return {number_in(*x), number_in(*y), z != nullptr ? number_in(*z) : number(38)};
    }

    [[nodiscard]] std::vector<double> numbers(int code) const {
        std::vector<double> all;
        for (const group& one : groups_) {
            if (one.code == code) {
                all.push_back(number_in(one));
            }
        }
        return all;
    }

    [[nodiscard]] std::vector<point3> points(int code) const {
        std::vector<point3> all;
        for (const group& one : groups_) {
            if (one.code == code) {
                all.push_back({.x = number_in(one)});
            } else if (!all.empty() && (one.code == code + 10 || one.code == code + 20)) {
                (one.code == code + 10 ? all.back().y : all.back().z) = number_in(one);
            }
        }
        return all;
    }

    /// From the first group of a code on. Empty if there is none.
    [[nodiscard]] fields from(int code) const {
        return {groups_.subspan(place_of(code)), *content_};
    }

    /// Up to the first group of a code.
    [[nodiscard]] fields until(int code) const {
        return {groups_.first(place_of(code)), *content_};
    }

    /// One part from each group of a code up to the next.
    [[nodiscard]] std::vector<fields> split_at(int code) const {
        std::vector<fields> parts;
        for (std::size_t first = place_of(code); first < groups_.size();) {
            const std::size_t end = place_of(code, first + 1);
            parts.emplace_back(groups_.subspan(first, end - first), *content_);
            first = end;
        }
        return parts;
    }

private:
    [[nodiscard]] std::size_t place_of(int code, std::size_t at = 0) const {
        while (at < groups_.size() && groups_[at].code != code) {
            ++at;
        }
        return at;
    }

    std::span<const group> groups_;
    const file_content* content_;
};

/// A place between two records. A copy reads on from there. The file must outlive it.
class record_cursor {
public:
    record_cursor(std::string_view all, const file_content& content)
        : at_(all), content_(&content) {
        if (all.starts_with(binary_sentinel)) {
            at_.at += binary_sentinel.size();
            // Up to release 12 a code is one byte, so the first, 0, is followed by a letter.
            code_bytes_ = all.substr(binary_sentinel.size()).starts_with({"\0S", 2}) ? 1 : 2;
        }
        do {
            next_ = take_group();
        } while (next_.code != 0);
    }

    [[nodiscard]] std::string_view next_type() const { return next_.value; }

    /// The record is a view of `store`.
    fields take(std::vector<group>& store) {
        store.clear();
        if (next_type() == "EOF") {
            content_->fail(next_.line, "it is cut short: EOF comes inside a section");
        }
        do {
            store.push_back(next_);
            next_ = take_group();
        } while (next_.code != 0);
        return {store, *content_};
    }

private:
    [[noreturn]] void refuse_end() const {
        content_->fail(0, "it is cut short: a DXF ends with EOF");
    }

    group take_group() { return code_bytes_ == 0 ? take_text_group() : take_binary_group(); }

    group take_text_group() {
        std::string_view code;
        while (code.empty() && !at_.done()) {
            code = trimmed(at_.take_line());
        }
        if (at_.done()) {
            refuse_end();
        }
        group found{.line = static_cast<std::uint32_t>((std::min<std::size_t>)(at_.line, ~0U))};
        for (const char digit : code) {
            if (!is_digit(digit) || code.size() > 4) {
                content_->fail(at_.line - 1, text("a group code is due here, not ", in_quotes(code),
                                                  "; a line may be lost or broken in two"));
            }
            found.code = 10 * found.code + (digit - '0');
        }
        found.value = trimmed(at_.take_line());
        return found;
    }

    std::string_view take_bytes(std::size_t count) {
        if (count > static_cast<std::size_t>(at_.end - at_.at)) {
            refuse_end();
        }
        at_.at += count;
        return {at_.at - count, count};
    }

    group take_binary_group() {
        auto code = static_cast<int>(bits_of(take_bytes(code_bytes_)));
        if (code_bytes_ == 1 && code == 255) {
            code = static_cast<int>(bits_of(take_bytes(2)));
        }
        const storage stored = storage_of(code);
        if (stored.form == storage::words) {
            const std::string_view rest(at_.at, at_.end);
            const std::size_t length = (std::min)(rest.find('\0'), rest.size());
            return {code, 0, trimmed(take_bytes(length + 1).substr(0, length))};
        }
        const bool counted = stored.form == storage::chunk;
        return {
            code, 0,
            take_bytes(counted ? static_cast<std::size_t>(bits_of(take_bytes(1))) : stored.bytes)};
    }

    line_cursor at_;
    const file_content* content_;
    std::size_t code_bytes_ = 0;  ///< 0 in text.
    group next_;
};

}  // namespace earthwork::detail::dxf
