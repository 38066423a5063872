#pragma once

#include "core/fit/path/fit_path.h"
#include "core/job/shape_job.h"

#include <mutex>
#include <unordered_map>

namespace ballpoint {

/// The fits and results of a drawing's last two networks, so that an edit refits only the edges that it touches. It
/// changes no result, and threads may share it.
class NetworkMemory {
public:
    using Key = std::size_t;

    [[nodiscard]] static Key keyOf(const Path& path);

    [[nodiscard]] FitPtr fit(Key key, const std::function<FitPtr()>& make);
    /// One that is remembered must be of this very job.
    [[nodiscard]] ResultPtr result(Key key, const ShapeJob& job, const std::function<ResultPtr()>& make);
    /// Forgets what neither this network nor the one before has asked for.
    void endNetwork();

    /// How many fits and results have had to be made.
    [[nodiscard]] long made() const;

private:
    using Value = std::variant<FitPtr, ResultPtr>;

    [[nodiscard]] std::optional<Value> find(Key key);
    void add(Key key, Value value);

    mutable std::mutex mutex_;
    std::unordered_map<Key, Value> present_, past_;
    long made_ = 0;
};

} // namespace ballpoint
