#include "core/formats/formats.h"
#include "tests/support/expect.h"
#include "tests/support/reference.h"

#include <QDirIterator>

using namespace ballpoint;
using namespace ballpoint::testing;

class SamplesTest : public QObject {
    Q_OBJECT

private slots:
    /// BALLPOINT_SAMPLES names a folder of files from other programs, which are not part of the project.
    void realFilesOpenReduceAndGoBack() {
        const QString folder = qEnvironmentVariable("BALLPOINT_SAMPLES");
        if (folder.isEmpty())
            QSKIP("BALLPOINT_SAMPLES is not set");
        int files = 0;
        for (QDirIterator each(folder, {"*.svg", "*.dxf", "*.dat", "*.bez", "*.cpt", "*.cptw"}, QDir::Files,
                               QDirIterator::Subdirectories);
             each.hasNext(); ++files) {
            const std::string path = each.next().toStdString();
            Loaded loaded = readDrawing(contentOf(path), endingOf(path));
            QVERIFY2(!loaded.drawing.entries.empty(), path.c_str());
            for (Entry& entry : loaded.drawing.entries) {
                Reduction result =
                    reduce(entry.shape, {.degree = 2, .tolerance = 1e-4 * largestCoordinate(entry.shape) + 1e-9});
                QVERIFY2(result.verdict.holds(), path.c_str());
                entry.shape = std::move(result.shape);
            }
            const char* ending = loaded.format == Format::Svg ? "svg" : loaded.format == Format::Dxf ? "dxf" : "json";
            QVERIFY2(readDrawing(writeDrawing(loaded.drawing, ending).bytes).drawing.entries.size() ==
                         loaded.drawing.entries.size(),
                     path.c_str());
        }
        QVERIFY(files > 0);
    }
};

QTEST_APPLESS_MAIN(SamplesTest)
#include "samples_test.moc"
