#pragma once

#include <earthwork/io/detail/gdal/gdal_kml.hpp>
#include <earthwork/io/detail/gdal/gdal_memory_file.hpp>
#include <earthwork/io/detail/gdal/gdal_workbook.hpp>
#include <earthwork/io/detail/text/encoding.hpp>

#include <cpl_vsi.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

// KMZ, XLSX and ODS are all zip archives, and are told apart by what they hold.

namespace earthwork::detail {

/// A small archive can unpack to any size.
inline constexpr std::uint64_t most_unpacked_bytes = std::uint64_t{2} << 30U;

class zip_archive {
public:
    zip_archive(std::string bytes, const file_content& content)
        : file_("site.zip", std::move(bytes)), root_("/vsizip/" + file_.path()) {
        const gdal_owner<char**, CSLDestroy> list(VSIReadDirRecursive(root_.c_str()));
        std::uint64_t unpacked = 0;
        for (char** name = list.get(); name != nullptr && *name != nullptr; ++name) {
            unpacked += (std::min)(size_of(names_.emplace_back(*name)), most_unpacked_bytes + 1);
        }
        if (unpacked > most_unpacked_bytes) {
            content.fail(
                0, text("it unpacks to over the limit of ", most_unpacked_bytes >> 30U, " GiB"));
        }
    }

    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

    [[nodiscard]] bool holds(std::string_view name) const {
        return std::ranges::count(names_, name) > 0;
    }

    /// As much of an entry as can be read.
    [[nodiscard]] std::string bytes_of(const std::string& name) const {
        std::string bytes(static_cast<std::size_t>(size_of(name)), '\0');
        const gdal_owner<VSILFILE*, VSIFCloseL> entry(
            VSIFOpenL(text(root_, '/', name).c_str(), "rb"));
        bytes.resize(entry ? VSIFReadL(bytes.data(), 1, bytes.size(), entry.get()) : 0);
        return bytes;
    }

private:
    [[nodiscard]] std::uint64_t size_of(const std::string& name) const {
        VSIStatBufL facts{};
        const bool found = VSIStatL(text(root_, '/', name).c_str(), &facts) == 0;
        return found ? static_cast<std::uint64_t>(facts.st_size) : 0;
    }

    gdal_memory_file file_;
    std::string root_;
    std::vector<std::string> names_;
};

/// A KMZ's document is its `doc.kml`, or else its first. Any others are reached only by links.
inline bool read_kmz(const zip_archive& archive, const file_request& request,
                     file_content& content) {
    std::vector<std::string> documents = archive.names();
    std::erase_if(documents, [](const std::string& name) {
        return word_key(utf8_of(path_of(plain_text(name)).extension())) != "kml" ||
               name.starts_with("__MACOSX");
    });
    if (documents.empty()) {
        content.fail(0,
                     "it is a zip archive, and no whole KMZ, XLSX or ODS file; unpack it, or save "
                     "it as CSV");
    }
    content.summary.format = "KMZ";
    content.left_out("further KML file", "only the archive's main one is read",
                     documents.size() - 1);
    const std::string document = archive.holds("doc.kml") ? "doc.kml" : documents.front();
    return read_kml(decode_text(archive.bytes_of(document)).utf8, request, content);
}

/// False if GDAL cannot read it.
inline bool read_archive(std::string bytes, const file_request& request, gdal_session& session,
                         file_content& content) {
    const zip_archive archive(bytes, content);
    if (archive.holds("xl/workbook.xml")) {
        const gdal_memory_file book("site.xlsx", std::move(bytes));
        return read_workbook(book.path(), "XLSX", request, session, content);
    }
    if (archive.holds("content.xml")) {
        const gdal_memory_file book("site.ods", std::move(bytes));
        return read_workbook(book.path(), "ODS", request, session, content);
    }
    return read_kmz(archive, request, content);
}

}  // namespace earthwork::detail
