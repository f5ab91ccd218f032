#pragma once

#include <earthwork/io/detail/text/words.hpp>

#include <string>
#include <string_view>
#include <vector>

// Files name a height datum in free text, so two names are compared by their spellings. A name may
// give several, with slashes between them: `NAVD88 / North American Vertical Datum 1988`.
namespace earthwork::detail {

/// One way to write a datum, as `word_key` gives it, with the years of the 1900s in two digits.
struct datum_spelling {
    std::string key{};       ///< Without the words that name no datum: `navd88`.
    std::string initials{};  ///< `navd88` again, of North American Vertical Datum 1988.
};

[[nodiscard]] inline datum_spelling spell_datum(std::string_view name) {
    // What follows these is a unit, a geoid model or a realisation.
    name = name.substr(0, (std::min)(name.find_first_of("(,["), name.find(" - ")));
    datum_spelling spelling;
    while (!name.empty()) {
        std::string word = word_key(take_word(name, " _-"));
        const std::size_t year = word.find_first_of("0123456789");
        if (year != std::string::npos && word.size() == year + 4 &&
            (word.compare(year, 2, "19") == 0 ||
             (word.compare(year, 2, "20") == 0 && !word.ends_with("00")))) {
            word.erase(year, 2);
        }
        if (word.empty() || word.starts_with("geoid") || is_one_of(word, "of the above")) {
            continue;
        }
        spelling.initials += year == 0 ? word : word.substr(0, 1);
        if (!word.starts_with("ellips") &&
            !is_one_of(word,
                       "height heights depth depths elevation vertical datum ensemble orthometric "
                       "m metre metres meter meters ft ftus usft foot feet us survey unknown "
                       "unspecified undefined unnamed none na")) {
            spelling.key += word;
        }
    }
    return spelling;
}

[[nodiscard]] inline std::vector<datum_spelling> datum_spellings(std::string_view names) {
    std::vector<datum_spelling> all;
    while (!names.empty()) {
        if (datum_spelling one = spell_datum(take_word(names, "/")); one.key.size() > 1) {
            all.push_back(std::move(one));
        }
    }
    return all;
}

/// Heights above an ellipsoid, as a satellite receiver gives them. They differ from those above
/// the sea by up to 100 m.
[[nodiscard]] inline bool is_ellipsoidal(std::string_view datum) {
    return word_key(datum).find("ellips") != std::string::npos;
}

/// False for an empty name, and for one such as `unknown`.
[[nodiscard]] inline bool names_a_datum(std::string_view name) {
    return is_ellipsoidal(name) || !datum_spellings(name).empty();
}

/// Whether both name a datum, and not the same one.
[[nodiscard]] inline bool datums_differ(std::string_view first, std::string_view second) {
    if (!names_a_datum(first) || !names_a_datum(second)) {
        return false;
    }
    if (is_ellipsoidal(first) != is_ellipsoidal(second)) {
        return true;
    }
    const std::vector<datum_spelling> ones = datum_spellings(first);
    const std::vector<datum_spelling> others = datum_spellings(second);
    for (const datum_spelling& a : ones) {
        for (const datum_spelling& b : others) {
            if (a.key == b.key || a.key == b.initials || a.initials == b.key) {
                return false;
            }
        }
    }
    return !ones.empty() && !others.empty();
}

/// The datum of a vertical CRS, whose own name is the usual short form: `NAVD88 height (ftUS)`.
[[nodiscard]] inline std::string datum_named(std::string_view system, std::string_view datum) {
    system = system.substr(0, (std::min)(system.find(" height"), system.find(" depth")));
    if (!names_a_datum(datum)) {
        return names_a_datum(system) ? std::string(system) : "";
    }
    const bool adds = names_a_datum(system) && spell_datum(system).key != spell_datum(datum).key;
    return adds ? text(system, " / ", datum) : std::string(datum);
}

}  // namespace earthwork::detail
