#pragma once

struct GLFWwindow;

namespace linden {

/// An OpenGL context for a worker thread. Only `Use` belongs on that thread; GLFW wants the rest on the main
/// one.
class HiddenContext {
public:
    /// Makes the context current for its lifetime. Throws Error if there is none.
    class Use {
    public:
        explicit Use(const HiddenContext& context);
        Use(const Use&) = delete;
        Use& operator=(const Use&) = delete;
        ~Use();
    };

    HiddenContext() = default;
    HiddenContext(const HiddenContext&) = delete;
    HiddenContext& operator=(const HiddenContext&) = delete;
    ~HiddenContext();

    /// Makes the context the first time, so that a run that needs none pays for none.
    void prepare();

private:
    GLFWwindow* window_ = nullptr;
    bool prepared_ = false;
};

}  // namespace linden
