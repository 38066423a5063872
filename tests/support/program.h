#pragma once

#include <QJsonObject>
#include <QStringList>

namespace ballpoint::testing {

struct Run {
    /// -1 if it crashed or did not start.
    int status;
    QString out, err;

    /// The first shape of a JSON report.
    [[nodiscard]] QJsonObject shape() const;
};

/// The path of the ballpoint that was built.
[[nodiscard]] QString ballpointProgram();
/// Any program, in `folder`, with no display and none of the user's settings.
[[nodiscard]] Run runIn(const QString& folder, const QString& program, const QStringList& arguments,
                        const QByteArray& input = {});
[[nodiscard]] Run runBallpoint(const QStringList& arguments);

} // namespace ballpoint::testing
