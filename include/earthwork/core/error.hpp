#pragma once

#include <earthwork/core/detail/messages/text.hpp>
#include <earthwork/core/point.hpp>

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace earthwork {

/// Where in the input a fault lies, as far as that is known.
struct location {
    std::vector<std::size_t> elements{};  ///< Positions in the caller's range, from 0.
    std::optional<point2> place{};
};

/// An option that a message names, because it would settle the matter. `respell` in
/// io/option_hints.hpp words it for another user interface.
struct option_hint {
    std::string option{};  ///< A member of `read_options`: `columns`, `no_data`, `into.crs`.
    /// What to set it to, as a person would type it: `usft`, `-9999`, `none`. May be empty.
    std::string value{};
    std::size_t start = 0;  ///< Where the two stand in the message, in bytes.
    std::size_t length = 0;
};

/// Input that was used, but that someone should look at.
struct warning {
    std::string message{};
    location where{};
    std::vector<option_hint> hints{};  ///< In the order of the message.
};

/// The base of everything that the library throws.
class error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Input that cannot be computed on.
class invalid_input : public error {
public:
    explicit invalid_input(const std::string& message, location where = {},
                           std::vector<option_hint> hints = {})
        : error(message), where_(std::move(where)), hints_(std::move(hints)) {}

    [[nodiscard]] const location& where() const noexcept { return where_; }

    /// In the order of the message.
    [[nodiscard]] const std::vector<option_hint>& hints() const noexcept { return hints_; }

private:
    friend class file_error;

    /// For words that are put before the message.
    void move_hints(std::size_t bytes) noexcept {
        for (option_hint& hint : hints_) {
            hint.start += bytes;
        }
    }

    location where_;
    std::vector<option_hint> hints_;
};

/// A file that cannot be read or written. The message starts with `file:line:`.
class file_error : public invalid_input {
public:
    /// @param hints Placed by `message` alone, without the file and line.
    file_error(std::string file, std::size_t line, const std::string& message,
               std::vector<option_hint> hints = {})
        : invalid_input(heading(file, line) + message, {}, std::move(hints)),
          file_(std::move(file)),
          line_(line) {
        move_hints(heading(file_, line).size());
    }

    [[nodiscard]] const std::string& file() const noexcept { return file_; }

    /// From 1, or 0 for a fault of the whole file.
    [[nodiscard]] std::size_t line() const noexcept { return line_; }

private:
    [[nodiscard]] static std::string heading(const std::string& file, std::size_t line) {
        return line == 0 ? detail::text(file, ": ") : detail::text(file, ':', line, ": ");
    }

    std::string file_;
    std::size_t line_;
};

/// Constraints that cannot all hold.
class infeasible : public error {
public:
    infeasible(const std::string& message, std::vector<std::string> constraints)
        : error(message), constraints_(std::move(constraints)) {}

    /// The names of those that clash.
    [[nodiscard]] const std::vector<std::string>& constraints() const noexcept {
        return constraints_;
    }

private:
    std::vector<std::string> constraints_;
};

/// An optimiser stopped short of an answer that it can vouch for.
class not_converged : public error {
public:
    using error::error;
};

/// The progress callback asked to stop work that has no partial result.
class cancelled : public error {
public:
    cancelled() : error("cancelled by the caller") {}
};

}  // namespace earthwork

#include <earthwork/core/impl/error.hpp>
