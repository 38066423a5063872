#pragma once

#include <QStringList>

#include <functional>

namespace ballpoint {

/// A table of texts that can be shown, copied and exported. Its cells are made only when they are looked at.
struct Sheet {
    using Cell = std::function<QString(int row, int column)>;

    QStringList header;
    int rows = 0;
    Cell cell;
    /// If given, what is shown in place of a cell, with fewer digits.
    Cell brief;

    [[nodiscard]] int columns() const { return static_cast<int>(header.size()); }
    [[nodiscard]] QString shown(int row, int column) const { return brief ? brief(row, column) : cell(row, column); }
    /// With its header, as CSV or, with tabs, as spreadsheets paste it.
    [[nodiscard]] QString text(QChar separator) const;
};

} // namespace ballpoint
