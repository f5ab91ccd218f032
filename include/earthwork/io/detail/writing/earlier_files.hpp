#pragma once

// Which files of a folder are ours. One with the seal of a run is. One without is ours if it has
// the form that we write, as in a folder that was copied or that release 1.0 wrote; unless it is
// younger than a sealed file of its run, or belies its mark, for then someone has changed it since.

#include <earthwork/io/detail/writing/content_marks.hpp>
#include <earthwork/io/detail/writing/file_seal.hpp>
#include <earthwork/io/detail/writing/known_files.hpp>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

enum class file_owner : std::uint8_t { nobody, us, us_but_changed, another };

class earlier_files {
public:
    struct file {
        const known_file* form;
        file_seal seal;
        std::filesystem::file_time_type modified;
        file_owner owner = file_owner::us;
    };

    explicit earlier_files(std::filesystem::path folder) : folder_(std::move(folder)) {
        for (const known_file& form : known_files) {
            const std::filesystem::path path = folder_ / form.name;
            if (find(form.name) == nullptr && is_plain_file(path)) {
                const file_seal seal = seal_of(path);
                if (seal == file_seal::run || has_form(path, form)) {
                    files_.push_back({&form, seal, modified_at(path)});
                }
            }
        }
        for (file& one : files_) {
            if (needs_company(one) && !has_company(one)) {
                one.owner = file_owner::another;
            } else if (one.seal == file_seal::none && was_changed(one)) {
                one.owner = file_owner::us_but_changed;
            }
        }
    }

    /// Those with a known name, and its seal or its form.
    [[nodiscard]] const std::vector<file>& files() const { return files_; }

    [[nodiscard]] file_owner owner_of(const std::filesystem::path& name) const {
        if (const file* known = find(utf8_of(name))) {
            return known->owner;
        }
        if (!is_taken(folder_ / name)) {
            return file_owner::nobody;
        }
        return seal_of(folder_ / name) == file_seal::run ? file_owner::us : file_owner::another;
    }

private:
    [[nodiscard]] const file* find(std::string_view name) const {
        const auto found = std::find_if(files_.begin(), files_.end(),
                                        [&](const file& one) { return one.form->name == name; });
        return found != files_.end() ? &*found : nullptr;
    }

    [[nodiscard]] static bool needs_company(const file& one) {
        return one.form->proof == form_proof::design ||
               (one.form->proof != form_proof::enough && one.seal != file_seal::run);
    }

    /// Whether a file stands beside it that no run writes without it.
    [[nodiscard]] bool has_company(const file& one) const {
        return std::any_of(files_.begin(), files_.end(), [&](const file& other) {
            return other.form->proof == form_proof::enough &&
                   (other.form->runs & ~one.form->runs) == 0;
        });
    }

    [[nodiscard]] bool was_changed(const file& one) const {
        if (const std::optional<bool> edited = content_was_edited(folder_ / one.form->name)) {
            return *edited;
        }
        constexpr std::chrono::milliseconds lag(50);  // Of the disk's clock, and of the seal.
        return std::any_of(files_.begin(), files_.end(), [&](const file& other) {
            return other.seal == file_seal::run && (other.form->runs & one.form->runs) != 0 &&
                   one.modified > other.modified - lag;
        });
    }

    std::filesystem::path folder_;
    std::vector<file> files_;
};

}  // namespace earthwork::detail
