#pragma once

#include "app/document/results.h"

namespace ballpoint {

/// How large the export of a drawing would be. It is written to memory off the UI thread once all results are in.
class ExportSize : public QObject {
    Q_OBJECT

public:
    ExportSize(const Document& document, const Results& results);

    /// Empty while it is not known, and for a document that is no drawing.
    [[nodiscard]] const std::optional<FileSizes>& sizes() const { return sizes_; }
    [[nodiscard]] bool isBusy() const { return job_.isBusy(); }

    /// On each change of the document.
    void forget();
    /// With the results as they are now.
    void follow(const Summary& summary);

signals:
    void changed();

private:
    const Document& document_;
    const Results& results_;
    std::optional<FileSizes> sizes_;
    bool isAsked_ = false;
    BackgroundJob job_;
};

} // namespace ballpoint
