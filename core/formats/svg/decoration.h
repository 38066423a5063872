#pragma once

#include "core/formats/decoration.h"
#include "core/formats/svg/context.h"
#include "core/formats/svg/tree.h"

namespace ballpoint::svg {

/// The context's clip, narrowed by the element's own. One that is in units of the element's box is left out.
[[nodiscard]] std::shared_ptr<const Clip> clipWithin(const Tree& tree, const Properties& own, const Context& context);

/// For a text or an image. Empty for a picture that is in another file.
[[nodiscard]] std::optional<Inset> insetOf(const Tree& tree, const Element& element, const Properties& own,
                                           const Context& context);

} // namespace ballpoint::svg
