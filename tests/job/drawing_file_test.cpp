// The public interface of Ballpoint::Job. export_test holds its bytes against the editor's.

#include "core/formats/files.h"
#include "core/job.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"

#include <QTemporaryDir>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

DrawingFile shipped(const std::string& name) {
    return DrawingFile::open(BALLPOINT_SOURCE "/resources/" + name);
}

} // namespace

class DrawingFileTest : public QObject {
    Q_OBJECT

private slots:
    void theSavedFileIsWithinTheErrorThatIsGiven() {
        const DrawingFile plate = shipped("drawings/ratchet.dxf");
        const double tolerance = plate.inOwnUnits({0.05, Unit::Millimetre});
        EXPECT_NEAR(tolerance, 0.05 / 25.4, 1e-15);
        const ReducedFile result = plate.reduce({.reduction = {{.tolerance = tolerance, .to = PathKinds::Arcs}}});
        QVERIFY(result.holds);
        EXPECT_AT_MOST(result.maxError, tolerance);
        const QTemporaryDir folder;
        const std::string path = folder.filePath("cut.dxf").toStdString();
        result.save(path);
        QVERIFY(contentOf(path).find("SPLINE") == std::string::npos);
        const auto originals = plate.shapes(), written = DrawingFile::open(path).shapes();
        QCOMPARE(written.size(), originals.size());
        for (int k = 0; k < count(written); ++k) {
            QCOMPARE(result.shapes[k].name, originals[k].name);
            const Verdict again = check(originals[k].shape, written[k].shape, {.measure = Measure::Shape});
            EXPECT_NEAR(again.error.max, result.shapes[k].reduction.verdict.error.max, 0.05 * tolerance);
        }
    }

    void withNoOptionsAFileGetsWhatTheEditorStartsWith() {
        QCOMPARE(degreeOf(shipped("examples/liu-wang.ballpoint").reduce().shapes.at(0).reduction.shape), Extent(5));
        const DrawingFile toucan = shipped("drawings/toucan.svg");
        const ReduceOptions first{.tolerance = toucan.inOwnUnits({0.01, Unit::Millimetre}),
                                  .to = PathKinds::CubicsAndArcs};
        QVERIFY(toucan.reduce().bytes == toucan.reduce({.reduction = first}).bytes);
    }

    void aProgramsOwnShapesGoToAnyFormat() {
        Random random(1);
        const Shape curve = random.bezier(7);
        const DrawingFile drawing({{"<A>", curve}, {"Sheet", random.surface(4, 5)}});
        const ReducedFile own = drawing.reduce({.reduction = {{.degree = 3, .ends = End::g(1), .tolerance = 1e-3}}});
        const auto again = DrawingFile::fromBytes(own.bytes).shapes();
        QCOMPARE(again.at(0).name, "<A>");
        EXPECT_AT_MOST(sampledDistance(curve, again[0].shape), own.shapes[0].reduction.verdict.error.max);
        QVERIFY(!own.segments);
        const ReducedFile svg = drawing.reduce({.format = Format::Svg});
        QCOMPARE(DrawingFile::fromBytes(svg.bytes).format(), Format::Svg);
        QVERIFY(!svg.warnings.empty());
    }

    void whatIsLostOrNotMetIsSaid() {
        const DrawingFile poster = DrawingFile::fromBytes(posterSvg());
        QVERIFY(poster.reduce().bytes.find(">HHH<") != std::string::npos);
        QVERIFY(poster.reduce({.flatten = true}).warnings.at(0).find("text (1)") != std::string::npos);
        QVERIFY(!shipped("examples/ismail.ballpoint").reduce().holds);
        const auto table = DrawingFile::fromBytes("0,0\n1,2\n2,0\n3,1\n", "CSV", {.rows = Rows::Through});
        QCOMPARE(kindOf(table.shapes().at(0).shape), Kind::Spline);
        QVERIFY(!table.notes().empty());
    }

    void badInputIsRefusedWithItsPlace() {
        EXPECT_REFUSED("missing.svg: cannot read it", DrawingFile::open("missing.svg"));
        EXPECT_REFUSED("line 2", DrawingFile::fromBytes("<svg>\n</g>"));
        EXPECT_REFUSED("shape 1 \"A\": points", DrawingFile({{"A", Curve{}}}));
        const DrawingFile file = shipped("examples/liu-wang.ballpoint");
        EXPECT_REFUSED("no physical size", file.inOwnUnits({1, Unit::Millimetre}));
        EXPECT_REFUSED("not a number", file.inOwnUnits({NAN}));
        EXPECT_REFUSED("tolerance", file.reduce({.reduction = {{.tolerance = NAN}}}));
        EXPECT_REFUSED("pins", file.reduce({.reduction = {{.degree = 3, .pins = {0.5}}}}));
        EXPECT_REFUSED("shape 1", file.reduce({.reduction = {{.degree = 2, .ends = End::c(2)}}}));
        EXPECT_REFUSED("digits", file.reduce({.format = Format::Svg, .digits = -1}));
        EXPECT_REFUSED("angle", file.reduce({.angle = NAN}));
        EXPECT_REFUSED("cannot write it", file.reduce().save("/no/such/folder/out.ballpoint"));
    }

