#pragma once

#include "core/job/outcome.h"

#include <QDialog>

namespace ballpoint {

struct GalleryItem {
    QString title, text;
    OutcomePtr outcome;
    /// For artwork: all its outlines, which are shown in place of that.
    std::vector<Shape> outlines;
};

/// The examples as thumbnails, with what to try for the one that is chosen.
class Gallery : public QDialog {
    Q_OBJECT

public:
    Gallery(const std::vector<GalleryItem>& items, QWidget* parent);

signals:
    void chosen(int index);
};

} // namespace ballpoint
