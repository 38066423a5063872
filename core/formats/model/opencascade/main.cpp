// The program that runs OpenCASCADE for Ballpoint. See ../process.h. Its one argument is its scratch folder.

#include "core/base/support.h"
#include "core/base/system/child_process.h"
#include "core/base/system/system.h"
#include "core/base/text.h"
#include "core/formats/model/opencascade/open_model.h"
#include "core/formats/model/opencascade/rewrite.h"

#include <OSD.hxx>
#include <Standard_ErrorHandler.hxx>

#include <filesystem>
#include <iostream>
#include <thread>
#include <utility>

namespace {

using namespace ballpoint;
using namespace ballpoint::cad;

class Service {
public:
    explicit Service(Channel channel) : channel_(channel) {}

    void send(const Reply& reply) const { static_cast<void>(channel_.send(encoded(reply))); }

    Reply operator()(const ReadRequest& request) {
        ReadAnswer answer;
        try {
            open(request.files);
        } catch (const MissingFiles& missing) {
            return ReadAnswer{.missingFiles = missing.names};
        }
        const Assembly& assembly = model_->assembly;
        answer.units = assembly.units();
        answer.remarks.notes = assembly.contents.notes;
        for (const std::string& loss : assembly.contents.passedOver)
            answer.remarks.faults.push_back(loss + "; a reduced model will lack it");
        auto surroundings = surroundingsOf(model_->parts, model_->meetings);
        for (const Part& part : model_->parts) {
            within(part.name, [&] { validate(part.shape); });
            answer.shapes.push_back({part.name, part.shape, std::move(surroundings[answer.shapes.size()])});
        }
        if (request.isCandidate)
            answer.otherReadings = otherReadingsOf(assembly.whole());
        return answer;
    }

    Reply operator()(const MeshRequest& request) {
        open(request.files);
        return piecesOf(*model_);
    }

    Reply operator()(const WriteRequest& request) {
        if (request.files)
            open(*request.files);
        else
            model_ = std::make_unique<OpenModel>(request.units);
        isSpent_ = true;
        return rewrite(*model_, request, progress());
    }

    /// Freeing a large model takes a while, so it waits until the answer is out.
    void tidy() {
        if (std::exchange(isSpent_, false))
            model_.reset();
    }

private:
    [[nodiscard]] Progress progress() const {
        return [this](int done, int total) { send(ProgressNote{done, total}); };
    }

    void open(const ModelFiles& files) {
        if (model_ && model_->files == files)
            return;
        model_.reset();
        model_ = std::make_unique<OpenModel>(files, progress());
    }

    Channel channel_;
    /// The last that was read, since the next request is mostly for it again.
    std::unique_ptr<OpenModel> model_;
    bool isSpent_ = false;
};

Reply answerTo(const std::string& request, Service& service) {
    try {
        OCC_CATCH_SIGNALS
        return std::visit(service, requestIn(request));
    } catch (const Standard_Failure& failure) {
        return Refusal{std::string("OpenCASCADE gave up on the model with ") + failure.DynamicType()->Name() + ' ' +
                       inQuotes(failure.GetMessageString())};
    } catch (const std::bad_alloc&) {
        return Refusal{"there is not enough memory for this model"};
    } catch (const std::exception& fault) {
        return Refusal{fault.what()};
    }
}

[[noreturn]] void serve(Channel channel, const std::string& folder) {
    os::useTemporaryFolder(folder);
    std::filesystem::current_path(folder);
    // Its healing counts on catching its own faults. Whatever comes of that is read back before it is trusted.
    OSD::SetSignal(OSD_SignalMode_Set, false);
    // If Ballpoint is killed, nobody else will stop the work or clear the folder.
    std::jthread watcher([&] {
        channel.awaitHangUp();
        std::error_code ignored;
        std::filesystem::remove_all(folder, ignored);
        std::_Exit(0);
    });
    Service service(channel);
    while (const auto request = channel.receive()) {
        service.send(answerTo(*request, service));
        service.tidy();
    }
    watcher.join();
    std::_Exit(0);
}

} // namespace

int main(int argc, char** argv) {
    const auto parent = Channel::toParent();
    std::error_code ignored;
    // It removes its folder when it ends, so it takes none that holds anything.
    if (argc != 2 || !parent || !std::filesystem::is_empty(argv[1], ignored)) {
        std::cerr << "This program is started by ballpoint, to read and write IGES and STEP.\n";
        return 2;
    }
    try {
        serve(*parent, argv[1]);
    } catch (const std::exception&) {
        return 1;
    }
}
