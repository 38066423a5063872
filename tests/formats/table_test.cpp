#include "core/formats/formats.h"
#include "tests/support/expect.h"
#include "tests/support/random_shapes.h"
#include "tests/support/reference.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

Shape tableShapeIn(const std::string& text, std::string_view ending = "csv") {
    return readDrawing(text, ending).drawing.entries.at(0).shape;
}

std::string zigzag(int size, int first = 0) {
    std::string text;
    for (int i = first; i < first + size; ++i)
        text += std::to_string(i) + ' ' + std::to_string(i % 2) + '\n';
    return text;
}

/// Its control points as those of a spline of degree 1 with uneven knots.
Shape withKnots(Shape shape) {
    const auto knotsFor = [](int points) {
        std::vector<double> knots(points + 2);
        for (int k = 0; k < count(knots); ++k)
            knots[k] = k * k / 7.0;
        return knots;
    };
    if (auto* surface = std::get_if<Surface>(&shape))
        *surface = {1, {knotsFor(surface->size.u), knotsFor(surface->size.v)}, surface->size, surface->points};
    if (auto* disks = std::get_if<DiskCurve>(&shape))
        *disks = {{}, disks->centres, disks->radii, knotsFor(count(disks->radii))};
    if (auto* boxes = std::get_if<IntervalCurve>(&shape))
        *boxes = {{}, boxes->boxes, knotsFor(count(boxes->boxes))};
    return shape;
}

} // namespace

class TableTest : public QObject {
    Q_OBJECT

private slots:
    void aFileAsPeopleSaveItReadsAsACleanOne_data() {
        QTest::addColumn<std::string>("text");
        const auto row = [](const char* name, const std::string& text) { QTest::newRow(name) << text; };
        row("no header", "0.5,1\n1.5,-2.25\n3,0");
        row("other columns, in another order", "No,Y (mm),X (mm),Note\n1,1,0.5,a\n2,-2.25,1.5\n3,0,3,\n");
        row("a European spreadsheet", "\xef\xbb\xbfMy curve;\r\n;\r\nX;Y\r\n0,5;1\r\n1,5;-2,25\r\n;\r\n3;0\r\n");
        row("quoted decimal commas", "x,y\n\"0,5\",1\n\"1,5\",\"-2,25\"\n3,0\n");
        row("spaces and comments", "# x y\n  0.5   1 # start\n1.5\t-2.25\n// note\n3 0\n");
        row("spaces and decimal commas", "0,5 1,0\n1,5 -2,25\n3,0 0,0\n");
        row("commas and spaces", "0.5, 1\r1.5, −2.25\r3, 0\r");
        row("a title with a number, in a code page", "Profil \xe9 2412\n0.5 1\n1.5 -2.25\n3 0\n");
        row("Excel's hint", "sep=;\n0.5;1;\n1.5;-2.25;\n3;0;\n");
        row("a comment that names the columns", "# columns: x y\n0.5 1\n1.5 -2.25\n3 0\n");
        row("units after the names", "No,Y_mm,X mm\n1,1,0.5\n2,-2.25,1.5\n3,0,3\n");
        row("from pandas", ",0,1\n0,0.5,1\n1,1.5,-2.25\n2,3,0\n");
        row("names with marks and line breaks", "name,x,y\nPt #1,0.5,1\n\"two\nlines\",1.5,-2.25\nc,3,0\n");
        row("labels last", "0.5,1,a;\n1.5,-2.25,b;\n3,0,c;\n");
        row("labels", "A\t0.5\t1\nB\t1.5\t-2.25\nC\t3\t0\n");
        row("numpy", "[[ 0.5   1.  ]\n [ 1.5  -2.25]\n [ 3.    0.  ]]\n");
        row("numpy's repr", "array([[0.5, 1.],\n       [1.5, -2.25],\n       [3., 0.]], dtype=float32)");
        row("numpy's scalars", "[(np.float64(0.5), np.float64(1.0)), (1.5, -2.25), (3, 0)]");
        row("Python", "points = [\n  [0.5, 1],  # start\n  [1.5, -2.25],\n  [3, 0],\n]\n");
        row("tuples in a line", "(0.5, 1), (1.5, -2.25), (3, 0)");
        row("a tuple to a line", "(0.5, 1)\n(1.5, -2.25)\n(3, 0)");
        row("one vector for each axis", "y <- c(1, -2.25, 0)\nx <- c(0.5, 1.5, 3)\n");
        row("MATLAB", "P = [0.5, 1; 1.5 ...\n -2.25\n 3 0];");
        row("semicolons between rows", "0.5 1; 1.5 -2.25; 3 0");
        row("MATLAB's factor", "ans =\n\n   1.0e-02 *\n\n 50 100\n 150 -225\n 300 0\n");
        row("pandas", "     x     y\n0  0.5  1.00\n1  1.5 -2.25\n2  3.0  0.00\n\n[3 rows x 2 columns]\n");
        row("pandas with no names", "     0     1\n0  0.5  1.00\n1  1.5 -2.25\n2  3.0  0.00\n");
        row("one line with commas", "0.5,1;1.5,-2.25;3,0\n");
        row("one line among blanks", "# a note\r\n\r\n0.5,1;1.5,-2.25;3,0\r\n \r\n\r\n");
        row("angles in a column called degree", "degree,x,y\n0,0.5,1\n10,1.5,-2.25\n20,3,0\n");
        row("R's matrix", "     [,1]  [,2]\n[1,]  0.5  1.00\n[2,]  1.5 -2.25\n[3,]  3.0  0.00\n");
        row("R's matrix with names", "       y   x\n[1,]  1 0.5\n[2,] -2.25 1.5\n[3,]  0 3\n");
        row("R's write.csv", "\"\",\"V1\",\"V2\"\n\"1\",0.5,1\n\"2\",1.5,-2.25\n\"3\",3,0\n");
        row("a tibble", "# A tibble: 3 × 2\n      x     y\n  <dbl> <dbl>\n1   0.5  1\n2   1.5 -2.25\n3   3    0\n");
        row("errors beside", "x,y,x_err,y_err\n0.5,1,0,0\n1.5,-2.25,0,0\n3,0,0,0\n");
        std::string wide = "\xfe\xff";
        for (const char c : std::string("0.5\t1\n1.5\t-2.25\n3\t0\n"))
            wide += {'\0', c};
        row("UTF-16", wide);
    }

