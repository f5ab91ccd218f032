#pragma once

namespace cli {

/// While one lives, a signal that would end the program is only noted, so that half-written output
/// can be taken away first. The last to go ends the program by that signal. At any other time there
/// is nothing to take away, and a signal has its usual effect.
class deferred_interrupts {
public:
    deferred_interrupts();
    deferred_interrupts(const deferred_interrupts&) = delete;
    deferred_interrupts& operator=(const deferred_interrupts&) = delete;
    ~deferred_interrupts();

    [[nodiscard]] static bool pending();
};

/// Makes a write beyond `ulimit -f` fail as on a full disk, where it would end the program.
void survive_file_size_limit();

}  // namespace cli
