#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/core/error.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>

namespace earthwork::detail {

/// A corner of a piece: its place from the local origin, and both surfaces' heights there.
struct corner {
    double x;
    double y;
    double ground;
    double design;

    [[nodiscard]] point2 place() const { return {x, y}; }
    [[nodiscard]] double working_height() const { return design - ground; }
};

/// A convex polygon, anticlockwise, over which ground and design are both flat.
class piece {
public:
    /// Each clip adds at most one corner, and no chain of clips comes near this.
    static constexpr std::size_t capacity = 48;

    // The corners that are not in use are never initialised.
    piece() {}  // NOLINT(modernize-use-equals-default)
    piece(const piece& other) { copy(other); }
    piece& operator=(const piece& other) {
        if (this != &other) {
            copy(other);
        }
        return *this;
    }
    ~piece() = default;

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] bool empty() const { return size_ < 3; }
    [[nodiscard]] corner* begin() { return corners_.data(); }
    [[nodiscard]] corner* end() { return corners_.data() + size_; }
    [[nodiscard]] const corner* begin() const { return corners_.data(); }
    [[nodiscard]] const corner* end() const { return corners_.data() + size_; }
    [[nodiscard]] corner& operator[](std::size_t i) { return corners_[i]; }
    [[nodiscard]] const corner& operator[](std::size_t i) const { return corners_[i]; }

    void clear() { size_ = 0; }

    void add(const corner& c) {
        if (size_ == capacity) {
            overflow();
        }
        corners_[size_++] = c;
    }

    [[nodiscard]] box bounds() const {
        box all;
        for (const corner& c : *this) {
            all.extend(c.place());
        }
        return all;
    }

private:
    /// Most pieces have up to four corners, and so many are copied without a call or a loop.
    void copy(const piece& other) {
        constexpr std::size_t usual = 4;
        size_ = other.size_;
        std::memcpy(begin(), other.begin(), usual * sizeof(corner));
        if (size_ > usual) {
            std::copy(other.begin() + usual, other.end(), begin() + usual);
        }
    }

    [[noreturn]] static void overflow() {
        throw error("too many surfaces meet in one place to be overlaid");
    }

    std::size_t size_ = 0;
    std::array<corner, capacity> corners_;
};

inline void lift(piece& part, double ground, double design) {
    for (corner& c : part) {
        c.ground += ground;
        c.design += design;
    }
}

inline void shift(piece& part, point2 step) {
    for (corner& c : part) {
        c.x += step.x;
        c.y += step.y;
    }
}

/// Where a linear function with opposite signs at `a` and `b` is zero.
[[nodiscard]] inline corner crossing(const corner& a, double at_a, const corner& b, double at_b) {
    const double t = at_a / (at_a - at_b);
    return {a.x + t * (b.x - a.x), a.y + t * (b.y - a.y), a.ground + t * (b.ground - a.ground),
            a.design + t * (b.design - a.design)};
}

/// One step of Sutherland and Hodgman's clipping.
/// Puts in `kept` the part of `whole` where the linear function `value(corner)` is zero or more.
/// Clipping by the negated function gives the rest, with the same new corners to the bit. Where the
/// function is zero all over, both keep the whole.
template <class Value>
void clip(const piece& whole, const Value& value, piece& kept) {
    kept.clear();
    if (whole.empty()) {
        return;
    }
    const corner* from = whole.end() - 1;
    double at_from = value(*from);
    for (const corner& to : whole) {
        const double at_to = value(to);
        if ((at_from < 0 && at_to > 0) || (at_from > 0 && at_to < 0)) {
            kept.add(crossing(*from, at_from, to, at_to));
        }
        if (at_to >= 0) {
            kept.add(to);
        }
        from = &to;
        at_from = at_to;
    }
}

/// The function that is positive left of the line from `a` to `b`.
[[nodiscard]] inline auto left_of(point2 a, point2 b) {
    return [a, along = b - a](const corner& c) { return cross(along, c.place() - a); };
}

}  // namespace earthwork::detail
