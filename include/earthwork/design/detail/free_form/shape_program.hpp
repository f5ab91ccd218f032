#pragma once

// The limits of a layout as a cone program, with neither aim nor soil. Each node's working height
// is an unknown, but that all nodes of a terrace share the one of its level. A limit on slope is a
// cone on each face, and every other limit is linear. Each rule is in the unit of its limit.

#include <earthwork/design/detail/cone/cone_program.hpp>
#include <earthwork/design/detail/free_form/meshed_site.hpp>

#include <span>
#include <string>
#include <vector>

namespace earthwork::detail::free_form {

/// Every limit is eased by this, so that limits which leave one surface still have an inside.
inline constexpr double limit_margin = 3e-7;

struct limit_label {
    std::string name;
    double easing;  ///< As in `binding_limit`.
};

/// An unknown that stands for a limit: one that is held, or the level of a terrace.
struct labelled_unknown {
    std::uint32_t unknown;
    std::uint32_t label;
    std::uint32_t node;
    bool stated;  ///< It is held at a height that the engineer gave, and could ease.
};

/// A node's working height is its unknown plus its offset.
struct node_height {
    std::uint32_t unknown;
    double offset;
};

struct shape_program {
    cone::program program;  ///< A rule's spot is a node.
    std::vector<limit_label> labels;
    std::vector<labelled_unknown> labelled;
    std::vector<node_height> heights;
    std::vector<double> datums;  ///< Terrace k's level is unknown k plus its datum.
    double typical_height = 1;   ///< Of the works, as far as it is known beforehand.

    [[nodiscard]] std::vector<double> working_heights(std::span<const double> u) const {
        std::vector<double> all;
        all.reserve(heights.size());
        for (const node_height& own : heights) {
            all.push_back(u[own.unknown] + own.offset);
        }
        return all;
    }

    /// Whether it cannot leave the ground.
    [[nodiscard]] bool is_grounded(std::uint32_t node) const {
        const cone::unknown& own = program.unknowns[heights[node].unknown];
        return own.held && own.start + heights[node].offset == 0;
    }
};

/// A constant plus some terms.
struct linear_form {
    double constant = 0;
    std::vector<cone::term<1>> terms{};

    linear_form& add(std::uint32_t unknown, double weight) {
        terms.push_back({unknown, {{weight}}});
        return *this;
    }

    [[nodiscard]] linear_form times(double k) const {
        linear_form scaled{k * constant, terms};
        for (cone::term<1>& one : scaled.terms) {
            one.weight = k * one.weight;
        }
        return scaled;
    }
};

/// Adds the rule that a form is no less than `least`.
inline void require_at_least(cone::program& program, const linear_form& form, double least,
                             double room, cone::rule_tag tag = {}) {
    program.rows.add({{{form.constant - least}}, room, tag}, form.terms);
}

/// How far one side of a wall stands above the other, at an end of one of its edges.
[[nodiscard]] inline linear_form step_across(const shape_program& shape, const wall_edge& edge,
                                             std::size_t end) {
    const node_height& left = shape.heights[edge.left[end]];
    linear_form step{left.offset};
    step.add(left.unknown, 1);
    if (edge.right[end] != absent) {
        step.constant -= shape.heights[edge.right[end]].offset;
        step.add(shape.heights[edge.right[end]].unknown, -1);
    }
    return step;
}

}  // namespace earthwork::detail::free_form
