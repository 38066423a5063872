// The manual, the man page and the shell completion say what the program does.

#include "core/base/text.h"
#include "tests/support/expect.h"
#include "tests/support/program.h"
#include "tests/support/reference.h"

#include <QDir>
#include <QRegularExpression>
#include <QTemporaryDir>

using namespace ballpoint;
using namespace ballpoint::testing;

namespace {

const QString source = BALLPOINT_SOURCE "/";
const QStringList commandNames{"reduce", "convert", "check", "info", "render", "matrix"};

QString pageText(const QString& path) {
    return QString::fromStdString(contentOf((source + path).toStdString()));
}

QStringList pages() {
    QStringList all{"README.md"};
    for (const QString& name : QDir(source + "docs").entryList({"*.md"}))
        all << "docs/" + name;
    return all;
}

/// What the pattern's last group matches, each time.
QStringList allIn(const QString& text, const QString& pattern) {
    QStringList found;
    for (const auto& match : QRegularExpression(pattern, QRegularExpression::MultilineOption).globalMatch(text))
        found << match.capturedTexts().back();
    return found;
}

QStringList asSet(QStringList words) {
    words.sort();
    words.removeDuplicates();
    return words;
}

QStringList optionsOf(const QString& command) {
    return asSet(
        allIn(runBallpoint(command.split(' ', Qt::SkipEmptyParts) << "--help").out, "^  (?:-\\w,)?(--[a-z-]+)"));
}

QStringList allOptions() {
    QStringList all = optionsOf("");
    for (const QString& command : commandNames)
        all << optionsOf(command);
    return asSet(all);
}

/// What bash offers for the last of the words that follow "ballpoint".
QStringList completionsOf(const QStringList& words) {
    const QString script = R"(source resources/ballpoint.bash; COMP_WORDS=(ballpoint "$@"); COMP_CWORD=$#; _ballpoint
                              echo "${COMPREPLY[@]}")";
    return asSet(runIn(source, "bash", QStringList{"-c", script, "bash"} + words).out.simplified().split(' '));
}

/// A heading's anchor, as GitHub makes it.
QString anchorOf(const QString& heading) {
    return heading.toLower().remove(QRegularExpression("[^\\p{L}\\d -]")).replace(' ', '-');
}

} // namespace

class ManualTest : public QObject {
    Q_OBJECT

private slots:
    void theManPageAndTheReferenceHaveEveryOptionAndNoOther() {
        const QStringList options = allOptions();
        QVERIFY(options.size() > 40);
        const QString terms = allIn(pageText("resources/ballpoint.1").remove('\\'), "^\\.TP\n(.*)").join(' ');
        QCOMPARE(asSet(allIn(terms.split("fR").join(' '), "--[a-z-]+")), options);
        QCOMPARE(asSet(allIn(pageText("docs/command-line.md"), "--[a-z][a-z-]*")), options);
    }

    void bashOffersEachCommandsOwnOptions() {
        QCOMPARE(completionsOf({""}), asSet(commandNames + optionsOf("")));
        for (const QString& command : commandNames)
            QCOMPARE(completionsOf({command, "--"}), optionsOf(command));
    }

    void bashOffersOnlyValuesThatAreTaken() {
        QCOMPARE(completionsOf({"reduce", "--method", ""}).size(), count(allMethods()));
        for (const char* option : {"--method", "--to", "--ends", "--measure", "--knots", "--rows", "--format"}) {
            for (const QString& value : completionsOf({"reduce", option, ""})) {
                const QString refusal = runBallpoint({"reduce", "missing", "-o", "-", option, value}).err;
                QVERIFY2(!refusal.contains(option), qPrintable(refusal));
            }
        }
    }

    void everyLinkLeadsSomewhere() {
        for (const QString& page : pages()) {
            for (const QString& link : allIn(pageText(page), R"(\]\(([^) ]+)\))")) {
                const QString file = link.section('#', 0, 0), anchor = link.section('#', 1);
                const QString target = file.isEmpty() ? page : QFileInfo(page).path() + '/' + file;
                QVERIFY2(QFileInfo::exists(source + target), qPrintable(page + ": " + link));
                const auto anchors = mapped(allIn(pageText(target), "^#+ (.*)"), anchorOf);
                QVERIFY2(anchor.isEmpty() || std::ranges::count(anchors, anchor) == 1, qPrintable(page + ": " + link));
            }
        }
    }

    /// A console block is run in a folder that has the repository's resources, after the page's Python program if it
    /// has one. Each command must end well and print the lines shown, of which "..." leaves some out.
    void everyCommandPrintsWhatIsShown() {
        int shown = 0;
        for (const QString& page : pages()) {
            const QTemporaryDir folder;
            QVERIFY(QFile::link(source + "resources", folder.filePath("resources")));
            for (const QString& program : allIn(pageText(page), "(?s)^```python\n(.*?)^```"))
                QCOMPARE(runIn(folder.path(), "python3", {"-c", program}).status, 0);
            const QString sessions = allIn(pageText(page), "(?s)^```console\n(.*?)^```").join("");
            for (const QString& step : sessions.split("$ ", Qt::SkipEmptyParts)) {
                const QString command = step.section('\n', 0, 0), output = step.section('\n', 1);
                if (!BALLPOINT_HAS_CAD && command.contains(".step"))
                    continue;
                const Run run = runIn(folder.path(), ballpointProgram(), command.split(' ').mid(1));
                QVERIFY2(run.status == 0, qPrintable(command + ": " + run.err));
                const QString pattern = QRegularExpression::escape(output).replace("\\.\\.\\.\\\n", "(?:.*\n)*");
                QVERIFY2(QRegularExpression(QRegularExpression::anchoredPattern(pattern)).match(run.out).hasMatch(),
                         qPrintable(page + ": " + command + '\n' + run.out.right(700)));
                ++shown;
            }
        }
        QVERIFY(shown >= 5);
    }

    void qinAndGuansTableIsWhatIsComputed() {
        const QStringList rows = allIn(pageText("docs/methods.md"), R"(^\| (?:Rational|NURBS) curve \|.*)");
        QCOMPARE(rows.size(), 5);
        for (const QString& row : rows) {
            const QStringList cells = row.split('|');
            const Shape curve = example(row.contains("NURBS") ? "qin-guan-nurbs" : "qin-guan-rational");
            const ReduceOptions options{.degree = cells[2].section("to", 1).toInt(), .points = cells[3].toInt()};
            const QString measured = roundedText(papersMean(curve, reduce(curve, options).shape), 2).c_str();
            QCOMPARE(cells[5].toDouble(), measured.toDouble());
        }
    }
};

BALLPOINT_TEST(ManualTest)
#include "manual_test.moc"
