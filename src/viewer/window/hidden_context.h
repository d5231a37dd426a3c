#pragma once

struct GLFWwindow;

namespace linden {

/// An OpenGL context for a worker thread. GLFW wants it made and destroyed on the main one.
class HiddenContext {
public:
    /// Makes the context current for its lifetime, on any thread.
    class Use {
    public:
        explicit Use(const HiddenContext& context);
        Use(const Use&) = delete;
        Use& operator=(const Use&) = delete;
        ~Use();

    private:
        GLFWwindow* before_;
    };

    HiddenContext() = default;
    HiddenContext(const HiddenContext&) = delete;
    HiddenContext& operator=(const HiddenContext&) = delete;
    ~HiddenContext();

    /// Makes the context the first time, so that a run that needs none pays for none.
    void prepare();
    /// Throws Error if that failed.
    void require() const;

private:
    GLFWwindow* window_ = nullptr;
    bool prepared_ = false;
};

}  // namespace linden
