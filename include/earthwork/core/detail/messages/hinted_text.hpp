#pragma once

#include <earthwork/core/detail/messages/text.hpp>
#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/core/error.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A message, with the options that it names and the quantities that it quotes.
struct hinted_text {
    std::string words;
    std::vector<option_hint> hints;
    std::vector<quoted_quantity> quantities;

    hinted_text() = default;
    hinted_text(std::string plain) : words(std::move(plain)) {}
    hinted_text(const char* plain) : words(plain) {}
    explicit hinted_text(const warning& doubt)
        : words(doubt.message), hints(doubt.hints), quantities(doubt.quantities) {}
    explicit hinted_text(const invalid_input& fault)
        : words(fault.what()), hints(fault.hints()), quantities(fault.quantities()) {}

    [[nodiscard]] EARTHWORK_OUT_OF_LINE warning as_warning(location where = {}) const {
        return {words, std::move(where), hints, quantities};
    }
};

EARTHWORK_OUT_OF_LINE inline void append_part(hinted_text& out, const hinted_text& more) {
    for (const option_hint& one : more.hints) {
        out.hints.emplace_back(one).start += out.words.size();
    }
    for (const quoted_quantity& one : more.quantities) {
        out.quantities.emplace_back(one).start += out.words.size();
    }
    out.words += more.words;
}

template <class Part>
void append_part(hinted_text& out, const Part& part) {
    append(out.words, part);
}

/// As `text`, where a part may be a `hint`, a quantity or another `hinted_text`.
template <class... Parts>
[[nodiscard]] hinted_text hinted(const Parts&... parts) {
    hinted_text out;
    (append_part(out, parts), ...);
    return out;
}

[[nodiscard]] EARTHWORK_OUT_OF_LINE inline hinted_text quoted_as(quantity_kind kind, double value) {
    hinted_text out = text(about{value});
    out.quantities.push_back({kind, value, 0, out.words.size()});
    return out;
}

// Parts of a message that are written as `about` is, and can be given their unit later.

[[nodiscard]] inline hinted_text quoted_length(double value) {
    return quoted_as(quantity_kind::length, value);
}

[[nodiscard]] inline hinted_text quoted_area(double value) {
    return quoted_as(quantity_kind::area, value);
}

[[nodiscard]] inline hinted_text quoted_volume(double value) {
    return quoted_as(quantity_kind::volume, value);
}

[[nodiscard]] inline hinted_text quoted_work(double value) {
    return quoted_as(quantity_kind::haul_work, value);
}

[[noreturn]] inline void throw_hinted(const hinted_text& message, location where = {}) {
    throw invalid_input(message.words, std::move(where), message.hints, message.quantities);
}

/// A message and its marks, wherever they are kept, for putting other words in a marked place.
struct marked_message {
    std::string& words;
    std::vector<option_hint>& hints;
    std::vector<quoted_quantity>& quantities;

    /// Rewords each of `marks`, which is `hints` or `quantities`, and moves all that follow it. One
    /// that is out of order or beyond the message, as a caller's own may be, is passed over.
    template <class Mark, class Spell>
    void reword(std::vector<Mark>& marks, const Spell& spell) const {
        std::size_t done = 0;
        for (Mark& one : marks) {
            if (one.start < done || one.start > words.size() ||
                one.length > words.size() - one.start) {
                continue;
            }
            const std::string other = spell(one);
            const auto move_later = [&](auto& all) {
                for (auto& later : all) {
                    if (later.start > one.start && later.start - one.start >= one.length) {
                        later.start = later.start - one.length + other.size();
                    }
                }
            };
            words.replace(one.start, one.length, other);
            move_later(hints);
            move_later(quantities);
            one.length = other.size();
            done = one.start + one.length;
        }
    }
};

}  // namespace earthwork::detail
