#include "core/formats/model/process.h"

#include "core/base/errors.h"
#include "core/base/system/child_process.h"
#include "core/base/system/system.h"

#include <list>
#include <mutex>

namespace ballpoint::cad {
namespace {

std::string programPath() {
#ifdef BALLPOINT_CAD_PROGRAM
    return os::helperProgram(BALLPOINT_CAD_PROGRAM, "IGES and STEP need");
#else
    throw InvalidInput(
        "IGES and STEP need OpenCASCADE, which this build lacks; install it and configure with -DBALLPOINT_CAD=ON");
#endif
}

/// Processes that wait for another request. OpenCASCADE is slow to load, and each still holds the model that it last
/// read, which is most likely the next to be meshed or written.
class IdleProcesses {
public:
    std::unique_ptr<ChildProcess> take(std::size_t model) {
        const std::scoped_lock lock(mutex_);
        idle_.remove_if([](const Idle& own) { return own.process->hasHungUp(); });
        if (idle_.empty())
            return nullptr;
        auto found = std::ranges::find(idle_, model, &Idle::model);
        if (found == idle_.end())
            found = idle_.begin();
        auto process = std::move(found->process);
        idle_.erase(found);
        return process;
    }

    void add(std::unique_ptr<ChildProcess> process, std::size_t model) {
        constexpr std::size_t mostIdle = 4; // each may hold a large model
        const std::scoped_lock lock(mutex_);
        idle_.push_back({std::move(process), model});
        if (idle_.size() > mostIdle)
            idle_.pop_front();
    }

private:
    struct Idle {
        std::unique_ptr<ChildProcess> process;
        std::size_t model;
    };

    std::mutex mutex_;
    /// The one that has waited longest comes first.
    std::list<Idle> idle_;
};

std::size_t digestOf(const std::optional<ModelFiles>& files) {
    return files ? std::hash<std::string>()(files->text) : 0;
}

} // namespace

Reply ask(const Request& request, const std::stop_token& stop, const Progress& progress) {
    static IdleProcesses idle;
    const std::size_t model = std::visit([](const auto& own) { return digestOf(own.files); }, request);
    auto process = idle.take(model);
    if (!process)
        process = std::make_unique<ChildProcess>(programPath());
    const Channel channel = process->channel();
    const bool isSent = channel.send(encoded(request), stop);
    while (const auto bytes = isSent ? channel.receive(stop) : std::nullopt) {
        Reply reply = replyIn(*bytes);
        if (const auto* refusal = std::get_if<Refusal>(&reply))
            throw InvalidInput(refusal->message); // the process goes too, since OpenCASCADE may have left it unsound
        const auto* note = std::get_if<ProgressNote>(&reply);
        if (!note) {
            idle.add(std::move(process), model);
            return reply;
        }
        if (progress)
            progress(note->done, note->total);
    }
    throw InvalidInput("OpenCASCADE stopped while it worked on the model (" + process->causeOfEnd() + ')');
}

} // namespace ballpoint::cad
