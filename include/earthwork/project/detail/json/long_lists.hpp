#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/core/execution.hpp>
#include <earthwork/io/table.hpp>
#include <earthwork/project/detail/json/site_json.hpp>
#include <earthwork/terrain/polygon.hpp>

#include <algorithm>
#include <string>
#include <variant>
#include <vector>

namespace earthwork::detail {

inline std::string compact_json(const json& value) {
    return value.dump(-1, ' ', false, json::error_handler_t::replace);
}

/// Makes the long lists into text a few items at a time, since a tree of them all would be several
/// times the size of the text.
class long_lists {
public:
    long_lists(std::string& out, const execution& run, std::size_t items)
        : out_(&out), run_(&run), items_(static_cast<double>(items)) {}

    /// @param fill Puts an item into an empty JSON array.
    template <class Item, class Fill>
    void add(const std::vector<Item>& items, const Fill& fill) {
        constexpr std::size_t batch_size = 1024;
        json batch = json::array();
        auto& arrays = batch.get_ref<json::array_t&>();
        *out_ += '[';
        for (std::size_t first = 0; first < items.size(); first += batch_size) {
            if (run_->on_progress && !run_->on_progress({"listing the result", done_ / items_})) {
                throw cancelled();
            }
            arrays.resize((std::min)(batch_size, items.size() - first), json::array());
            for (std::size_t i = 0; i < arrays.size(); ++i) {
                auto& values = arrays[i].get_ref<json::array_t&>();
                values.clear();
                fill(values, items[first + i]);
            }
            const std::string listed = compact_json(batch);
            out_->append(first == 0 ? "" : ",").append(listed, 1, listed.size() - 2);
            done_ += static_cast<double>(arrays.size());
        }
        *out_ += ']';
    }

    void add(const data_table& table) {
        *out_ += R"({"columns":)" + compact_json(table.columns) + R"(,"rows":)";
        add(table.rows, [](json::array_t& values, const std::vector<field_value>& row) {
            for (const field_value& field : row) {
                std::visit([&](const auto& held) { values.emplace_back(held); }, field);
            }
        });
        *out_ += '}';
    }

    void add(const std::vector<polyline>& lines) {
        add(lines, [](json::array_t& values, const polyline& line) {
            for (const point2 place : line) {
                values.push_back({place.x, place.y});
            }
        });
    }

private:
    std::string* out_;
    const execution* run_;
    double items_;  ///< In all the lists, or more.
    double done_ = 0;
};

}  // namespace earthwork::detail
