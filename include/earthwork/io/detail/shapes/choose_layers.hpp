#pragma once

#include <earthwork/io/detail/shapes/drawn_layer.hpp>
#include <earthwork/io/detail/shapes/take_outlines.hpp>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// How well a layer gives what is wanted. With no name given, the best is taken if it stands alone.
enum class layer_fit : std::uint8_t {
    none,
    if_named,   ///< Lines that close nothing, or that lack heights; of use with other layers.
    symbols,    ///< Blocks or points without heights.
    in_blocks,  ///< Outlines, but only inside blocks.
    makeshift,  ///< Outlines of loose lines, or breaklines without heights.
    weak,       ///< Ground that is all at height 0, or faces as a boundary.
    good,
};

[[nodiscard]] inline layer_fit fit_as_boundary(const drawn_layer& layer,
                                               const read_options& options) {
    const auto [form, origin] = outlines_of(layer, options);
    if (form <= outline_offer::open_lines) {
        return form == outline_offer::nothing ? layer_fit::none : layer_fit::if_named;
    }
    if (origin == shape_origin::block) {
        return layer_fit::in_blocks;
    }
    if (origin == shape_origin::surface) {
        return layer_fit::weak;
    }
    // GIS programs write polygons as hatches, on layers that have nothing else.
    const bool shading = origin == shape_origin::hatch &&
                         std::ranges::any_of(layer.shapes, [](const drawn_shape& shape) {
                             return shape.origin != shape_origin::hatch;
                         });
    return form == outline_offer::joined || shading ? layer_fit::makeshift : layer_fit::good;
}

[[nodiscard]] inline layer_fit fit_as_ground(const drawn_layer& layer, const drawn_shape& shape,
                                             wanted kind) {
    if (shape.kind == shape_kind::point && kind == wanted::breaklines) {
        return layer_fit::none;
    }
    if (shape.has_heights()) {
        const bool meant = shape.heights == shape_heights::stated || shape.kind > shape_kind::line;
        return meant || !lies_at(layer.corners_of(shape), 0) ? layer_fit::good : layer_fit::weak;
    }
    if (shape.kind == shape_kind::point) {
        return shape.origin == shape_origin::block ? layer_fit::symbols : layer_fit::none;
    }
    return kind == wanted::breaklines ? layer_fit::makeshift : layer_fit::if_named;
}

/// Picks the layers named, as `A`, `A,B` or `*`, and enters the others in the account.
class layer_chooser {
public:
    layer_chooser(std::vector<drawn_layer> layers, const file_request& request,
                  file_content& content)
        : layers_(std::move(layers)),
          request_(request),
          content_(content),
          outlines_(request.kind == wanted::boundary),
          thing_(outlines_ ? "closed-outline layer" : "3D layer"),
          chosen_(layers_.size()) {
        for (const drawn_layer& layer : layers_) {
            fits_.push_back(fit_of(layer));
            best_ = (std::max)(best_, fits_.back());
        }
    }

    /// None if no layer has what is wanted.
    [[nodiscard]] std::vector<drawn_layer> choose() && {
        if (best_ <= (outlines_ ? layer_fit::none : layer_fit::symbols)) {
            return {};
        }
        const std::size_t listed = list_names();
        if (request_.name == "*") {
            choose_all();
        } else if (request_.name.empty()) {
            choose_best(listed);
        } else {
            choose_named();
        }
        content_.summary.names.resize(listed);
        std::vector<drawn_layer> taken;
        for (std::size_t i = 0; i < layers_.size(); ++i) {
            if (chosen_[i]) {
                report_hidden(layers_[i]);
                taken.push_back(std::move(layers_[i]));
            } else {
                report_passed(i);
            }
        }
        if (taken.size() > 1 || request_.name == "*") {
            content_.summary.name = request_.name;
        }
        return taken;
    }

private:
    [[nodiscard]] layer_fit fit_of(const drawn_layer& layer) const {
        if (outlines_) {
            return fit_as_boundary(layer, request_.options);
        }
        layer_fit fit = layer_fit::none;
        for (std::size_t i = 0; i < layer.shapes.size() && fit != layer_fit::good; ++i) {
            fit = (std::max)(fit, fit_as_ground(layer, layer.shapes[i], request_.kind));
        }
        return fit;
    }

