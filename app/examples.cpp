#include "app/examples.h"

#include "app/files.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>

namespace ballpoint {

Example exampleNamed(const std::string& name) {
    Drawing drawing = loadFile(":/examples/" + name + ".ballpoint").drawing;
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
