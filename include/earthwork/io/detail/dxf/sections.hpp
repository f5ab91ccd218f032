#pragma once

#include <earthwork/io/detail/dxf/blocks.hpp>
#include <earthwork/io/detail/dxf/entities.hpp>
#include <earthwork/io/detail/reading/account.hpp>
#include <earthwork/io/detail/shapes/take_layers.hpp>

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail::dxf {

/// A circle is some 40 bytes and 1,440 corners, and a block may be inserted many times.
[[nodiscard]] inline std::size_t most_corners_for(std::size_t bytes) {
    constexpr std::size_t for_any_file = 500'000;
    constexpr std::size_t for_each_byte = 200;
    constexpr std::size_t most = 250'000'000;
    return for_any_file + for_each_byte * (std::min)(bytes, most / for_each_byte);
}

/// Goes through the sections of a file.
class file_reader {
public:
    /// All must outlive it.
    file_reader(std::string_view all, const file_request& request, const optional_formats& formats,
                file_content& content)
        : cursor_(all, content),
          file_{request, content, name_decoder(formats), most_corners_for(all.size())},
          blocks_(file_) {}

    void read() && {
        file_.content.summary.format = "DXF";
        while (cursor_.next_type() != "EOF") {
            read_record();
        }
        blocks_.resolve(model_);
        for (drawn_layer& layer : model_.layers) {
            layer.hidden = std::ranges::count(hidden_, name_key(layer.name)) > 0;
            layer.name = file_.names.decode(layer.name);
        }
        take_layers(std::move(model_.layers), file_.request, file_.content, advice());
        report();
    }

private:
    void read_record() {
        const fields record = cursor_.take(store_);
        const std::string_view type = record.type();
        if (type == "SECTION" && record.words(2) == "ENTITIES") {
            entity_reader(cursor_, model_, file_).read();
        } else if (type == "SECTION") {
            for (const fields& variable : record.split_at(9)) {
                read_variable(variable);
            }
        } else if (type == "CLASS") {
            file_.classes.push_back(record.words(1));
        } else if (type == "LAYER" && (record.flag(1) || record.whole(62) < 0)) {
            hidden_.push_back(name_key(record.words(2)));
        } else if (type == "BLOCK") {
            blocks_.define(record, cursor_);
        }
    }

    void read_variable(const fields& variable) {
        file_content& content = file_.content;
        if (variable.type() == "$DWGCODEPAGE") {
            file_.names.set_code_page(variable.words(3));
        }
        const int unit = variable.type() == "$INSUNITS" ? variable.whole(70) : 0;
        if (unit == 2 || unit == 6 || unit == 21) {
            using enum length_unit;
            const length_unit feet = unit == 2 ? foot : us_survey_foot;
            content.summary.coordinates.unit = unit == 6 ? metre : feet;
            content.either_foot = true;
        } else if (unit != 0) {
            // Templates say inches (1) or millimetres (4), whatever is then drawn in them.
            const std::string_view scale = unit == 5 ? "0.01" : "0.001";
            content.warn(variable.find(70)->line,
                         hinted("$INSUNITS is \"", unit, "\", neither metres nor feet, and is ",
                                "taken for a template's default; if the drawing is in ",
                                unit == 5 ? "centi" : "milli", "metres, give ", hint("unit", "m"),
                                ' ', hint("plan_scale", scale), ' ', hint("height_scale", scale)));
        }
    }

    [[nodiscard]] static std::string described(const unread_things& things) {
        return text(counted_things(things.tally.count, things.what), "; ", things.advice);
    }

    /// For a drawing in which nothing of use is found.
    [[nodiscard]] std::string advice() const {
        if (!file_.unread.empty()) {
            return "it has " + described(file_.unread.front());
        }
        if (!file_.other_tags.empty() && file_.request.kind != wanted::boundary) {
            return text("its blocks have numbers in ", list_of_names(file_.other_tags),
                        ", so if one of those is the height, rename it ELEV");
        }
        return {};
    }

    void report() {
        file_content& content = file_.content;
        for (const unread_things& things : file_.unread) {
            content.warn(things.tally.first, "skipped " + described(things));
        }
        const bool ground = file_.request.kind != wanted::boundary;
        if (file_.smooth_meshes.count > 0 && ground) {
            content.warn(file_.smooth_meshes.first,
                         "a smoothed MESH is read as the coarse mesh that controls it; explode it "
                         "to get the smooth faces");
        }
        if (file_.disputed_heights.count > 0 && ground) {
            content.warn(file_.disputed_heights.first,
                         text("the height in the attribute of ",
                              counted(file_.disputed_heights.count, "block"),
                              " is not that of the insertion point, which is taken"));
        }
        const auto as_points = [](const account_entry& e) { return e.used && e.thing == "block"; };
        if (std::ranges::any_of(content.summary.account, as_points)) {
            content.note(
                "small blocks are taken as symbols, each for one point; explode any that hold "
                "ground");
        }
        if (file_.names.assumed()) {
            content.note("its code page is not known here, so names are read as Windows-1252");
        }
    }

    record_cursor cursor_;
    reading file_;
    block_table blocks_;
    drawing model_;
    std::vector<group> store_;
    std::vector<std::string> hidden_;  ///< The keys of layers that are frozen or off.
};

}  // namespace earthwork::detail::dxf
