#pragma once

#include <earthwork/io/detail/reading/optional_formats.hpp>
#include <earthwork/io/detail/text/encoding.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>

namespace earthwork::detail::dxf {

/// Names of layers and blocks are the same in any case. A second byte of an Asian character can
/// look like a letter, so only names that are all ASCII are folded.
[[nodiscard]] inline std::string name_key(std::string_view name) {
    std::string key(name);
    if (std::ranges::all_of(key, is_ascii)) {
        for (char& c : key) {
            c = is_letter(c) ? static_cast<char>(c & ~0x20) : c;
        }
    }
    return key;
}

/// Turns a drawing's names into UTF-8. From 2007 on they are that already. Before, they are in the
/// header's code page, with other characters as `\U+00E4`, or as `\M+1` and two bytes.
class name_decoder {
public:
    explicit name_decoder(const optional_formats& formats) : formats_(&formats) {}

    /// @param header_word Such as `ANSI_1251` or `DOS850`.
    void set_code_page(std::string_view header_word) {
        const std::string key = word_key(header_word);
        const std::size_t digits = key.find_first_of("0123456789");
        if (digits < key.size() && (key.starts_with("ansi") || key.starts_with("dos"))) {
            code_page_ = "CP" + key.substr(digits, 4);
        }
    }

    /// Whether a name was taken as Windows-1252 for want of its own code page.
    [[nodiscard]] bool assumed() const { return assumed_; }

    [[nodiscard]] std::string decode(std::string_view bytes) {
        const std::string all = is_utf8(bytes) ? std::string(bytes) : recode(bytes, code_page_);
        std::string out;
        for (std::string_view rest = all; !rest.empty();) {
            if (!take_unicode(rest, out) && !take_multibyte(rest, out)) {
                out += rest.front();
                rest.remove_prefix(1);
            }
        }
        return out;
    }

private:
    /// The four hexadecimal digits that follow `start`.
    [[nodiscard]] static std::optional<char32_t> code_after(std::string_view rest,
                                                            std::size_t start) {
        std::uint32_t code = 0;
        if (rest.size() < start + 4 ||
            std::from_chars(&rest[start], &rest[start] + 4, code, 16).ptr != &rest[start] + 4) {
            return std::nullopt;
        }
        return static_cast<char32_t>(code);
    }

    static bool take_unicode(std::string_view& rest, std::string& out) {
        const auto unit_at = [](std::string_view at) {
            return at.starts_with("\\U+") ? code_after(at, 3) : std::nullopt;
        };
        std::optional<char32_t> code = unit_at(rest);
        if (!code) {
            return false;
        }
        rest.remove_prefix(7);
        if (const char32_t low = unit_at(rest).value_or(0);
            (*code & 0xfc00U) == 0xd800 && (low & 0xfc00U) == 0xdc00) {
            code = 0x10000 + ((*code & 0x3ffU) << 10U) + (low & 0x3ffU);
            rest.remove_prefix(7);
        }
        append_utf8(out, *code);
        return true;
    }

    bool take_multibyte(std::string_view& rest, std::string& out) {
        constexpr std::array pages{"CP932", "CP950", "CP949", "CP1361", "CP936"};
        const std::optional<char32_t> code =
            rest.starts_with("\\M+") ? code_after(rest, 4) : std::nullopt;
        if (!code || rest[3] < '1' || rest[3] > '5') {
            return false;
        }
        const std::string bytes{static_cast<char>(*code >> 8U), static_cast<char>(*code & 0xffU)};
        out += recode(bytes, pages[static_cast<std::size_t>(rest[3] - '1')]);
        rest.remove_prefix(8);
        return true;
    }

    std::string recode(std::string_view bytes, const std::string& page) {
        if (page != "CP1252") {
            std::string out = formats_->recode != nullptr ? formats_->recode(bytes, page) : "";
            if (!out.empty() && is_utf8(out)) {
                return out;
            }
            assumed_ = true;
        }
        return from_windows_1252(bytes);
    }

    const optional_formats* formats_;
    std::string code_page_ = "CP1252";
    bool assumed_ = false;
};

}  // namespace earthwork::detail::dxf
