#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/io/detail/text/hinted_text.hpp>
#include <earthwork/io/detail/text/words.hpp>
#include <earthwork/io/text.hpp>

#include <toml++/toml.h>

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <locale>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A value of a project file, which may be absent. Reading it as the wrong type throws
/// `file_error` with its line and key.
class toml_value {
public:
    toml_value(const toml::node& root, std::string file);

    /// Whether it is in the file.
    explicit operator bool() const { return node_ != nullptr; }

    [[nodiscard]] bool is_table() const { return node_ != nullptr && node_->is_table(); }
    [[nodiscard]] bool is_list() const { return node_ != nullptr && node_->is_array(); }
    [[nodiscard]] bool is_number() const { return node_ != nullptr && node_->is_number(); }

    /// Requires a table, if it is there, with no keys but these.
    void allow(std::initializer_list<std::string_view> keys) const;

    [[nodiscard]] toml_value operator[](std::string_view key) const;

    /// Of a list; none if it is absent.
    [[nodiscard]] std::vector<toml_value> items() const;

    // Each of these requires the value to be there.
    [[nodiscard]] double number() const;
    [[nodiscard]] double amount() const;  ///< Zero or more.
    [[nodiscard]] double size() const;    ///< Above zero.
    [[nodiscard]] double ratio() const;   ///< A number, or a text such as "2%".
    [[nodiscard]] double slope() const;   ///< A ratio, or a text such as "2H:1V".
    [[nodiscard]] unsigned count() const;
    [[nodiscard]] bool flag() const;
    [[nodiscard]] std::string string() const;
    [[nodiscard]] std::string label()
        const;  ///< A text, a whole number or a date, as it is written.
    [[nodiscard]] point2 place() const;
    [[nodiscard]] point3 point() const;
    /// The position of the text among some words.
    [[nodiscard]] std::size_t one_of(const std::vector<std::string_view>& words) const;

    /// Reads it into `target` as one of the kinds above, if it is there.
    template <class Target, class Kind>
    void into(Target& target, Kind (toml_value::*kind)() const) const {
        if (*this) {
            target = (this->*kind)();
        }
    }

    /// Throws the complaint, after the file, the line and the key.
    [[noreturn]] void refuse(const hinted_text& complaint) const;

private:
    [[noreturn]] void refuse_type(std::string_view wanted) const;
    [[nodiscard]] std::vector<double> numbers(std::size_t how_many, std::string_view form) const;

    const toml::node* node_;
    std::string file_;
    std::string key_;  ///< In full, as `terrace[2].name`.
    std::size_t line_ = 0;
};

inline toml_value::toml_value(const toml::node& root, std::string file)
    : node_(&root), file_(std::move(file)) {}

inline void toml_value::refuse(const hinted_text& complaint) const {
    const hinted_text message = hinted(key_, key_.empty() ? "" : ": ", complaint);
    throw file_error(file_, line_, message.words, message.hints);
}

inline void toml_value::refuse_type(std::string_view wanted) const {
    if (node_ == nullptr) {
        refuse(text("it is missing, and must be ", wanted));
    }
    std::ostringstream found;
    found << node_->type();
    refuse(text("it must be ", wanted, ", not this ", found.str()));
}

inline void toml_value::allow(std::initializer_list<std::string_view> keys) const {
    if (node_ == nullptr) {
        return;
    }
    if (!is_table()) {
        refuse_type("a table");
    }
    for (const auto& [key, value] : *node_->as_table()) {
        if (std::ranges::find(keys, key.str()) == keys.end()) {
            const auto meant =
                nearest_word(key.str(), std::vector<std::string>(keys.begin(), keys.end()));
            (*this)[key.str()].refuse(
                text("there is no such key", meant ? text("; the nearest is `", *meant, '`') : ""));
        }
    }
}

inline toml_value toml_value::operator[](std::string_view key) const {
    toml_value inner = *this;
    inner.node_ = is_table() ? node_->as_table()->get(key) : nullptr;
    inner.key_ = text(key_, key_.empty() ? "" : ".", key);
    inner.line_ = inner ? inner.node_->source().begin.line : line_;
    return inner;
}

