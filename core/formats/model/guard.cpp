#include "core/base/errors.h"
#include "core/base/text.h"
#include "core/formats/model/session.h"

#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <OSD.hxx>
#include <Standard_ErrorHandler.hxx>

#include <csignal>
#include <iostream>
#include <mutex>
#include <sstream>

namespace ballpoint::cad {
namespace {

/// While it lives, faults inside OpenCASCADE become exceptions, and what it prints goes nowhere.
class Shield {
public:
    Shield() : out_(std::cout.rdbuf(&sink_)) {
        for (std::size_t k = 0; k < signals.size(); ++k)
            sigaction(signals[k], nullptr, &before_[k]);
        OSD::SetSignal(OSD_SignalMode_Set, false);
        for (std::size_t k = 0; k < othersSignals; ++k)
            sigaction(signals[k], &before_[k], nullptr);
        Message::DefaultMessenger()->ChangePrinters().Clear();
    }
    ~Shield() {
        for (std::size_t k = 0; k < signals.size(); ++k)
            sigaction(signals[k], &before_[k], nullptr);
        std::cout.rdbuf(out_);
    }
    Shield(const Shield&) = delete;
    Shield& operator=(const Shield&) = delete;

private:
    /// The first few come from the user, not from faults, and must keep working.
    static constexpr std::array signals{SIGHUP, SIGINT, SIGQUIT, SIGILL, SIGBUS, SIGSYS, SIGSEGV, SIGFPE};
    static constexpr std::size_t othersSignals = 3;

    std::stringbuf sink_;
    std::streambuf* out_;
    std::array<struct sigaction, signals.size()> before_{};
};

} // namespace

void guarded(const std::string& doing, const std::function<void()>& work) {
    static std::mutex mutex;
    const std::scoped_lock lock(mutex);
    const Shield shield;
    try {
        OCC_CATCH_SIGNALS
        work();
    } catch (const Standard_Failure& failure) {
        throw InvalidInput(doing + ": OpenCASCADE gave up with " + failure.DynamicType()->Name() + ' ' +
                           inQuotes(failure.GetMessageString()));
    }
}

void Indicator::Show(const Message_ProgressScope&, Standard_Boolean) {
    if (progress_)
        progress_(static_cast<int>(1000 * GetPosition()), 1000);
}

} // namespace ballpoint::cad