    void aFileAsPeopleSaveItReadsAsACleanOne() {
        QFETCH(std::string, text);
        QVERIFY((tableShapeIn(text) == Shape(Curve{{}, {{0.5, 1}, {1.5, -2.25}, {3, 0}}})));
    }

    void whatIsAmbiguousOrBrokenNamesItsLine() {
        EXPECT_REFUSED("line 3: y needs a finite number, not \"oops\"", tableShapeIn("x,y\n0,0\n1,oops\n"));
        EXPECT_REFUSED("line 2: this row has 4 cells", tableShapeIn("x,y\n0,5,1,5\n"));
        EXPECT_REFUSED("line 2: the comma in \"1,234\" is ambiguous", tableShapeIn("0.5\t1\n1,234\t2\n"));
        EXPECT_REFUSED("line 3: z is missing", tableShapeIn("0 0 0\n1 1 1\n2 2\n"));
        EXPECT_REFUSED("line 3: x needs", tableShapeIn("x,y\n0,0\n#DIV/0!,2\n3,3\n"));
        EXPECT_REFUSED("line 2: x needs", tableShapeIn("x,y\nNaN,NaN\n1,2\n3,3\n"));
        EXPECT_REFUSED("line 5: y is missing", tableShapeIn("x,y\n0,0\n1,2\n\n3,\n4,4\n5,0\n"));
        EXPECT_REFUSED("decimals or thousands", tableShapeIn("0\t0\n1,000\t2,500\n"));
        EXPECT_REFUSED("line 1: x needs", tableShapeIn("nan nan\n0 0\n1 1\n"));
        EXPECT_REFUSED("line 4: x needs", tableShapeIn("0 0\n1 1\n\n-inf inf\n2 0\n3 1\n"));
        EXPECT_REFUSED("line 2: y needs", tableShapeIn("[[0. 0.]\n [1. nan]]"));
        EXPECT_REFUSED("line 2: the dots", tableShapeIn("[[0. 0.]\n ...\n [1. 1.]]"));
        EXPECT_REFUSED("line 5", tableShapeIn("Wing\n1 0\n0 0\n1 -0.1\n1.0 oops\n", "dat"));
    }

