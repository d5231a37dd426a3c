#pragma once

#include <cstdint>
#include <functional>
#include <glm/vec2.hpp>
#include <memory>
#include <optional>

#include "figure/figure.h"
#include "scene/trace.h"
#include "viewer/viewport/picture.h"

namespace linden {

struct ViewportStatus {
    /// Of the whole order on screen. Null before the first picture.
    std::shared_ptr<const Summary> summary;
    /// The figure on screen, if its order is a whole one.
    std::shared_ptr<const Scene> scene;
    /// The order on screen. It lags while a new one is built, and stays if that one fails.
    double shownOrder = 0;
    /// Why the newest request has no picture.
    std::optional<Diagnostic> failure;
    /// About how far the system goes, once that is known; or else that it goes past order 1000.
    std::optional<int> highestOrder;
    bool goesFar = false;
    /// From 0 to 1, once work has gone on long enough to deserve a bar.
    std::optional<float> progress;
    /// That work is drawing an order that is already built.
    bool drawing = false;
    /// The user has cancelled it, and a rough picture may be all that there is.
    bool stopped = false;
    /// In pixels from the region's top left, while the style traces part of the drawing.
    std::optional<TurtleMarker> turtle;
    /// See Drawing::whyApproximate.
    bool approximate = false;
    /// Nothing is in view.
    bool blank = false;
    /// The card drew the picture on screen from resident geometry.
    bool onCard = false;
    /// Why the card is not used though it was chosen.
    std::string cardFailure;
    /// For the frame log: changes made, the newest on screen, and whether that picture has all of its detail.
    std::uint64_t requested = 0;
    std::uint64_t shown = 0;
    bool finished = false;
};

/// The live picture. Setters return at once, and do nothing if the value is the same; building and painting
/// happen on other threads. For the thread that has the window's OpenGL context.
class Viewport {
public:
    /// `wake` is called from any thread when there is something new to draw.
    Viewport(Resources resources, std::function<void()> wake);
    ~Viewport();

    /// Keeps the order and the camera. The old picture stays until the new one is ready.
    void setSystem(std::shared_ptr<const Grammar> grammar, Engine engine, Sharing sharing = {});
    /// See Figure::record.
    Sharing record(double order) const;
    /// Nothing means one that shows the figure well. A camera that does not fit follows the figure to the new
    /// order.
    void setOrder(std::optional<double> order);
    /// The order asked for; it changes by itself when a default is found, and when following the zoom.
    double order() const;
    /// While growth plays, the order ahead (+1) or behind (-1) is prepared; 0 when it rests.
    void setPlayDirection(int direction);
    /// Playing should not move on while this is true: the present order is still being built.
    bool waitingForOrder() const;
    void setStyle(const Style& style);
    void setMarks(const std::optional<MarkedScene>& marks);
    void setRenderer(Renderer renderer);
    /// Of the screen. The level of detail is chosen so that a frame fits in it.
    void setRefreshPeriod(double seconds);
    /// Where the picture goes in the framebuffer.
    void setRegion(Region region);
    /// Stops the work in hand, and goes back to the order on screen.
    void cancel();

    /// In the coordinates of the present order, so call it after `setOrder`. `Camera{}` fits.
    void setCamera(const Camera& camera);
    /// Fits again, keeping the angles of a 3D view.
    void fit();
    /// Gives the picture of `order()`, for a recipe.
    Camera camera() const;
    /// The present view in full, once there is a picture.
    std::optional<View> view() const;
    /// Points and distances are framebuffer pixels from the region's top left, y down.
    void pan(glm::dvec2 distance);
    void orbit(glm::dvec2 distance);
    /// For a view that faces the same way. If the order follows the zoom, it is about `pivot`, in picture
    /// heights from the middle.
    void moveTo(const View& view, glm::dvec2 pivot);
    /// The whole order that `view` is in the coordinates of; null between orders.
    const std::shared_ptr<const Scene>& viewedScene() const;
    void zoom(double factor, glm::dvec2 pointer);
    /// Where a zoom is likely to come.
    void setPointer(glm::dvec2 pointer);
    /// Raises and lowers the order with the zoom, so that strokes stay near this many of the design's pixels
    /// long.
    void setFollowZoom(std::optional<double> strokeLength);

    /// Between these two the workers rest, unless a new system or order is waited for: for when OpenGL runs on
    /// the same cores. Work that was held then has them to itself for `leastMs`, or until it has a picture.
    void holdWork();
    void releaseWork(double leastMs);

    /// Takes in finished work, refines for a few milliseconds, and fills its region of the bound framebuffer.
    /// Returns true if it wants another frame without waiting for `wake`.
    bool draw(Size framebuffer);
    /// When it wants a frame even if nothing changes.
    std::optional<double> secondsUntilRest() const;
    /// As of the last `draw`.
    const ViewportStatus& status() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace linden
