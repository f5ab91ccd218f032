#pragma once

#include <earthwork/io/option_hints.hpp>

#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork {
namespace detail {

/// A hint that is out of order or beyond the message, as a caller's own may be, is passed over.
inline void respell_in_place(std::string& message, std::vector<option_hint>& hints,
                             const option_spelling& spelling) {
    std::string out;
    std::size_t copied = 0;
    for (option_hint& one : hints) {
        if (one.start < copied || one.start > message.size() ||
            one.length > message.size() - one.start) {
            continue;
        }
        const std::string words = spelling(one);
        out.append(message, copied, one.start - copied);
        copied = one.start + one.length;
        one.start = out.size();
        one.length = words.size();
        out += words;
    }
    message = out.append(message, copied);
}

}  // namespace detail

EARTHWORK_INLINE std::string option_key(const option_hint& hint) {
    if (hint.option == "no_data") {
        return "nodata";
    }
    if (constexpr std::string_view inner = "assume."; hint.option.starts_with(inner)) {
        return "assume_" + hint.option.substr(inner.size());
    }
    if (const bool low = hint.option.ends_with(".low"); low || hint.option.ends_with(".high")) {
        return hint.option.substr(0, hint.option.rfind('.')) + (low ? ".min" : ".max");
    }
    return hint.option == "into.crs" ? "crs" : hint.option;
}

EARTHWORK_INLINE std::string spelled_as_key(const option_hint& hint) {
    return detail::text("the key `", option_key(hint), '`', hint.value.empty() ? "" : " ",
                        hint.value);
}

EARTHWORK_INLINE invalid_input respell(const invalid_input& fault,
                                       const option_spelling& spelling) {
    std::string message = fault.what();
    std::vector<option_hint> hints = fault.hints();
    detail::respell_in_place(message, hints, spelling);
    return invalid_input(message, fault.where(), std::move(hints));
}

EARTHWORK_INLINE warning respell(warning doubt, const option_spelling& spelling) {
    detail::respell_in_place(doubt.message, doubt.hints, spelling);
    return doubt;
}

EARTHWORK_INLINE file_summary respell(file_summary file, const option_spelling& spelling) {
    for (std::size_t i = 0; i < file.notes.size() && i < file.note_hints.size(); ++i) {
        detail::respell_in_place(file.notes[i], file.note_hints[i], spelling);
    }
    for (warning& doubt : file.warnings) {
        detail::respell_in_place(doubt.message, doubt.hints, spelling);
    }
    return file;
}

}  // namespace earthwork