    void aBinaryFileIsCalledWhatItIs() {
        using namespace std::string_literals;
        EXPECT_REFUSED("a PNG picture", tableShapeIn("\x89PNG\r\n", "svg"));
        EXPECT_REFUSED("a PDF", tableShapeIn("%PDF-1.4\n1 0\n2 0\n"));
        EXPECT_REFUSED("a DWG drawing", tableShapeIn("AC1027\0\0\0"s, "dxf"));
        EXPECT_REFUSED("spreadsheet", tableShapeIn("PK\x03\x04 and more"));
        EXPECT_REFUSED("binary", tableShapeIn("abcd\0\1"s));
        QCOMPARE(pointCount(tableShapeIn("BMW wing\n0 0\n1 1\n")), 2);
    }

    void aNewShapeStartsWhereTheTableSaysSo_data() {
        QTest::addColumn<std::string>("text");
        QTest::addColumn<std::string>("name");
        const auto row = [](const char* tag, const std::string& text, const std::string& name) {
            QTest::newRow(tag) << text << name;
        };
        row("a name column", "name,x,y\nA,0,0\nA,1,2\nA,3,0\nB,5,5\nB,6,7\n", "B");
        row("a name in each first row", "name,x,y\nA,0,0\n,1,2\n,3,0\nB,5,5\n,6,7\n", "B");
        row("a name in another case", "name,x,y\nHOOK,0,0\nHook,1,2\nHook,3,0\nB,5,5\nB,6,7\n", "B");
        row("numbered columns", "x1,y1,x2,y2\n0,0,5,5\n1,2,6,7\n3,0,,\n", "");
        row("named columns", "No;top_x;top_y;keel_x;keel_y\n1;0;0;5;5\n2;1;2;6;7\n3;3;0\n", "keel");
        row("repeated columns", "x,y,,x,y\n0,0,,5,5\n1,2,,6,7\n3,0\n", "");
        row("comments", "# A\n0 0\n1 2\n# aside\n3 0\n\n# B\n# more\n5 5\n6 7\n", "B");
        row("two matrices", "P = [0 0; 1 2; 3 0];\nQ = [5 5; 6 7];\n", "Q");
        row("a list of lists", "[[(0, 0), (1, 2), (3, 0)], [(5, 5), (6, 7)]]", "");
        row("MATLAB's console", "P =\n\n 1.0e+03 *\n\n 0 0\n 0.001 0.002\n 0.003 0\n\nQ =\n\n 5 5\n 6 7\n", "Q");
    }

    void aNewShapeStartsWhereTheTableSaysSo() {
        QFETCH(std::string, text);
        QFETCH(std::string, name);
        const auto entries = readDrawing(text, "txt").drawing.entries;
        QCOMPARE(count(entries), 2);
        QVERIFY((entries[0].shape == Shape(Curve{{}, {{0, 0}, {1, 2}, {3, 0}}})));
        QVERIFY((entries[1].shape == Shape(Curve{{}, {{5, 5}, {6, 7}}})));
        QCOMPARE(entries[1].name, name);
    }

