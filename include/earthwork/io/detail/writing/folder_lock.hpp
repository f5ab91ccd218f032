#pragma once

#include <cstdint>
#include <filesystem>

#if (defined(__unix__) || defined(__APPLE__)) && !defined(__EMSCRIPTEN__)
#define EARTHWORK_LOCKS_FOLDERS
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#endif

namespace earthwork::detail {

/// `unknown` where the system or the disk has no such locks.
enum class lock_state : std::uint8_t { held, busy, unknown };

/// An advisory lock on a folder, taken without waiting. The system drops it however its holder
/// ends, so a folder that can be locked has no living owner.
class folder_lock {
public:
    explicit folder_lock([[maybe_unused]] const std::filesystem::path& folder) {
#ifdef EARTHWORK_LOCKS_FOLDERS
        handle_ = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
        if (handle_ < 0 || ::flock(handle_, LOCK_EX | LOCK_NB) != 0) {
            const bool anothers = handle_ < 0 || errno == EWOULDBLOCK;
            state_ = anothers ? lock_state::busy : lock_state::unknown;
            return;
        }
        // The last holder may have removed the folder since it was opened.
        struct stat opened {};
        struct stat named {};
        const bool same = ::fstat(handle_, &opened) == 0 && ::stat(folder.c_str(), &named) == 0 &&
                          opened.st_ino == named.st_ino;
        state_ = same ? lock_state::held : lock_state::busy;
#endif
    }

    folder_lock(const folder_lock&) = delete;
    folder_lock& operator=(const folder_lock&) = delete;

#ifdef EARTHWORK_LOCKS_FOLDERS
    ~folder_lock() {
        if (handle_ >= 0) {
            ::close(handle_);
        }
    }
#endif

    [[nodiscard]] lock_state state() const { return state_; }

private:
    [[maybe_unused]] int handle_ = -1;
    lock_state state_ = lock_state::unknown;
};

}  // namespace earthwork::detail

#undef EARTHWORK_LOCKS_FOLDERS
