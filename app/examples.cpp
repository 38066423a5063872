#include "app/examples.h"

#include "core/formats/formats.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>

namespace ballpoint {

Example exampleNamed(const std::string& name) {
    QFile file(":/examples/" + QString::fromStdString(name) + ".ballpoint");
    Drawing drawing = readDrawing(file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : "").drawing;
    const QJsonObject about = QJsonDocument::fromJson(QByteArray::fromStdString(drawing.unknown["example"])).object();
    drawing.unknown.clear();
    const auto text = [&](const char* key) { return about[key].toString().toStdString(); };
    return {name, about["order"].toInt(), text("title"), text("hint"), text("published"), std::move(drawing)};
}

std::vector<Example> allExamples() {
    std::vector<Example> examples;
    for (const QFileInfo& file : QDir(":/examples").entryInfoList())
        examples.push_back(exampleNamed(file.baseName().toStdString()));
    std::ranges::sort(examples, {}, &Example::order);
    return examples;
}

} // namespace ballpoint
