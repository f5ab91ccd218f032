#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/core/point.hpp>

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <type_traits>

namespace earthwork::detail {

/// A measured volume, area or distance in a message, where further digits would be noise. It is
/// written with two decimals, or three digits if it is below 1.
struct about {
    double value;
};

/// One part of a message. The library has hundreds of messages, and with their parts in one type
/// each costs the compiler a few stores and one call. It does not own its words.
class text_part {
public:
    text_part(std::string_view words) : words_(words) {}
    text_part(const char* words) : words_(words) {}
    text_part(const std::string& words) : words_(words) {}
    text_part(char letter) : kind_(kind::letter), whole_(static_cast<unsigned char>(letter)) {}
    text_part(about measure) : kind_(kind::measure), real_(measure.value) {}
    text_part(point2 place) : kind_(kind::place), place_(place) {}

    template <std::integral Integer>
    text_part(Integer value)
        : kind_(std::is_signed_v<Integer> ? kind::integer : kind::count),
          whole_(static_cast<std::uint64_t>(+value)) {}

    template <std::floating_point Real>
    text_part(Real value) : kind_(kind::real), real_(static_cast<double>(value)) {}

    EARTHWORK_INLINE void append_to(std::string& out) const;

private:
    enum class kind : std::uint8_t { words, letter, integer, count, real, measure, place };

    kind kind_ = kind::words;
    union {
        std::string_view words_;
        std::uint64_t whole_;
        double real_;
        point2 place_;
    };
};

inline void append(std::string& out, const text_part& part) {
    part.append_to(out);
}

[[nodiscard]] std::string join_text(std::initializer_list<text_part> parts);

/// Words, numbers and places joined into a message, the same in every locale.
template <class... Parts>
[[nodiscard]] std::string text(const Parts&... parts) {
    return join_text({text_part(parts)...});
}

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/core/impl/text.ipp>
#endif
