#include "core/formats/formats.h"
#include "core/job/job.h"
#include "core/job/settings.h"
#include "core/job/summary.h"
#include "tests/support/expect.h"
#include "tests/support/reference.h"

#include <QDirIterator>

using namespace ballpoint;
using namespace ballpoint::testing;

class SamplesTest : public QObject {
    Q_OBJECT

private slots:
    /// The files are other programs', and no part of the project.
    void realFilesOpenReduceAndGoBack() {
        const QString folder = qEnvironmentVariable("BALLPOINT_SAMPLES", BALLPOINT_SOURCE "/../shared/samples");
        if (!QDir(folder).exists())
            QSKIP("there are no samples: BALLPOINT_SAMPLES can name a folder of them");
        int files = 0;
        for (QDirIterator each(folder, {"*.svg", "*.dxf", "*.dat", "*.bez", "*.cpt", "*.cptw"}, QDir::Files,
                               QDirIterator::Subdirectories);
             each.hasNext(); ++files) {
            const std::string path = each.next().toStdString();
            Loaded loaded = readDrawing(contentOf(path), endingOf(path));
            QVERIFY2(!loaded.drawing.entries.empty(), path.c_str());
            const char* ending = loaded.format == Format::Svg ? "svg" : loaded.format == Format::Dxf ? "dxf" : "json";
            QVERIFY2(!loaded.drawing.file || deliver(loaded.drawing, ending).bytes == contentOf(path), path.c_str());
            const double size = scopeOfTarget(loaded.drawing).size();
            loaded.drawing.target.reduction = {.degree = 2, .tolerance = 1e-4 * size + 1e-6};
            const Delivery delivery = deliver(loaded.drawing, ending);
            QVERIFY2(summarise(delivery.results).failed == 0, path.c_str());
            QVERIFY2(readDrawing(delivery.bytes).drawing.entries.size() == loaded.drawing.entries.size(), path.c_str());
        }
        QVERIFY(files > 0);
    }
};

BALLPOINT_TEST(SamplesTest)
#include "samples_test.moc"
