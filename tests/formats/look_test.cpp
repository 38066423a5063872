#include "core/formats/decoration.h"
#include "core/formats/look.h"
#include "core/formats/scale.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

Decoration decorationIn(const std::string& bytes) {
    return decorationOf(*readDrawing(bytes).drawing.file);
}

QStringList textsOf(const Inset& inset) {
    QStringList texts;
    for (const TextRun& run : std::get<std::vector<TextRun>>(inset.content))
        texts << QString::fromStdString(run.text);
    return texts;
}

} // namespace

class LookTest : public QObject {
    Q_OBJECT

private slots:
    void aChainIsShownWithThePaintThatItsFileGets() {
        const Look filled{.fill = Ink{}}, chain = restyled(filled, {{"fill", "none"}, {"stroke-linejoin", "bevel"}});
        QVERIFY(!chain.fill);
        QCOMPARE(chain.join, Look::Join::Bevel);
        QVERIFY(restyled(filled, {}).fill);
    }

    void paintBecomesNumbers() {
        const Drawing drawing =
            readDrawing(svgWith("<g opacity='.5' transform='scale(2)'><path d='M0 0H9V9Z' fill='rgba(255,0,0,50%)' "
                                "fill-opacity='.5' fill-rule='evenodd' stroke='#00f' stroke-width='3' "
                                "stroke-dasharray='1,2'/></g>"))
                .drawing;
        const Look look = lookOf(drawing.entries[0].appearance, drawing);
        QCOMPARE(look.fill.value_or(Ink{}).rgb, 0xff0000);
        QCOMPARE(look.fill.value_or(Ink{}).opacity, 0.125);
        QVERIFY(look.isEvenOdd);
        QCOMPARE(look.width, std::optional(6.0));
        QCOMPARE(look.dashes, (std::vector{2.0, 4.0}));
    }

    void textKeepsItsOrderItsPlaceAndItsClip() {
        const Decoration decoration = decorationIn(
            svgWith("<clipPath id='c'><circle r='9'/></clipPath><path d='M0 0H9V9Z'/> "
                    "<g clip-path='url(#c)' font-size='7'><text x='3' y='4'> a "
                    "<tspan font-weight='700'>b</tspan> &lt;c<title>no</title></text><path d='M0 0H5V5Z'/></g> "
                    "<image href='picture.png' width='5' height='5'/>"));
        QCOMPARE(count(decoration.insets), 1); // a picture in another file is never opened
        QCOMPARE(textsOf(decoration.insets[0]), (QStringList{"a ", "b", " <c"}));
        const auto& runs = std::get<std::vector<TextRun>>(decoration.insets[0].content);
        QVERIFY(runs[1].isBold && !runs[2].isBold);
        QCOMPARE(runs[0].x, std::optional(3.0));
        QCOMPARE(runs[1].size, 7);
        QCOMPARE(decoration.insets[0].above, 1);
        QVERIFY(decoration.insets[0].clip && !decoration.clips.contains(1) && decoration.clips.contains(2));
    }

    void dxfTextIsPlain() {
        const Decoration decoration =
            decorationIn(dxfText(dxfWith("0 LINE 10 0 20 0 11 9 21 9 0 TEXT 10 2 20 3 40 1 1 Part "
                                         "0 MTEXT 10 0 20 0 40 1 1 {\\fArial|b1;One}\\PTwo 0 TEXT 40 x 1 Bad")));
        QCOMPARE(count(decoration.insets), 2);
        QCOMPARE(decoration.insets[0].toDrawing({}), (Point{2, 3}));
        QCOMPARE(textsOf(decoration.insets[1]), (QStringList{"One", "Two"}));
    }

    void axesAreThoseOfTheFile() {
        Drawing drawing = readDrawing(posterSvg()).drawing;
        drawing.target.unit = Unit::Inch;
        QCOMPARE(axesOf(drawing).unit, "mm");
        EXPECT_NEAR(axesOf(drawing).along(1), -0.25, 1e-15);
        QVERIFY((pageOf(drawing) == Box{{0, -280}, {400, 0}}));
    }

    void barePathDataIsReadAndOtherTextIsNot() {
        for (const char* text : {"M0 0L5 5M9 9h3v3z", " d=\"m0,0 5,5\nM9 9h3v3z\" "})
            QCOMPARE(count(readPathData(text).value_or(Loaded{}).drawing.entries), 2);
        for (const char* text : {"", "M", "Mach,x\n1,2", "m1,m2\n1,2", "1 2\n3 4", "<svg/>"})
            QVERIFY2(!readPathData(text), text);
        EXPECT_REFUSED("goes wrong after", readPathData("M0 0L5 5L7 oops"));
        EXPECT_REFUSED("subpath 1", readPathData("M0 0L5 1e300"));
    }
};

BALLPOINT_TEST(LookTest)
#include "look_test.moc"