    void whatMayBeMeantInTwoWaysIsRefusedWithItsCause() {
        EXPECT_REFUSED("line 4: the empty row", tableShapeIn("0 0\n1 1\n\n2 0\n3 3\n"));
        EXPECT_REFUSED("line 1: \"0,1\" may be a point", tableShapeIn("0,1\n1.0,2.5\n2.0,0.5\n"));
        EXPECT_REFUSED("line 1: \"0,1\" may be a point", tableShapeIn("0,1\n2,3\n4,1\n"));
        EXPECT_REFUSED("line 2: the name \"Hok\"",
                       tableShapeIn("name,x,y\nHok,0,0\nHook,1,2\nHook,3,0\nB,5,5\nB,6,7\n"));
        EXPECT_REFUSED("line 2: the name \"A\"", tableShapeIn("name,x,y\nA,0,0\nB,5,5\nA,1,2\nB,6,7\n"));
        EXPECT_REFUSED("line 1: the first column counts up", tableShapeIn("1,0,0\n2,10,40\n3,20,0\n"));
        EXPECT_REFUSED("line 1: the first column counts up", tableShapeIn("0,0.5,0.0\n1,1.5,4.0\n2,2.5,0.0\n"));
        EXPECT_REFUSED("line 1: the headers", tableShapeIn("time,east,north\n0.1,0,0\n0.2,1,2\n0.3,3,0\n"));
        EXPECT_REFUSED("line 1: two rows of four", tableShapeIn("0 1 2 3\n1 3 3 1\n"));
        EXPECT_REFUSED("line 1: \"O.5\" is no number", tableShapeIn("O.5,0.25\n1,3\n2,0\n"));
        EXPECT_REFUSED("line 2: a spline needs the columns", tableShapeIn("x,y,degree\n0,0,1\n1,2,1\n3,0,1\n"));
        EXPECT_REFUSED("line 4: the knot 3 is 1",
                       tableShapeIn("x,y,degree,knot_first,knot_last\n0,0,1,0,1\n1,2,1,0,2\n3,0,1,3,2\n"));
    }

    void whatHasOneLikelyMeaningIsRead() {
        const auto remarksOn = [](const std::string& text) { return readDrawing(text, "csv").remarks; };
        QCOMPARE(pointCount(tableShapeIn("0,1\n0.55,1\n1,0.55\n1,0\n")), 4);
        QCOMPARE(pointCount(tableShapeIn("0 0 0\n1 2 1\n2 3 0\n3 0 1\n")), 4);
        QCOMPARE(pointCount(tableShapeIn("name,x,y\nA,0,0\nB,1,2\nC,3,0\nA,0,0\n")), 4);
        QCOMPARE(dimensionOf(tableShapeIn("0,0,0;1.5,2.25,1;3,3.5,2;5.25,2,1\n")), Dimension::Space);
        QCOMPARE(count(readDrawing(zigzag(50) + '\n' + zigzag(50, 50)).drawing.entries), 1);
        QVERIFY(
            remarksOn("n,x,y\na,0,0\nb,1,1\nSum,1,1\n").warnings().at(0).starts_with("line 4: this row holds totals"));

        QCOMPARE(pointCount(tableShapeIn("x,y,name\n0,0,a\n1,1,a\n1,1,Total\n2,2,Total\n")), 2);
        QCOMPARE(pointCount(tableShapeIn("[[0, 1, 2, 3, 4], [0, 2, 0, 2, 0]]")), 5);
    }

    void anAirfoilMayHaveNotes_data() {
        QTest::addColumn<std::string>("text");
        const auto row = [](const char* name, const std::string& text) { QTest::newRow(name) << text; };
        const std::string points = "1 0.01\n0.5 0.1\n0 0\n1 -0.01\n";
        row("a note after", "Wing\n" + points + "Smoothed, 2 times\n12 percent thick\n\n1 2\n");
        row("a domain", "Wing\n-2 3 -2.5 2.5\n" + points);
        row("notes before", "Wing\nTested May 3, 1998\nRe = 300,000\n" + points);
        row("words beside the points", "Wing\n1 0.01 tail\n0.5 0.1\n0 0 nose\n1 -0.01\n");
        row("NACA's brackets and dots", "Wing\n1 ......\n1 (0.01)\n0.5 0.1\n0 0\n1 (-0.01)\n");
        row("Lednicer's order with a note", "Wing\n3. 2.\n\n0 0\n0.5 0.1\n1 0.01\n\n0 0\n1 -0.01\nhttp://a/b\n");
    }

    void anAirfoilMayHaveNotes() {
        QFETCH(std::string, text);
        QVERIFY(readDrawing(text, "dat").drawing ==
                readDrawing("Wing\n1 0.01\n0.5 0.1\n0 0\n1 -0.01\n", "dat").drawing);
    }

