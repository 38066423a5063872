#include "benchmarks/table.h"
#include "core/base/text.h"
#include "core/formats/encoding.h"

#include <QApplication>

#include <benchmark/benchmark.h>
#include <iostream>

namespace ballpoint::bench {
namespace {

std::string sets, models;

std::string timeText(double seconds) {
    return seconds < 1e-3 ? roundedText(seconds * 1e6, 3) + " µs"
           : seconds < 1  ? roundedText(seconds * 1e3, 3) + " ms"
                          : roundedText(seconds, 3) + " s";
}

/// Prints Markdown as the results come in.
class TableReporter : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context& context) override {
        std::cout << "Measured on " << context.cpu_info.num_cpus
                  << " cores. Ratio is the time over that of the row's first line.\n";
        return true;
    }

    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            const auto parts = split(run.run_name.function_name, '/');
            const double seconds = run.real_accumulated_time / static_cast<double>(run.iterations);
            const bool newTable = table_ != parts[0], newRow = newTable || row_ != parts[1];
            if (newTable)
                std::cout << "\n### " << parts[0]
                          << "\n\n| Case | What | Time | Ratio | Figures |\n|---|---|--:|--:|---|\n";
            table_ = parts[0];
            row_ = parts[1];
            if (newRow)
                first_ = seconds;
            std::string figures;
            for (const auto& [name, counter] : run.counters)
                figures += (figures.empty() ? "" : ", ") + name + ' ' +
                           roundedText(counter.value, counter.value >= 1000 ? 9 : 3);
            std::cout << "| " << (newRow ? row_ : "") << " | " << parts[2] << " | " << timeText(seconds) << " | "
                      << roundedText(seconds / first_, 3) << " | " << figures << " |" << std::endl;
        }
    }

private:
    std::string table_, row_;
    double first_ = 1;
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
    addFixedDegreeCases();
    addToleranceCases();
    addScalingCases();
    addEditorCases();
    addModelCases();
    TableReporter reporter;
    benchmark::RunSpecifiedBenchmarks(&reporter);
}
