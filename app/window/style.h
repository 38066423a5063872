#pragma once

#include <QStyle>

#include <memory>

namespace ballpoint {

/// How the controls are drawn, in light and dark colours alike.
[[nodiscard]] std::unique_ptr<QStyle> makeStyle();

} // namespace ballpoint
