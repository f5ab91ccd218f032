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

/// Input that was used, but that someone should look at.
struct warning {
    std::string message{};
    location where{};
};

/// The base of everything that the library throws.
class error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Input that cannot be computed on.
class invalid_input : public error {
public:
    explicit invalid_input(const std::string& message, location where = {})
        : error(message), where_(std::move(where)) {}

    [[nodiscard]] const location& where() const noexcept { return where_; }

private:
    location where_;
};

/// A file that cannot be read or written. The message starts with `file:line:`.
class file_error : public invalid_input {
public:
    file_error(std::string file, std::size_t line, const std::string& message)
        : invalid_input(line == 0 ? detail::text(file, ": ", message)
                                  : detail::text(file, ':', line, ": ", message)),
          file_(std::move(file)),
          line_(line) {}

    [[nodiscard]] const std::string& file() const noexcept { return file_; }

    /// From 1, or 0 for a fault of the whole file.
    [[nodiscard]] std::size_t line() const noexcept { return line_; }

private:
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
