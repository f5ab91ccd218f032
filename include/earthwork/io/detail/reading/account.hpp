#pragma once

#include <earthwork/io/detail/text/words.hpp>
#include <earthwork/io/file_summary.hpp>

#include <algorithm>
#include <string>
#include <string_view>

namespace earthwork::detail {

/// "1 hatch", "2 hatches", "3 points on layer A": the noun is the word before the first that
/// qualifies it.
[[nodiscard]] inline std::string counted_things(std::size_t count, std::string_view thing) {
    std::string_view rest = thing;
    std::string_view noun = take_word(rest);
    for (std::string_view ahead = rest; !ahead.empty(); rest = ahead) {
        const std::string_view word = take_word(ahead);
        if (word.empty() || !(is_letter(word[0]) || is_digit(word[0])) ||
            is_one_of(word,
                      "at beside by for from in inside marked named not of on outside that "
                      "under with without")) {
            break;
        }
        noun = word;
    }
    std::string start(thing.substr(0, thing.size() - rest.size()));
    if (count == 1) {
        return text("1 ", thing);
    }
    if (noun == "vertex") {
        start.replace(start.size() - 2, 2, "ice");
    } else if (noun.ends_with("ty") || noun.ends_with("ry") || noun.ends_with("dy")) {
        start.replace(start.size() - 1, 1, "ie");
    } else if (noun.ends_with("ch") || noun.ends_with("sh") || noun.ends_with('s') ||
               noun.ends_with('x')) {
        start += 'e';
    }
    return text(count, ' ', start, 's', rest);
}

/// Makes a note of each kind of thing that the account says was left out.
inline void note_left_out(file_summary& summary) {
    constexpr std::size_t most_notes = 8;
    std::size_t kinds = 0;
    const auto note = [&](const std::string& words) {
        summary.notes.push_back(text(summary.file, ": left out ", words));
        summary.note_hints.resize(summary.notes.size());
        summary.note_quantities.resize(summary.notes.size());
    };
    for (const account_entry& entry : summary.account) {
        if (!entry.used && ++kinds <= most_notes) {
            const std::string where =
                text(entry.count > 1 ? ", the first" : "", " on line ", entry.first_line);
            note(text(counted_things(entry.count, entry.thing), entry.first_line > 0 ? where : "",
                      ": ", entry.remark));
        }
    }
    if (kinds > most_notes) {
        note(text(counted(kinds - most_notes, "more kind"), " of thing, which its account lists"));
    }
}

}  // namespace earthwork::detail