inline std::vector<toml_value> toml_value::items() const {
    std::vector<toml_value> all;
    if (node_ == nullptr) {
        return all;
    }
    if (!is_list()) {
        refuse_type(is_table() ? "a list, each with double brackets" : "a list");
    }
    for (const toml::node& node : *node_->as_array()) {
        toml_value& item = all.emplace_back(*this);
        item.node_ = &node;
        item.key_ = text(key_, '[', all.size(), ']');
        item.line_ = node.source().begin.line;
    }
    return all;
}

inline double toml_value::number() const {
    const std::optional<double> value = is_number() ? node_->value<double>() : std::nullopt;
    if (!value || !std::isfinite(*value)) {
        refuse_type("a finite number");
    }
    return *value;
}

inline double toml_value::amount() const {
    if (number() < 0) {
        refuse("it must be zero or more");
    }
    return number();
}

inline double toml_value::size() const {
    if (number() <= 0) {
        refuse("it must be above zero");
    }
    return number();
}

inline double toml_value::ratio() const {
    if (is_number()) {
        return number();
    }
    const auto value =
        node_ != nullptr && node_->is_string() ? parse_ratio(string()) : std::nullopt;
    if (!value) {
        refuse_type("a ratio such as 0.02, or \"2%\"");
    }
    return *value;
}

inline double toml_value::slope() const {
    if (is_number()) {
        return number();
    }
    if (node_ == nullptr || !node_->is_string()) {
        refuse_type(R"(a slope such as 0.02, "2%" or "50H:1V")");
    }
    try {
        return parse_slope(string());
    } catch (const invalid_input& fault) {
        refuse(hinted_text(fault));
    }
}

inline unsigned toml_value::count() const {
    const auto value = is_number() && node_->is_integer() ? node_->value<unsigned>() : std::nullopt;
    if (!value) {
        refuse_type("a whole number from 0");
    }
    return *value;
}

inline bool toml_value::flag() const {
    if (node_ == nullptr || !node_->is_boolean()) {
        refuse_type("true or false");
    }
    return node_->as_boolean()->get();
}

inline std::string toml_value::string() const {
    if (node_ == nullptr || !node_->is_string()) {
        refuse_type("a text in quotes");
    }
    return node_->as_string()->get();
}

inline std::string toml_value::label() const {
    if (node_ != nullptr && node_->is_date()) {
        std::ostringstream day;
        day.imbue(std::locale::classic());
        day << node_->as_date()->get();
        return day.str();
    }
    return node_ != nullptr && node_->is_integer() ? text(node_->as_integer()->get()) : string();
}

inline std::vector<double> toml_value::numbers(std::size_t how_many, std::string_view form) const {
    if (!is_list() || node_->as_array()->size() != how_many) {
        refuse_type(form);
    }
    std::vector<double> all;
    for (const toml_value& item : items()) {
        all.push_back(item.number());
    }
    return all;
}

inline point2 toml_value::place() const {
    const std::vector<double> all = numbers(2, "[x, y]");
    return {all[0], all[1]};
}

inline point3 toml_value::point() const {
    const std::vector<double> all = numbers(3, "[x, y, z]");
    return {all[0], all[1], all[2]};
}

inline std::size_t toml_value::one_of(const std::vector<std::string_view>& words) const {
    const std::string given = string();
    const auto found = std::ranges::find(words, given);
    if (found == words.end()) {
        const std::vector<std::string> choices(words.begin(), words.end());
        std::string complaint = text("there is no \"", given, '"');
        if (const auto meant = nearest_word(given, choices)) {
            complaint += text("; the nearest is \"", *meant, '"');
        } else if (!choices.empty()) {
            complaint += text(", only ", list_of_names(choices));
        }
        refuse(complaint);
    }
    return static_cast<std::size_t>(found - words.begin());
}

}  // namespace earthwork::detail