    /// Makeshifts come last, so that they move no other layer's number. Returns how many names are
    /// worth showing.
    std::size_t list_names() {
        const auto list = [&](std::initializer_list<layer_fit> fits) {
            for (std::size_t i = 0; i < layers_.size(); ++i) {
                if (std::find(fits.begin(), fits.end(), fits_[i]) != fits.end()) {
                    order_.push_back(i);
                    content_.summary.names.push_back(layers_[i].name);
                }
            }
            return order_.size();
        };
        list({layer_fit::good, layer_fit::weak, layer_fit::symbols});
        const std::size_t listed = list({layer_fit::makeshift, layer_fit::in_blocks});
        const std::size_t all = list({layer_fit::if_named});
        return listed > 0 ? listed : all;
    }

    void choose_all() {
        for (std::size_t i = 0; i < layers_.size(); ++i) {
            // Lines at 0 may be a contour, and loose ones may close across layers.
            const bool helps =
                fits_[i] == layer_fit::if_named && (!outlines_ || best_ <= layer_fit::makeshift);
            chosen_[i] = helps || fits_[i] >= (std::min)(best_, layer_fit::weak);
        }
    }

    void choose_best(std::size_t listed) {
        if (std::count(fits_.begin(), fits_.end(), best_) > 1) {
            content_.summary.names.resize(listed);
            static_cast<void>(pick_by_name(content_, "", thing_));
        }
        const auto best =
            static_cast<std::size_t>(std::find(fits_.begin(), fits_.end(), best_) - fits_.begin());
        chosen_[best] = true;
        content_.summary.name = layers_[best].name;
        if (layers_.size() > 1) {
            content_.note(text("layer ", in_quotes(layers_[best].name), " is the ",
                               listed > 1 ? "likeliest " : "only ", thing_,
                               listed > 1 ? "; pick another as FILE#NAME" : ""));
        }
    }

    void choose_named() {
        const bool whole = std::ranges::count(content_.summary.names, request_.name) > 0;
        for (std::string_view rest = request_.name; !rest.empty();) {
            const std::string_view name = whole ? std::exchange(rest, {}) : take_word(rest, ",");
            const std::size_t i =
                order_[pick_by_name(content_, whole ? name : trimmed(name), thing_)];
            chosen_[i] = true;
            layers_[i].named = true;
        }
    }

    void report_hidden(const drawn_layer& layer) {
        if (!layer.hidden) {
            return;
        }
        const std::string fact =
            text("layer ", in_quotes(layer.name), " is frozen or off, and is read all the same");
        if (request_.name == "*") {
            content_.warn(0, fact + "; name the layers that you want, as FILE#A,B");
        } else {
            content_.note(fact);
        }
    }

    void report_passed(std::size_t i) {
        const drawn_layer& layer = layers_[i];
        const std::size_t count = layer.shapes.size() + layer.passed.count_left_out();
        constexpr std::size_t most_named = 12;
        if (count > 0) {
            content_.left_out("shape",
                              ++passed_ > most_named
                                  ? std::string("further layers are not picked")
                                  : text("layer ", in_quotes(layer.name), " is not picked"),
                              count);
        }
        const bool unasked = request_.name.empty() || request_.name == "*";
        if (outlines_ && unasked && fits_[i] == layer_fit::makeshift && !warned_) {
            warned_ = true;
            content_.warn(0, text("the lines or hatches of layer ", in_quotes(layer.name),
                                  " make an outline too; FILE#NAME says which layers are meant"));
        }
    }

    std::vector<drawn_layer> layers_;
    const file_request& request_;
    file_content& content_;
    bool outlines_;
    std::string_view thing_;
    std::vector<bool> chosen_;
    std::vector<layer_fit> fits_;
    layer_fit best_ = layer_fit::none;
    std::vector<std::size_t> order_;  ///< The layer of each of the summary's names.
    std::size_t passed_ = 0;
    bool warned_ = false;
};

}  // namespace earthwork::detail
