#pragma once

#include <earthwork/io/detail/shapes/drawn_faces.hpp>
#include <earthwork/io/detail/shapes/drawn_layer.hpp>
#include <earthwork/io/detail/shapes/zero_contours.hpp>

#include <algorithm>
#include <span>
#include <string>
#include <vector>

namespace earthwork::detail {

/// Makes the points, breaklines and faces of a file from the shapes of its layers.
class ground_taker {
public:
    ground_taker(wanted kind, shape_tally& tally, file_content& content)
        : kind_(kind), tally_(tally), content_(content) {}

    void take(std::span<drawn_layer> layers) {
        if (kind_ == wanted::surface) {
            polygons_to_faces(layers);
            faces_ = role_of_faces(layers);
        }
        if (faces_ != face_role::surface) {
            if (const std::size_t found = find_zero_contours(layers); found > 0) {
                content_.note(text("the contour at 0 is taken from ", counted(found, "line"),
                                   " between or beside the others"));
            }
        }
        std::size_t corners = 0;
        for (const drawn_layer& layer : layers) {
            corners += layer.corners.size();
            with_names_ = with_names_ || !layer.names.empty();
        }
        reserve_large(content_.points, corners);
        for (const drawn_layer& layer : layers) {
            take_layer(layer);
        }
        if (lone_ && faces_ != face_role::surface) {
            content_.polygons.push_back(std::move(*lone_));
        }
        take_height_field(layers);
        report();
    }

private:
    void take_layer(const drawn_layer& layer) {
        const bool flat = std::ranges::none_of(layer.shapes, &drawn_shape::has_heights);
        report_other_heights(layer);
        for (const drawn_shape& shape : layer.shapes) {
            const bool is_point = shape.kind == shape_kind::point;
            if (is_point && kind_ == wanted::breaklines) {
                tally_.left_out(shape, "a point is no breakline");
            } else if (!shape.has_heights()) {
                take_flat(layer, shape, flat);
            } else if (faces_ == face_role::surface && shape.kind != shape_kind::face) {
                tally_.left_out(shape, "the faces are the surface");
                beside_faces_.add(shape.line);
            } else if (faces_ == face_role::drafting && shape.kind == shape_kind::face) {
                tally_.left_out(shape, "drawn in plan, at height 0");
                heightless_.add(shape.line);
            } else {
                take_shape(layer, shape);
            }
        }
    }

    void report_other_heights(const drawn_layer& layer) {
        if (!layer.rival_field.empty() && !layer.height_field.empty()) {
            content_.warn(0, text("layer ", in_quotes(layer.name), " has heights in ",
                                  in_quotes(layer.height_field), ", which are used, and others in ",
                                  in_quotes(layer.rival_field),
                                  "; export it with only the field that is meant"));
        }
        if (!layer.disputed_field.empty()) {
            content_.warn(0, text("the Z of layer ", in_quotes(layer.name),
                                  " is used, but its field ", in_quotes(layer.disputed_field),
                                  " gives other heights; export it in 2D to use the field"));
        }
    }

    void take_flat(const drawn_layer& layer, const drawn_shape& shape, bool whole_layer) {
        const bool asked_for =
            kind_ == wanted::surface && whole_layer && layer.named && faces_ != face_role::surface;
        if (shape.kind != shape_kind::point && (kind_ == wanted::breaklines || asked_for)) {
            content_.flat_lines.push_back(layer.plan_of(shape));
            tally_.used(shape, "breaklines without heights");
            return;
        }
        const bool at_zero = shape.heights == shape_heights::zero;
        tally_.left_out(shape, at_zero ? "drawn in plan, at height 0" : "no height");
        if (!whole_layer && faces_ != face_role::surface && shape.kind != shape_kind::hole &&
            shape.origin != shape_origin::block) {
            heightless_.add(shape.line);
            any_at_zero_ = any_at_zero_ || at_zero;
        }
    }

