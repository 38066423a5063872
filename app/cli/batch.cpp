#include "app/cli/commands.h"

#include "app/cli/report.h"
#include "core/base/support.h"
#include "core/base/text.h"
#include "core/formats/files.h"

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <sstream>

namespace ballpoint {
namespace {

namespace fs = std::filesystem;

struct FileRun {
    std::string input, output;
    Tally tally;
    /// Why nothing was done, if so.
    std::string refusal;
    /// What a run on this file alone would print.
    std::string report, warnings;
};

std::string outputFor(const std::string& input, const Arguments& arguments) {
    if (arguments.outputFolder.empty())
        return {};
    std::string name = fs::path(input).filename();
    if (const std::string wanted = lowerCase(arguments.format); !wanted.empty()) {
        const auto& endings = infoOf(within("--format", [&] { return formatToWrite(wanted); })).writeEndings;
        const std::string own = endingOf(name);
        name.resize(name.size() - (own.empty() ? 0 : own.size() + 1));
        (name += '.') += std::ranges::count(endings, wanted) > 0 ? std::string_view(wanted) : endings.front();
    }
    return fs::path(arguments.outputFolder) / name;
}

/// No file may take the place of another's result, or of an input: a slip in one word could cost a whole folder.
std::vector<FileRun> plannedRuns(const Arguments& arguments) {
    const auto whole = [](const std::string& path) {
        std::error_code ignored;
        return fs::weakly_canonical(fs::absolute(path, ignored), ignored);
    };
    std::map<fs::path, std::string> inputs, outputs;
    for (const std::string& input : arguments.inputs)
        inputs.emplace(whole(input), input);
    return mapped(arguments.inputs, [&](const std::string& input) {
        FileRun run{input, outputFor(input, arguments)};
        const fs::path output = run.output.empty() ? fs::path() : whole(run.output);
        if (input == "-")
            run.refusal = "it has no name to be written under; use -o";
        else if (std::error_code ignored; fs::is_directory(input, ignored))
            run.refusal = "this is a folder; name its files, as in " + placeOfFile(fs::path(input) / "*.svg");
        else if (!output.empty() && inputs.contains(output))
            run.refusal = "its result would take the place of the input " + placeOfFile(inputs[output]) +
                          "; choose another folder";
        else if (!output.empty() && !outputs.emplace(output, input).second)
            run.refusal = "its result would take the place of that of " + placeOfFile(outputs[output]);
        if (!run.refusal.empty())
            run.refusal.insert(0, placeOfFile(input) + ": ");
        return run;
    });
}

void perform(FileRun& run, Arguments arguments) {
    arguments.input = run.input;
    arguments.output = run.output;
    std::ostringstream out, err;
    try {
        if (run.refusal.empty())
            run.tally = runOnFile(arguments, {out, err});
    } catch (const std::exception& fault) {
        run.refusal = fault.what();
    }
    if (!run.refusal.empty())
        run.tally.status = ExitStatus::Refused;
    run.report = out.str();
    run.warnings = err.str() + (run.refusal.empty() ? "" : "ballpoint: " + run.refusal + '\n');
}

struct BatchTally {
    Tally all;
    int refused = 0, failed = 0;
    /// The file with the largest error, each in its own units.
    const FileRun* worst = nullptr;
};

BatchTally tallyOf(const std::vector<FileRun>& runs) {
    BatchTally batch;
    for (const FileRun& run : runs) {
        const Tally& own = run.tally;
        batch.all.status = std::max(batch.all.status, own.status);
        batch.refused += own.status == ExitStatus::Refused;
        batch.failed += own.status == ExitStatus::Failed;
        batch.all.bytesRead += own.bytesRead;
        batch.all.bytesWritten += own.bytesWritten;
        batch.all.summary.addTotals(own.summary);
        if (own.summary.error > (batch.worst ? batch.worst->tally.summary.error : 0))
            batch.worst = &run;
    }
    return batch;
}

std::string tallyText(const Tally& tally, const Arguments& arguments) {
    return totalsText(tally.summary) +
           (arguments.outputFolder.empty()
                ? ""
                : ", " + changeText(static_cast<long>(tally.bytesRead), static_cast<long>(tally.bytesWritten)) +
                      " bytes");
}

std::string lineOn(const FileRun& run, const Arguments& arguments) {
    const Tally& tally = run.tally;
    if (tally.status == ExitStatus::Refused)
        return placeOfFile(run.input) + ": REFUSED\n";
    std::string text = placeOfFile(run.input) + ": " + tallyText(tally, arguments) + "; " +
                       worstErrorText(tally.summary) + (tally.status == ExitStatus::Failed ? "; FAILED\n" : "\n");
    for (const std::string& note : tally.notes)
        text += "  Note: " + note + ".\n";
    return text;
}

std::string textReport(const std::vector<FileRun>& runs, const BatchTally& batch, const Arguments& arguments) {
    std::string text;
    for (const FileRun& run : runs)
        text += lineOn(run, arguments);
    text += std::to_string(runs.size()) + (runs.size() == 1 ? " file" : " files");
    if (batch.refused > 0)
        text += ", " + std::to_string(batch.refused) + " REFUSED";
    if (batch.failed > 0)
        text += ", " + std::to_string(batch.failed) + " FAILED";
    text += ": " + tallyText(batch.all, arguments);
    if (batch.worst)
        text += "; " + worstErrorText(batch.worst->tally.summary) + ", in " + placeOfFile(batch.worst->input);
    return text + '\n';
}

Json fileJson(const FileRun& run) {
    Json object{{"input", run.input}, {"status", static_cast<int>(run.tally.status)}};
    if (!run.refusal.empty()) {
        object["error"] = run.refusal;
        return object;
    }
    if (!run.output.empty())
        object["output"] = run.output;
    object["report"] = Json::parse(run.report);
    return object;
}

std::string jsonReport(const std::vector<FileRun>& runs, const BatchTally& batch, const Arguments& arguments) {
    Json summary = totalsJson(batch.all.summary);
    summary.update({{"files", runs.size()}, {"refused", batch.refused}});
    if (!arguments.outputFolder.empty())
        summary["bytes"] = batch.all.bytesWritten;
    if (const FileRun* worst = batch.worst)
        summary["worst"] = Json{{"input", worst->input},
                                {"name", worst->tally.worst},
                                {"error", Json{{"max", worst->tally.summary.error}}}};
    return textOf(Json{{"files", mapped(runs, fileJson)}, {"summary", summary}});
}

} // namespace

ExitStatus runBatch(const Arguments& arguments, Console console) {
    std::vector<FileRun> runs = plannedRuns(arguments);
    std::error_code fault;
    if (!arguments.outputFolder.empty() && !fs::create_directories(arguments.outputFolder, fault) && fault)
        throw InvalidInput(placeOfFile(arguments.outputFolder) + ": cannot make this folder: " + fault.message());
    Arguments shared = arguments;
    shared.inputs.clear();
    forEachInParallel(
        count(runs), [&](int index) { perform(runs[index], shared); }, progressOn(console, "Working"));
    for (const FileRun& run : runs)
        console.err << run.warnings;
    const BatchTally batch = tallyOf(runs);
    print(console.out, arguments.json ? jsonReport(runs, batch, arguments) : textReport(runs, batch, arguments));
    return batch.all.status;
}

} // namespace ballpoint
