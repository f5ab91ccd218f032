#pragma once

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/io/detail/las/las_header.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace earthwork::detail {

/// `class 2 (ground)`, by the ASPRS's table.
[[nodiscard]] inline std::string las_class_words(std::size_t number, bool extended) {
    constexpr std::array<std::string_view, 23> names{"never classified",
                                                     "unclassified",
                                                     "ground",
                                                     "low vegetation",
                                                     "medium vegetation",
                                                     "high vegetation",
                                                     "building",
                                                     "low noise",
                                                     "model key point",
                                                     "water",
                                                     "rail",
                                                     "road surface",
                                                     "overlap",
                                                     "guard wire",
                                                     "conductor",
                                                     "transmission tower",
                                                     "insulator",
                                                     "bridge deck",
                                                     "high noise",
                                                     "overhead structure",
                                                     "ignored ground",
                                                     "snow",
                                                     "temporal exclusion"};
    const bool named = number < names.size() && (!extended || (number != 8 && number != 12));
    return named ? text("class ", number, " (", names[number], ')') : text("class ", number);
}

/// Takes a cloud's points as they are decoded, and keeps those of the classes that are wanted.
/// Without a choice of classes it keeps what may be ground until it meets a point that is.
class las_points {
public:
    /// All must outlive it.
    las_points(const las_header& header, const read_options& options, file_content& content)
        : header_(header),
          run_(options.run),
          asked_(options.classes.empty() ? options.likely_classes : options.classes),
          content_(content) {
        if (asked_.empty()) {
            uses_.fill(use::keep);
            for (const std::size_t above :
                 {3U, 4U, 5U, 6U, 7U, 13U, 14U, 15U, 16U, 17U, 18U, 19U}) {
                uses_[above] = use::skip;
            }
            uses_[2] = use::first_ground;
            uses_[8] = header.extended() ? use::keep : use::first_ground;
        }
        for (const int number : asked_) {
            uses_.at(static_cast<std::size_t>(number)) = use::keep;
        }
        // Room that is never filled costs nothing, but a compressed file's count may be a lie.
        constexpr std::uint64_t most_reserved = std::uint64_t{1} << 26U;
        reserve_large(
            content.points,
            static_cast<std::size_t>((std::min)({header.count, header.points_end, most_reserved})));
    }

    [[nodiscard]] const file_content& content() const { return content_; }

    /// @param done How many points have been added.
    /// @throws cancelled
    void report(std::uint64_t done) const {
        if (!may_go_on(run_, {"reading",
                              static_cast<double>(done) / static_cast<double>(header_.count)})) {
            throw cancelled();
        }
    }

    void add(const std::array<std::int32_t, 3>& whole, std::uint8_t kind, bool withheld) {
        if (withheld) {
            ++withheld_;
            return;
        }
        ++counts_[kind];
        if (uses_[kind] == use::first_ground) {
            keep_only_ground();
        }
        if (uses_[kind] == use::keep) {
            const auto axis = [&](std::size_t i) {
                return whole[i] * header_.scale[i] + header_.offset[i];
            };
            content_.add_point({axis(0), axis(1), axis(2)});
        }
    }

    /// Enters the classes in the account, and says what is doubtful.
    void finish() {
        refuse_without_points();
        for (std::size_t kind = 0; kind < counts_.size(); ++kind) {
            const std::string thing = "point of " + las_class_words(kind, header_.extended());
            if (uses_[kind] == use::keep) {
                content_.used(thing, "ground points", counts_[kind]);
            } else {
                content_.left_out(thing, asked_.empty() ? "not ground" : "not asked for",
                                  counts_[kind]);
            }
        }
        content_.left_out("point marked as withheld", "that means deleted", withheld_);
        for (const int number : asked_) {
            if (counts_.at(static_cast<std::size_t>(number)) == 0) {
                content_.warn(
                    0, hinted(hint("classes"), " names ", number, ", but no point has that class"));
            }
        }
        if (asked_.empty()) {
            doubt_ground();
        }
        doubt_extent();
    }

private:
    enum class use : std::uint8_t { skip, keep, first_ground };

    void keep_only_ground() {
        for (use& one : uses_) {
            one = one == use::first_ground ? use::keep : use::skip;
        }
        content_.points.clear();
        has_ground_ = true;
    }

    /// `1,2,6`, of the classes that have points and pass `test`.
    template <class Test>
    [[nodiscard]] std::string classes_met(const Test& test) const {
        std::string list;
        for (std::size_t kind = 0; kind < counts_.size(); ++kind) {
            list += counts_[kind] > 0 && test(kind) ? text(list.empty() ? "" : ",", kind) : "";
        }
        return list;
    }

    void refuse_without_points() const {
        if (!content_.points.empty()) {
            return;
        }
        const std::string met = classes_met([](std::size_t) { return true; });
        if (met.empty()) {
            content_.fail(0, "all its points are marked as withheld");
        }
        content_.fail(
            0, hinted("it has no point of ", asked_.empty() ? "the ground" : "those classes", "; ",
                      hint("classes", met), " takes all that it has"));
    }

    void doubt_ground() {
        const auto is_kept = [&](std::size_t kind) { return uses_[kind] == use::keep; };
        constexpr std::size_t road = 11;
        if (!has_ground_) {
            content_.warn(0, hinted("it is unclassified: no point is marked as ground, so any ",
                                    "trees, buildings and machines in it count as ground; ",
                                    hint("classes", classes_met(is_kept)), " accepts that"));
        } else if (counts_[road] > 0) {
            const auto with_road = [&](std::size_t kind) { return kind == road || is_kept(kind); };
            content_.warn(
                0, hinted("its road surface is a class apart from the ground, so roads ",
                          "are bridged; ", hint("classes", classes_met(with_road)), " takes both"));
        } else if (content_.points.size() < (counts_[0] + counts_[1]) / 100) {
            content_.warn(0,
                          hinted("only ", content_.points.size(), " of its points are marked as ",
                                 "ground, and ", counts_[0] + counts_[1], " are unclassified; ",
                                 hint("classes"), " says which to take"));
        }
    }

    /// A wrong scale or length of record shows as points outside the box that the header states.
    void doubt_extent() {
        std::array<double, 3> slack{};
        for (std::size_t i = 0; i < slack.size(); ++i) {
            slack[i] = 2 * std::abs(header_.scale[i]) + (header_.high[i] - header_.low[i]) / 100;
        }
        const auto beyond = [&](double value, std::size_t i) {
            return value < header_.low[i] - slack[i] || value > header_.high[i] + slack[i];
        };
        const auto outside = std::ranges::count_if(content_.points, [&](const point3& p) {
            return beyond(p.x, 0) || beyond(p.y, 1) || beyond(p.z, 2);
        });
        if (outside > 0 && header_.low != header_.high) {
            content_.warn(0, text("the extent that its header states leaves out ",
                                  counted(static_cast<std::size_t>(outside), "point"),
                                  ", so it may be damaged"));
        }
    }

    const las_header& header_;
    const execution& run_;
    const std::vector<int>& asked_;
    file_content& content_;
    std::array<use, 256> uses_{};
    std::array<std::size_t, 256> counts_{};
    std::size_t withheld_ = 0;
    bool has_ground_ = false;
};

}  // namespace earthwork::detail
