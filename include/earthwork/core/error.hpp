#pragma once

#include <earthwork/core/detail/messages/text.hpp>
#include <earthwork/core/point.hpp>

#include <cstddef>
#include <cstdint>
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

/// What a number in a message measures.
enum class quantity_kind : std::uint8_t {
    length,     ///< Or a height.
    area,       ///< In plan, or of a face.
    volume,     ///< Of soil or water.
    haul_work,  ///< Volume times distance.
};

/// A number in a message. It stands there without a unit, for the geometry has none; `with_units`
/// in report/with_units.hpp gives it one.
struct quoted_quantity {
    quantity_kind kind = quantity_kind::length;  ///< What it measures.
    double value = 0;        ///< In full, in the unit of the input or its square or cube.
    std::size_t start = 0;   ///< Where it stands in the message, in bytes.
    std::size_t length = 0;  ///< In bytes.
};

/// Input that was used, but that someone should look at.
struct warning {
    std::string message{};
    location where{};
    std::vector<option_hint> hints{};           ///< In the order of the message.
    std::vector<quoted_quantity> quantities{};  ///< The lengths, areas and volumes in it.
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
                           std::vector<option_hint> hints = {},
                           std::vector<quoted_quantity> quantities = {})
        : error(message),
          where_(std::move(where)),
          hints_(std::move(hints)),
          quantities_(std::move(quantities)) {}

    [[nodiscard]] const location& where() const noexcept { return where_; }

    /// In the order of the message.
    [[nodiscard]] const std::vector<option_hint>& hints() const noexcept { return hints_; }

    /// The lengths, areas and volumes in the message.
    [[nodiscard]] const std::vector<quoted_quantity>& quantities() const noexcept {
        return quantities_;
    }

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
    std::vector<quoted_quantity> quantities_;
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