    void theLengthAndTheEndingDecideWhatRowsAre() {
        QCOMPARE(kindOf(tableShapeIn(zigzag(21))), Kind::Curve);
        EXPECT_REFUSED("--rows", tableShapeIn(zigzag(22)));
        EXPECT_REFUSED("--rows", tableShapeIn(zigzag(65)));
        QCOMPARE(kindOf(tableShapeIn(zigzag(66))), Kind::Spline);
        QCOMPARE(kindOf(tableShapeIn(zigzag(30), "bez")), Kind::Curve);
        EXPECT_REFUSED("gives no knots", tableShapeIn(zigzag(66), "bez"));
        EXPECT_REFUSED("--rows", tableShapeIn(zigzag(3), "dat"));
        EXPECT_AT_MOST(length(exactPoint(tableShapeIn("Wing\n" + zigzag(3), "dat"), std::sqrt(2)) - Point{1, 1}),
                       1e-14);
        std::string foil;
        for (int k = 0; k <= 30; ++k)
            foil += std::to_string(std::abs(k - 15) / 15.0) + ' ' + std::to_string(0.1 * std::sin(k / 4.8)) + '\n';
        QCOMPARE(kindOf(tableShapeIn(foil)), Kind::Spline);
        const Loaded forced = readDrawing(zigzag(3), "dat", {Rows::Control});
        QVERIFY(kindOf(forced.drawing.entries[0].shape) == Kind::Curve &&
                forced.remarks.notes.at(0).find("control points") != std::string::npos);
    }

    void airfoilAndGeomdlDialectsAreRead() {
        const auto sides =
            readDrawing("Wing\nTop Start\n0 0\n1 1\nTop End\nBottom Start\n0 0\n1 -1\nBottom End\n", "bez")
                .drawing.entries;
        QVERIFY(sides.size() == 2 && sides[1].name == "Wing Bottom");
        QVERIFY(tableShapeIn("Wing\n2. 2.\n\n0 0\n1 0.1\n\n0 0\n1 -0.1\n", "dat") ==
                tableShapeIn("Wing\n1 0.1\n0 0\n1 -0.1\n", "dat"));
        QVERIFY((tableShapeIn("0,0,1\n1,2,0.5\n", "cptw") == Shape(Curve{{}, {{0, 0}, {2, 4}}, {1, 0.5}})));
        QVERIFY(
            (std::get<Surface>(tableShapeIn("0,0,0;0,1,0;0,2,0\n1,0,0;1,1,1;1,2,0\n", "cpt")).degree == Extent(1, 2)));
    }

    void aRoundTripKeepsShapesAndNoNameBecomesAFormula() {
        Random random(1);
        Drawing drawing;
        for (const char* name : {"=1+1", "-a,\"b\"", "@x;y", "+", "'quoted", "plain"})
            for (const Shape& shape : std::vector<Shape>{
                     random.curve(5), random.rational(3), random.disk(4), random.interval(2),
                     random.rationalSurface(2, 3), random.bezier(40), random.spline(3, 4), random.nurbs(4, 80),
                     withKnots(random.disk(3)), withKnots(random.interval(2)), withKnots(random.surface(2, 3))})
                drawing.entries.push_back({name, shape});
        identify(drawing.entries);
        for (const char* ending : {"csv", "tsv"}) {
            const std::string text = writeDrawing(drawing, ending).bytes;
            QVERIFY(readDrawing(text, ending).drawing == drawing);
            for (const char* formula : {"\"=", "\"@", "\"+", "\"-a"})
                QVERIFY(text.find(formula) == std::string::npos);
        }
        const Shape spline = random.spline(2, 5); // it says what its rows are, whatever is said of another table
        QVERIFY(readDrawing(writeDrawing({{{"", spline}}}, "csv").bytes, "csv", {Rows::Through})
                    .drawing.entries.at(0)
                    .shape == spline);
    }

    void aTableInACodePageOpensAndSaysWhatItLost() {
        const Loaded loaded = readDrawing("name;x (\xb5m);y (\xb5m)\r\nGr\xf6\xdf"
                                          "e;0;0\r\nGr\xf6\xdf"
                                          "e;1,5;2\r\n",
                                          "csv");
        QCOMPARE(controlPoints(loaded.drawing.entries.at(0).shape).back(), (Point{1.5, 2}));
        QVERIFY(loaded.remarks.warnings().at(0).find("CSV UTF-8") != std::string::npos);
    }
};

BALLPOINT_TEST(TableTest)
#include "table_test.moc"
