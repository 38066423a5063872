#pragma once

#include "core/path/kinds.h"

#include <QComboBox>

#include <optional>

namespace ballpoint {

/// The first choice of a reduction, in plain words: which kind of path, or else a lower degree.
class KindsBox : public QComboBox {
    Q_OBJECT

public:
    KindsBox();

    /// Empty is a lower degree.
    [[nodiscard]] std::optional<PathKinds> kinds() const;
    /// As ReduceOptions::extremes.
    [[nodiscard]] bool hasExtremes() const;
    void showKinds(std::optional<PathKinds> kinds, bool hasExtremes);

private:
    /// The choice with nodes at the extremes. It shows whatever kinds a document has with those.
    static constexpr int cleanPath = 1;
};

} // namespace ballpoint
