// The editor writes into the file that it opened, and says beforehand what another file would lose.

#include "core/formats/files.h"
#include "tests/support/driver.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"

#include <QPushButton>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

using What = ExportActions::What;

const std::string poster = svgWith("<clipPath id='c'><path d='M0 0C0 20 10 35 25 45C70 75 160 60 160 0'/></clipPath>"
                                   "<defs><path id='a' d='M0 0C0 20 20 20 20 0'/></defs><text>Summer</text>"
                                   "<use href='#a'/><use href='#a' x='30'/><use href='#a' x='60'/>");

std::function<void(QWidget&)> pressing(const QString& text) {
    return [=](QWidget& box) {
        for (QPushButton* button : box.findChildren<QPushButton*>())
            if (button->text().remove('&') == text)
                button->click();
    };
}

QString exported(Driver& editor) {
    return editor.window.exports().exportTo(What::Results, editor.path("out.svg"))
               ? readBytes(editor.path("out.svg")).c_str()
               : "";
}

} // namespace

class WriteBackTest : public QObject {
    Q_OBJECT

private slots:
    void theTotalsCountWhatTheExportChanges() {
        Driver editor;
        editor.open("in.svg", poster);
        QVERIFY2(editor.totals().startsWith("3 → 2 segments"), qPrintable(editor.totals()));
        editor.settle();
        const Survey& survey = editor.window.editor().details.survey().value;
        QCOMPARE(survey.tolerances.at(survey.tolerances.size() / 2).segments, 2);
        editor.command("worstShape");
        QVERIFY(editor.text("bannerText").contains("does not show it"));
    }

    void aShapeThatStaysSaysWhy() {
        Driver editor;
        editor.open("in.svg", svgWith("<path d='M0 0h1h1'><set attributeName='d'/></path>"));
        QVERIFY2(editor.text("verdict").contains("animated outlines"), qPrintable(editor.text("verdict")));
    }

    void anEditToOneUseAsksAboutTheOthers_data() {
        QTest::addColumn<QString>("answer");
        QTest::addColumn<int>("changed");
        QTest::addColumn<int>("paths");
        QTest::newRow("all") << "Change All" << 3 << 2;
        QTest::newRow("one") << "Only This One" << 1 << 3;
        QTest::newRow("none") << "Cancel" << 0 << 2;
    }
    void anEditToOneUseAsksAboutTheOthers() {
        QFETCH(QString, answer);
        QFETCH(int, changed);
        QFETCH(int, paths);
        Driver editor;
        editor.open("in.svg", poster);
        const std::vector<Entry> before = editor.document().drawing().entries;
        editor.document().setCurrent(before[0].id);
        editor.command("node");
        QVERIFY(Driver::whenAsked([&] { editor.drag(editor.atPoint(0), {15, 10}); }, pressing(answer)));
        int moved = 0;
        for (int k = 0; k < count(before); ++k)
            moved += editor.document().drawing().entries[k].shape != before[k].shape;
        QCOMPARE(moved, changed);
        QCOMPARE(exported(editor).count("<path"), paths);
        const bool asksAgain = Driver::whenAsked([&] { editor.drag(editor.atPoint(0), {15, 10}); }, pressing("Cancel"));
        QCOMPARE(asksAgain, changed == 0);
        editor.document().history().setIndex(0);
        QVERIFY(editor.document().drawing().entries == before);
    }

    void aDuplicateAndADeletionSurviveSaving() {
        Driver editor;
        editor.open("in.svg", poster);
        for (const char* command : {"deleteShape", "duplicate"}) {
            editor.document().setCurrent(editor.document().current());
            editor.command(command);
        }
        const QString text = exported(editor);
        QCOMPARE(text.count("<use"), 2);
        QCOMPARE(count(readDrawing(text.toStdString()).drawing.entries), 3);
        QVERIFY(editor.window.files().saveTo(editor.path("saved.ballpoint")));
        QVERIFY(editor.window.files().open(editor.path("saved.ballpoint")));
        QCOMPARE(exported(editor), text);
    }

    void whatWouldBeLostIsSaidBeforeTheExport() {
        Driver editor;
        editor.open("in.svg", poster);
        for (const auto& [what, name] : {std::pair(What::Results, "out.dxf"), {What::Flattened, "flat.svg"}}) {
            QString notice;
            const auto decline = [&](QWidget& box) {
                notice = box.property("text").toString();
                box.close();
            };
            const auto work = [&, own = what, path = editor.path(name)] {
                editor.window.exports().exportTo(own, path);
            };
            QVERIFY(Driver::whenAsked(work, decline));
            QVERIFY2(notice.contains("text (1)"), qPrintable(notice));
            QVERIFY(!QFile::exists(editor.path(name).c_str()));
        }
    }
};

BALLPOINT_TEST(WriteBackTest)
#include "write_back_test.moc"
