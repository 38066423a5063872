#include "widgets/common/sheet.h"

namespace ballpoint {

QString Sheet::text(QChar separator) const {
    QString all;
    for (int row = -1; row < rows; ++row) {
        for (int column = 0; column < columns(); ++column) {
            QString own = row < 0 ? header[column] : cell(row, column);
            if (own.contains(separator) || own.contains('"'))
                own = '"' + own.replace('"', "\"\"") + '"';
            all += own + (column + 1 < columns() ? separator : QChar('\n'));
        }
    }
    return all;
}

} // namespace ballpoint
