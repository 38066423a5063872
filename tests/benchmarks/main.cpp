#include "core/base/text.h"
#include "tests/benchmarks/table.h"

#include <QApplication>

#include <benchmark/benchmark.h>
#include <iostream>

namespace ballpoint::bench {
namespace {

std::string sets, models;

std::string timeText(double seconds) {
    if (seconds < 1e-3)
        return roundedText(seconds * 1e6, 3) + " µs";
    return seconds < 1 ? roundedText(seconds * 1e3, 3) + " ms" : roundedText(seconds, 3) + " s";
}

/// Prints the fastest repetition of each case as Markdown. Noise only ever adds time.
class TableReporter : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context& context) override {
        std::cout << "Measured on " << context.cpu_info.num_cpus
                  << " cores. Ratio is the time over that of the row's first line.\n"
                  << std::flush;
        return true;
    }

    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            if (run.run_type != Run::RT_Iteration)
                continue;
            const std::string table(split(run.run_name.function_name, '/').front());
            Run& fastest = fastest_.try_emplace({table, run.family_index}, run).first->second;
            if (secondsOf(run) < secondsOf(fastest))
                fastest = run;
        }
    }

    void Finalize() override {
        std::string table, row;
        double first = 1;
        for (const auto& [index, run] : fastest_) {
            const auto parts = split(run.run_name.function_name, '/');
            const bool newTable = table != parts[0], newRow = newTable || row != parts[1];
            if (newTable)
                std::cout << "\n### " << parts[0]
                          << "\n\n| Case | What | Time | Ratio | Figures |\n|---|---|--:|--:|---|\n";
            table = parts[0];
            row = parts[1];
            if (newRow)
                first = secondsOf(run);
            std::string figures;
            for (const auto& [name, counter] : run.counters)
                figures += (figures.empty() ? "" : ", ") + name + ' ' +
                           roundedText(counter.value, counter.value >= 1000 ? 9 : 3);
            std::cout << "| " << (newRow ? row : "") << " | " << parts[2] << " | " << timeText(secondsOf(run)) << " | "
                      << roundedText(secondsOf(run) / first, 3) << " | " << figures << " |\n";
        }
    }

private:
    static double secondsOf(const Run& run) { return run.real_accumulated_time / static_cast<double>(run.iterations); }

    /// By table, and within one in the order of adding.
    std::map<std::pair<std::string, std::int64_t>, Run> fastest_;
};

} // namespace

const std::string& setsFolder() {
    return sets;
}

const std::string& modelsFolder() {
    return models;
}

void add(const std::string& table, const std::string& row, const std::string& subject, std::function<Work()> prepare) {
    const auto body = [prepare = std::move(prepare)](benchmark::State& state) {
        const Work work = prepare();
        for ([[maybe_unused]] auto iteration : state)
            work.run();
        for (const auto& [name, value] : work.figures ? work.figures() : Figures{})
            state.counters[name] = value;
    };
    benchmark::RegisterBenchmark((table + '/' + row + '/' + subject).c_str(), body)->UseRealTime();
}

} // namespace ballpoint::bench

int main(int argc, char** argv) {
    using namespace ballpoint::bench;
    const QApplication application(argc, argv);

    benchmark::Initialize(&argc, argv);
    for (const std::string_view word : std::vector<std::string_view>(argv + 1, argv + argc)) {
        if (word.starts_with("--sets=")) {
            sets = word.substr(7);
        } else if (word.starts_with("--models=")) {
            models = word.substr(9);
        } else {
            std::cerr << "unknown argument " << word
                      << "; there are --sets=FOLDER, --models=FOLDER and those that --help lists\n";
            return 2;
        }
    }
    addToleranceCases();
    addPathCases();
    addFixedDegreeCases();
    addCheckCases();
    addScalingCases();
    addEditorCases();
    addModelCases();
    TableReporter reporter;
    benchmark::RunSpecifiedBenchmarks(&reporter);
}
