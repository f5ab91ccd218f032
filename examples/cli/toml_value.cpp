#include "options.hpp"
#include "toml_value.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <sstream>

namespace cli {
namespace {

/// How many letters must be added, dropped or changed to turn one word into the other.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t changed = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = std::exchange(row[j], std::min({changed, row[j] + 1, row[j - 1] + 1}));
        }
    }
    return row.back();
}

template <class Words>
std::string_view nearest_word(std::string_view given, const Words& words) {
    return std::ranges::min(words, {}, [&](std::string_view w) { return edit_distance(given, w); });
}

}  // namespace

toml_value::toml_value(const toml::node& root, std::string file)
    : node_(&root), file_(std::move(file)) {}

void toml_value::refuse(std::string_view complaint) const {
    throw ew::file_error(file_, line_, ew::detail::text(key_, key_.empty() ? "" : ": ", complaint));
}

void toml_value::refuse_type(std::string_view wanted) const {
    if (node_ == nullptr) {
        refuse(ew::detail::text("it is missing, and must be ", wanted));
    }
    std::ostringstream found;
    found << node_->type();
    refuse(ew::detail::text("it must be ", wanted, ", not this ", found.str()));
}

void toml_value::allow(std::initializer_list<std::string_view> keys) const {
    if (node_ == nullptr) {
        return;
    }
    if (!is_table()) {
        refuse_type("a table");
    }
    for (const auto& [key, value] : *node_->as_table()) {
        if (std::ranges::find(keys, key.str()) == keys.end()) {
            (*this)[key.str()].refuse(ew::detail::text("there is no such key; the nearest is `",
                                                       nearest_word(key.str(), keys), '`'));
        }
    }
}

toml_value toml_value::operator[](std::string_view key) const {
    toml_value inner = *this;
    inner.node_ = is_table() ? node_->as_table()->get(key) : nullptr;
    inner.key_ = ew::detail::text(key_, key_.empty() ? "" : ".", key);
    inner.line_ = inner ? inner.node_->source().begin.line : line_;
    return inner;
}

std::vector<toml_value> toml_value::items() const {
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
        item.key_ = ew::detail::text(key_, '[', all.size(), ']');
        item.line_ = node.source().begin.line;
    }
    return all;
}

double toml_value::number() const {
    const std::optional<double> value = is_number() ? node_->value<double>() : std::nullopt;
    if (!value || !std::isfinite(*value)) {
        refuse_type("a finite number");
    }
    return *value;
}

double toml_value::amount() const {
    if (number() < 0) {
        refuse("it must be zero or more");
    }
    return number();
}

double toml_value::size() const {
    if (number() <= 0) {
        refuse("it must be above zero");
    }
    return number();
}

double toml_value::ratio() const {
    if (is_number()) {
        return number();
    }
    const auto value = node_ != nullptr && node_->is_string() ? parse_slope(text()) : std::nullopt;
    if (!value) {
        refuse_type("a ratio such as 0.02, or \"2%\"");
    }
    return *value;
}

unsigned toml_value::count() const {
    const auto value = is_number() && node_->is_integer() ? node_->value<unsigned>() : std::nullopt;
    if (!value) {
        refuse_type("a whole number from 0");
    }
    return *value;
}

bool toml_value::flag() const {
    if (node_ == nullptr || !node_->is_boolean()) {
        refuse_type("true or false");
    }
    return node_->as_boolean()->get();
}

std::string toml_value::text() const {
    if (node_ == nullptr || !node_->is_string()) {
        refuse_type("a text in quotes");
    }
    return node_->as_string()->get();
}

std::vector<double> toml_value::numbers(std::size_t how_many, std::string_view form) const {
    if (!is_list() || node_->as_array()->size() != how_many) {
        refuse_type(form);
    }
    std::vector<double> all;
    for (const toml_value& item : items()) {
        all.push_back(item.number());
    }
    return all;
}

ew::point2 toml_value::place() const {
    const std::vector<double> all = numbers(2, "[x, y]");
    return {all[0], all[1]};
}

ew::point3 toml_value::point() const {
    const std::vector<double> all = numbers(3, "[x, y, z]");
    return {all[0], all[1], all[2]};
}

std::size_t toml_value::one_of(const std::vector<std::string_view>& words) const {
    const std::string given = text();
    const auto found = std::ranges::find(words, given);
    if (found == words.end()) {
        refuse(words.empty() ? ew::detail::text("there is no \"", given, '"')
                             : ew::detail::text("there is no \"", given, "\"; the nearest is \"",
                                                nearest_word(given, words), '"'));
    }
    return static_cast<std::size_t>(found - words.begin());
}

}  // namespace cli
