#pragma once

#include <earthwork/core/error.hpp>

#include <toml++/toml.h>

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

namespace ew = earthwork;

/// A value of a project file, which may be absent. Reading it as the wrong type throws
/// `ew::file_error` with its line and key.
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
    [[nodiscard]] unsigned count() const;
    [[nodiscard]] bool flag() const;
    [[nodiscard]] std::string text() const;
    [[nodiscard]] ew::point2 place() const;
    [[nodiscard]] ew::point3 point() const;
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
    [[noreturn]] void refuse(std::string_view complaint) const;

private:
    [[noreturn]] void refuse_type(std::string_view wanted) const;
    [[nodiscard]] std::vector<double> numbers(std::size_t how_many, std::string_view form) const;

    const toml::node* node_;
    std::string file_;
    std::string key_;  ///< In full, as `terrace[2].name`.
    std::size_t line_ = 0;
};

}  // namespace cli