    void progressIsToldAndAStopIsHeard() {
        const DrawingFile toucan = shipped("drawings/toucan.svg");
        Spline wave{1};
        for (int k = 0; k < 3000; ++k) {
            wave.points.push_back({0.1 * k, std::sin(0.1 * k) + std::sin(0.037 * k)});
            wave.knots.insert(wave.knots.end(), k == 0 || k == 2999 ? 2 : 1, k);
        }
        const ReduceOptions toPath{.tolerance = 0.01, .to = PathKinds::Cubics},
            toSpline{.degree = 3, .tolerance = 0.01, .simplify = true};
        for (const ReduceOptions& options : {toPath, toSpline}) {
            std::vector<double> shares;
            const auto note = [&](int done, int total) { shares.push_back(1.0 * done / total); };
            static_cast<void>(DrawingFile({{"", wave}}).reduce({.reduction = options, .progress = note}));
            QVERIFY(std::ranges::is_sorted(shares));
            QVERIFY(std::ranges::count_if(shares, [](double share) { return share > 0.05 && share < 0.95; }) >= 2);
            QCOMPARE(shares.back(), 1.0);
        }
        std::stop_source source;
        source.request_stop();
        QVERIFY_THROWS_EXCEPTION(Cancelled, static_cast<void>(toucan.reduce({.stop = source.get_token()})));
    }

    void anInputIsReplacedOnlyByTheWholeOfIt() {
        const QTemporaryDir folder;
        const auto refusalFor = [&](const char* name, const std::string& bytes, const FileOptions& options = {}) {
            const std::string path = folder.filePath(name).toStdString();
            writeBytes(path, bytes);
            return refusalOf([&] { DrawingFile::open(path).reduce(options).save(path); });
        };
        const std::string rows = "0,0\n1,2\n2,0\n3,3\n",
                          geomdl = R"({"shape": {"type": "curve", "data": {"degree": 1, "knotvector": [0, 0, 1, 1],
                                       "control_points": {"points": [[0, 0], [1, 1]]})";
        QCOMPARE(refusalFor("a.svg", posterSvg()), "");
        QCOMPARE(refusalFor("a.csv", "Hook\nX,Y\n" + rows), "");
        QCOMPARE(refusalFor("a.json", geomdl + "}}}"), "");
        for (const QString& refusal :
             {refusalFor("b.svg", posterSvg(), {.flatten = true}),
              refusalFor("c.svg", posterSvg(), {.format = Format::Dxf}), refusalFor("b.csv", "x (mm),y (mm)\n" + rows),
              refusalFor("c.csv", "name,x,y\na,0,0\nb,1,2\nc,2,0\n"),
              refusalFor("b.json", geomdl + R"(, "delta": 0.1}}})")})
            QVERIFY2(refusal.contains("choose another name"), qPrintable(refusal));
        QCOMPARE(contentOf(folder.filePath("b.svg").toStdString()), posterSvg());
    }

    void aPathIsMadeOnlyOfRowsThatAreKnown() {
        const std::string rows = "0,0\n1,2\n2,0\n3,3\n4,0\n";
        const FileOptions arcs{.reduction = {{.tolerance = 0.1, .to = PathKinds::Arcs}}};
        QVERIFY(DrawingFile::fromBytes(rows).reduce().holds);
        EXPECT_REFUSED("--rows", DrawingFile::fromBytes(rows).reduce(arcs));
        QVERIFY(DrawingFile::fromBytes(rows, "csv", {Rows::Control}).reduce(arcs).holds);
        QVERIFY(DrawingFile::fromBytes(DrawingFile({{"", Random(1).bezier(30)}})
                                           .reduce({.reduction = {{.degree = 30}}, .format = Format::Table})
                                           .bytes)
                    .reduce(arcs)
                    .holds);
    }

    void aBandIsItsOutlineUnlessItsCentreIsAskedFor() {
        const auto isClosed = [](bool centre) {
            const ReducedFile file =
                shipped("examples/disk-tightest.ballpoint").reduce({.format = Format::Geomdl, .centre = centre});
            const auto points = controlPoints(DrawingFile::fromBytes(file.bytes).shapes().at(0).shape);
            return points.front() == points.back();
        };
        QVERIFY(isClosed(false));
        QVERIFY(!isClosed(true));
    }

    void geomdlKeepsItsTrimsAndOwnsUpToLostCurves() {
        Random random(1);
        const Shape surface = random.surface(4, 5);
        QVERIFY(!DrawingFile({{"", surface}, {"", random.bezier(3)}}).reduce({.format = Format::Geomdl}).holds);
        QString text = QString::fromStdString(DrawingFile({{"", surface}}).reduce({.format = Format::Geomdl}).bytes);
        text.replace(R"("size_u")", R"("trims": {"count": 7}, "size_u")");
        QVERIFY(DrawingFile::fromBytes(text.toStdString()).reduce().bytes.find(R"("trims": {"count":7})") !=
                std::string::npos);
    }
};

BALLPOINT_TEST(DrawingFileTest)
#include "drawing_file_test.moc"
