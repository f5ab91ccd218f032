#include "interrupts.hpp"

#include <array>
#include <atomic>
#include <csignal>
#include <cstddef>

namespace cli {
namespace {

#ifdef SIGHUP
constexpr std::array ending_signals{SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGQUIT, SIGXCPU};
#else
constexpr std::array ending_signals{SIGINT, SIGTERM};
#endif

using signal_handler = void (*)(int);

std::atomic<int> noted_signal = 0;
int living_deferrals = 0;
std::array<signal_handler, ending_signals.size()> earlier_handlers{};

void note_signal(int number) {
    noted_signal = number;
}

void start_noting(int number) {
#ifdef SIGHUP
    // Without SA_RESTART, so that a write to a full pipe gives up.
    struct sigaction action {};
    action.sa_handler = note_signal;
    sigaction(number, &action, nullptr);
#else
    std::signal(number, note_signal);
#endif
}

}  // namespace

deferred_interrupts::deferred_interrupts() {
    if (living_deferrals++ > 0) {
        return;
    }
    for (std::size_t i = 0; i < ending_signals.size(); ++i) {
        earlier_handlers.at(i) = std::signal(ending_signals.at(i), note_signal);
        if (earlier_handlers.at(i) == SIG_IGN) {  // As under `nohup`.
            std::signal(ending_signals.at(i), SIG_IGN);
        } else {
            start_noting(ending_signals.at(i));
        }
    }
}

deferred_interrupts::~deferred_interrupts() {
    if (--living_deferrals > 0) {
        return;
    }
    for (std::size_t i = 0; i < ending_signals.size(); ++i) {
        std::signal(ending_signals.at(i), earlier_handlers.at(i));
    }
    if (const int number = noted_signal.exchange(0); number != 0) {
        std::raise(number);
    }
}

bool deferred_interrupts::pending() {
    return noted_signal != 0;
}

void survive_file_size_limit() {
#ifdef SIGXFSZ
    std::signal(SIGXFSZ, SIG_IGN);
#endif
}

}  // namespace cli
