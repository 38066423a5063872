#include "app/files.h"

#include "core/base/support.h"
#include "core/base/text.h"

#include <QFileInfo>
#include <QSaveFile>

#include <iostream>

namespace ballpoint {

std::string placeOfFile(const std::string& path) {
    return path == "-" ? "standard input" : printable(path);
}

std::string readBytes(const std::string& path) {
    return within(placeOfFile(path), [&] {
        QFile file(QString::fromStdString(path));
        if (QFileInfo(file).isDir() && path != "-")
            throw InvalidInput("this is a folder, not a file");
        if (!(path == "-" ? file.open(stdin, QIODevice::ReadOnly) : file.open(QIODevice::ReadOnly)))
            throw InvalidInput("cannot read it: " + file.errorString().toStdString());
        requireFileSize(file.isSequential() ? 0 : file.size());
        std::string bytes;
        for (QByteArray part; !(part = file.read(1 << 20)).isEmpty(); requireFileSize(bytes.size()))
            bytes.append(part.constData(), part.size());
        if (file.error() != QFile::NoError)
            throw InvalidInput("cannot read it: " + file.errorString().toStdString());
        return bytes;
    });
}

void writeBytes(const std::string& path, std::string_view bytes) {
    const auto size = static_cast<qint64>(bytes.size());
    if (path == "-") {
        if (!std::cout.write(bytes.data(), size).flush())
            throw InvalidInput("cannot write to standard output");
        return;
    }
    const QFileInfo info(QString::fromStdString(path));
    const auto fail = [&](const QFileDevice& file) {
        throw InvalidInput(placeOfFile(path) + ": cannot write it: " + file.errorString().toStdString());
    };
    if (info.exists() && !info.isFile() && !info.isDir()) { // a pipe or a device cannot be replaced, only fed
        QFile device(info.filePath());
        if (!device.open(QIODevice::WriteOnly) || device.write(bytes.data(), size) != size || !device.flush())
            fail(device);
        return;
    }
    // commit() alone does not notice a full disk in the last buffer, so the flush is checked first.
    QSaveFile file(info.filePath());
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes.data(), size) != size || !file.flush() || !file.commit())
        fail(file);
}

Loaded loadFile(const std::string& path, const ReadOptions& options) {
    const std::string bytes = readBytes(path);
    return within(placeOfFile(path), [&] { return readDrawing(bytes, endingOf(path), options); });
}

Written encodeFor(const std::string& path, const Drawing& drawing, const WriteOptions& options,
                  const std::string& format) {
    const std::string ending = !format.empty()                            ? lowerCase(format)
                               : path == "-" || path.starts_with("/dev/") ? "ballpoint"
                                                                          : endingOf(path);
    return within(path == "-" ? "standard output" : placeOfFile(path),
                  [&] { return writeDrawing(drawing, ending, options); });
}

} // namespace ballpoint
