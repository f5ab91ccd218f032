#pragma once

// The spatial index of a GeoPackage layer (OGC 12-128, version 1.2, annex F.3), loaded in bulk.
// Before 3.8, GDAL inserts the features into it one by one, which takes three times as long as
// writing them.

#include <earthwork/io/detail/formats/packed_rtree.hpp>
#include <earthwork/io/detail/gdal/gdal_writer.hpp>

#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline bool gains_by_packed_index(const map_layer& layer) {
    constexpr long first_that_packs = 3'08'00'00;
    return layer.features.size() >= 1000 &&
           std::strtol(GDALVersionInfo("VERSION_NUM"), nullptr, 10) < first_that_packs;
}

/// @param mark `"` for a name and `'` for a text.
[[nodiscard]] inline std::string sql_quoted(std::string_view words, char mark = '"') {
    std::string out(1, mark);
    for (const char c : words) {
        out.append(c == mark ? 2 : 1, c);
    }
    return out + mark;
}

/// Gives its index to a layer that was written without one, with the columns `fid` and `geom`.
class gpkg_index_writer {
public:
    gpkg_index_writer(const gdal_output& out, GDALDatasetH dataset, std::string layer)
        : out_(&out), dataset_(dataset), layer_(std::move(layer)) {}

    void write(const std::vector<rtree_entry>& rows, write_progress& meter) const {
        run(text("CREATE VIRTUAL TABLE ", name(), " USING rtree(id, minx, maxx, miny, maxy)"));
        if (may_write_nodes()) {
            write_nodes(rows, meter);
        } else {
            run(text(
                "REPLACE INTO ", name(),
                " SELECT fid, ST_MinX(geom), ST_MaxX(geom), ST_MinY(geom), ST_MaxY(geom) FROM ",
                sql_quoted(layer_), " WHERE geom NOT NULL AND NOT ST_IsEmpty(geom)"));
            meter.advance(rows.size());
        }
        declare();
        add_triggers();
    }

private:
    /// Of the R-tree, or of a table or a trigger that belongs to it.
    [[nodiscard]] std::string name(std::string_view ending = {}) const {
        return sql_quoted(text("rtree_", layer_, "_geom", ending));
    }

    /// The first value of the answer, or 0 if there is none.
    [[nodiscard]] std::int64_t ask(const std::string& sql) const {
        OGRLayerH answer = GDALDatasetExecuteSQL(dataset_, sql.c_str(), nullptr, nullptr);
        if (answer == nullptr) {
            return 0;
        }
        gdal_feature row(OGR_L_GetNextFeature(answer));
        const std::int64_t value = row ? OGR_F_GetFieldAsInteger64(row.get(), 0) : 0;
        row.reset();
        GDALDatasetReleaseResultSet(dataset_, answer);
        return value;
    }

    void run(const std::string& sql) const {
        static_cast<void>(ask(sql));
        out_->check(true);
    }

    /// SQLite in its defensive mode, as Apple's is, keeps an R-tree's tables to itself.
    [[nodiscard]] bool may_write_nodes() const {
        const gdal_session trial;
        static_cast<void>(ask(text("UPDATE ", name("_node"), " SET data = data")));
        return trial.failure().empty();
    }

    void write_nodes(const std::vector<rtree_entry>& rows, write_progress& meter) const {
        const auto bytes =
            static_cast<std::size_t>(ask(text("SELECT length(data) FROM ", name("_node"))));
        out_->check(bytes >= rtree_node::head_bytes + 2 * rtree_node::entry_bytes);
        std::string nodes;
        std::string parents;
        std::vector<std::uint64_t> leaves(rows.empty() ? 0 : rows.back().id + 1);
        pack_rtree(rows, bytes, [&](const rtree_node& node) {
            add_row("_node", nodes, node.number, text("x'", node.hexadecimal(bytes), '\''));
            for (const rtree_entry& entry : node.entries) {
                if (node.level == 0) {
                    leaves[static_cast<std::size_t>(entry.id)] = node.number;
                    meter.advance();
                } else {
                    add_row("_parent", parents, entry.id, std::to_string(node.number));
                }
            }
        });
        std::string places;
        for (const rtree_entry& row : rows) {
            add_row("_rowid", places, row.id,
                    std::to_string(leaves[static_cast<std::size_t>(row.id)]));
        }
        flush("_node", nodes);
        flush("_parent", parents);
        flush("_rowid", places);
    }

    /// Many rows share a statement, which is much faster than one for each.
    void add_row(std::string_view table, std::string& pending, std::uint64_t key,
                 std::string_view value) const {
        pending += pending.empty() ? "(" : ",(";
        pending.append(std::to_string(key)).append(",").append(value).append(")");
        if (pending.size() > std::size_t{1} << 15U) {
            flush(table, pending);
        }
    }

    void flush(std::string_view table, std::string& pending) const {
        if (!pending.empty()) {
            run(text("REPLACE INTO ", name(table), " VALUES ", pending));
            pending.clear();
        }
    }

    void declare() const {
        run("CREATE TABLE IF NOT EXISTS gpkg_extensions (table_name TEXT,column_name TEXT,"
            "extension_name TEXT NOT NULL,definition TEXT NOT NULL,scope TEXT NOT NULL,"
            "CONSTRAINT ge_tce UNIQUE (table_name, column_name, extension_name))");
        run(text("REPLACE INTO gpkg_extensions VALUES (", sql_quoted(layer_, '\''),
                 ", 'geom', 'gpkg_rtree_index', "
                 "'http://www.geopackage.org/spec120/#extension_rtree', 'write-only')"));
    }

    /// They keep the index true when a GIS edits the layer.
    void add_triggers() const {
        const auto trigger = [&](std::string_view ending, std::string_view event,
                                 const std::string& when, const std::string& action) {
            run(text("CREATE TRIGGER ", name(ending), " AFTER ", event, " ON ", sql_quoted(layer_),
                     " WHEN ", when, " BEGIN ", action, " END"));
        };
        const std::string placed = R"((NEW."geom" NOTNULL AND NOT ST_IsEmpty(NEW."geom")))";
        const std::string unplaced = R"((NEW."geom" ISNULL OR ST_IsEmpty(NEW."geom")))";
        const std::string same = R"(OLD."fid" = NEW."fid" AND )";
        const std::string renumbered = R"(OLD."fid" != NEW."fid" AND )";
        const std::string enter =
            text("INSERT OR REPLACE INTO ", name(), R"( VALUES (NEW."fid",ST_MinX(NEW."geom"), )",
                 R"(ST_MaxX(NEW."geom"),ST_MinY(NEW."geom"), ST_MaxY(NEW."geom"));)");
        const std::string drop = text("DELETE FROM ", name(), R"( WHERE id = OLD."fid";)");
        trigger("_insert", "INSERT", R"((new."geom" NOT NULL AND NOT ST_IsEmpty(NEW."geom")))",
                enter);
        trigger("_update1", R"(UPDATE OF "geom")", same + placed, enter);
        trigger("_update2", R"(UPDATE OF "geom")", same + unplaced, drop);
        trigger("_update3", "UPDATE", renumbered + placed, text(drop, ' ', enter));
        trigger("_update4", "UPDATE", renumbered + unplaced,
                text("DELETE FROM ", name(), R"( WHERE id IN (OLD."fid", NEW."fid");)"));
        trigger("_delete", "DELETE", R"(old."geom" NOT NULL)", drop);
    }

    const gdal_output* out_;
    GDALDatasetH dataset_;
    std::string layer_;
};

}  // namespace earthwork::detail
