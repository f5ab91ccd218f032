#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/io/option_hints.hpp>

#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork {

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
    const warning said = respell(detail::hinted_text(fault).as_warning(), spelling);
    return invalid_input(said.message, fault.where(), said.hints, said.quantities);
}

EARTHWORK_INLINE warning respell(warning doubt, const option_spelling& spelling) {
    detail::marked_message{doubt.message, doubt.hints, doubt.quantities}.reword(doubt.hints,
                                                                                spelling);
    return doubt;
}

EARTHWORK_INLINE file_summary respell(file_summary file, const option_spelling& spelling) {
    file.note_quantities.resize(file.notes.size());
    for (std::size_t i = 0; i < file.notes.size() && i < file.note_hints.size(); ++i) {
        detail::marked_message{file.notes[i], file.note_hints[i], file.note_quantities[i]}.reword(
            file.note_hints[i], spelling);
    }
    for (warning& doubt : file.warnings) {
        doubt = respell(std::move(doubt), spelling);
    }
    return file;
}

}  // namespace earthwork