    void take_shape(const drawn_layer& layer, const drawn_shape& shape) {
        indices_.clear();
        for (const point3& p : layer.corners_of(shape)) {
            if (!is_finite(p)) {
                content_.fail(shape.line,
                              text("a shape at ", to_point2(p), " has the height ", p.z));
            }
            indices_.push_back(content_.add_point(p));
            if (with_names_) {
                content_.names.push_back(shape.name > 0 ? layer.names[shape.name - 1] : "");
            }
        }
        ++(shape.heights == shape_heights::stated ? stated_ : drawn_);
        if (faces_ == face_role::surface) {
            content_.add_face(indices_);
            tally_.used(shape, "faces");
            return;
        }
        if (shape.kind == shape_kind::face) {
            indices_.push_back(indices_.front());
        }
        if (indices_.size() > 1) {
            content_.breaklines.push_back(indices_);
        }
        tally_.used(shape,
                    indices_.size() > 1 && kind_ != wanted::points ? "breaklines" : "points");
        // A lone outline, such as a pad's, also limits the surface.
        if (stated_ + drawn_ == 1 && layer.is_closed(shape)) {
            lone_ = polygon{layer.plan_of(shape)};
        } else if (lone_ && shape.kind == shape_kind::hole) {
            lone_->holes.push_back(layer.plan_of(shape));
        } else {
            lone_.reset();
        }
    }

    /// A field's name gives the unit of its heights, as a column's heading does.
    void take_height_field(std::span<const drawn_layer> layers) {
        const drawn_layer* first = nullptr;
        column_heading heading;
        for (const drawn_layer& layer : layers) {
            if (stated_ == 0 || layer.height_field.empty()) {
                continue;
            }
            const column_heading own = read_field_name(layer.height_field);
            if (first != nullptr && (own.unit != heading.unit || own.scale != heading.scale)) {
                content_.fail(
                    0, text("layer ", in_quotes(first->name), " has its heights in ",
                            in_quotes(first->height_field), " and layer ", in_quotes(layer.name),
                            " in ", in_quotes(layer.height_field), ", which do not name one unit"));
            }
            first = &layer;
            heading = own;
        }
        if (first == nullptr) {
            return;
        }
        const std::string field = in_quotes(first->height_field);
        content_.note(text("heights are taken from the field ", field));
        take_height_heading(heading, 0, content_);
        if (heading.unit && drawn_ > 0) {
            content_.warn(0, text("the Z of ", counted(drawn_, "shape"),
                                  " is taken to be in the unit of ", field, " too"));
        }
    }

    void report() {
        if (beside_faces_.count > 0) {
            content_.warn(beside_faces_.first,
                          text("its 3D faces are the surface; skipped ",
                               counted(beside_faces_.count, "other shape"), " with heights"));
        }
        if (faces_ == face_role::lines) {
            content_.note("its faces are triangulated with the other layers that are named");
        }
        if (heightless_.count > 0) {
            content_.warn(heightless_.first,
                          text("skipped ", counted(heightless_.count, "shape"), " without heights",
                               any_at_zero_ ? "; a line at 0 that does not fit in among contours "
                                              "is taken as drawn in plan, so raise a true one to "
                                              "0.000001"
                                            : ""));
        }
        if (content_.faces.empty() && stated_ == 0 && drawn_ > 0 && lies_at(content_.points, 0)) {
            content_.warn(0,
                          "all its heights are 0, as in a plan that gives them only as text; "
                          "export it in 3D");
        }
    }

    wanted kind_;
    shape_tally& tally_;
    file_content& content_;
    face_role faces_ = face_role::absent;
    bool with_names_ = false;
    bool any_at_zero_ = false;
    std::size_t stated_ = 0;  ///< Shapes taken, by where their heights came from.
    std::size_t drawn_ = 0;
    std::optional<polygon> lone_;
    std::vector<std::uint32_t> indices_;
    line_tally beside_faces_;
    line_tally heightless_;
};

}  // namespace earthwork::detail
